import type {InsertEdit} from '../../core/edit.js';
import {SourceText} from '../../core/place.js';
import {Problems, type Problem} from '../../core/problem.js';
import {readDataText} from '../../formats/edit/data-text.js';
import {checkerFor, formatForMerge} from '../../formats/table.js';
import {withLf} from '../../text/lines.js';
import {hintToGiveId, type QueuedEdit} from './queued-edit.js';

const hintToCorrect =
	'Correct the lines or their anchor. In a file of data, a merge edit sees to commas and repeated keys.';

type Fault = Pick<Problem, 'message' | 'line'>;

/** Gives the first reason why a text does not parse, if there is one. */
type Parser = (text: string) => Fault | undefined;

type Texts = {readonly before: string; readonly after: string};

/**
 * Reports an error if a file that parsed before these inserts does not parse after them all, or has a key twice.
 * They are judged together, since one may open a bracket that the next one closes.
 */
export function checkInserts(file: string, texts: Texts, inserts: ReadonlyArray<QueuedEdit<InsertEdit>>): void {
	const fault = findNewFault(file, texts);
	const culprit = fault && nearestInsert(inserts, texts.after, fault);
	if (culprit) {
		const where = fault.line === undefined ? '' : ` at line ${fault.line}`;
		culprit.problems.error({
			code: 'bad-edit',
			message: `With the lines of this edit, ${file} would have an error${where}. ${fault.message}`,
			hint: culprit.mayBeReworded ? hintToGiveId : hintToCorrect,
			...culprit.edit.origin,
		});
	}
}

/** Why a file that parsed before does not parse after, if that is so. */
export function findNewFault(file: string, {before, after}: Texts): Fault | undefined {
	for (const parse of parsersFor(file, before)) {
		const fault = parse(after);
		if (fault && !parse(before)) {
			return fault;
		}
	}

	return undefined;
}

/** A file may have two. Each takes texts that the other refuses, and a file must stay sound for those that took it. */
function parsersFor(file: string, text: string): Parser[] {
	const parsers: Parser[] = [];
	const format = formatForMerge(file, text);
	if (format) {
		parsers.push(candidate => {
			const problems = new Problems();
			problems.attempt(() => readDataText(candidate, file, format));
			// A file that only grows past what can be read as data is not broken.
			return problems.all.find(({code}) => code !== 'limit');
		});
	}

	const checker = checkerFor(file);
	if (checker) {
		parsers.push(candidate => {
			const {fault, repeatedKeys: [repeatedKey] = []} = checker.parse(candidate, file) ?? {};
			const found = fault ?? (repeatedKey && {...repeatedKey, message: `The key ${repeatedKey.key} is there twice.`});
			return found && {message: found.message, line: new SourceText(file, candidate).placeAt(found.offset).line};
		});
	}

	return parsers;
}

/** A parser notices a fault at its cause or below it, so the lowest insert that starts above the fault is blamed. */
function nearestInsert(
	inserts: ReadonlyArray<QueuedEdit<InsertEdit>>,
	text: string,
	{line}: Fault,
): QueuedEdit<InsertEdit> | undefined {
	const upToFault = withLf(text).split('\n').slice(0, line).join('\n');
	let [nearest] = inserts;
	let nearestOffset = -1;
	for (const insert of inserts) {
		const [firstLine = ''] = insert.edit.text.trim().split(/\r?\n/);
		const offset = upToFault.lastIndexOf(firstLine);
		if (offset > nearestOffset) {
			nearest = insert;
			nearestOffset = offset;
		}
	}

	return nearest;
}
