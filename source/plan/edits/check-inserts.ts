import type {InsertEdit} from '../../core/edit.js';
import {findNewFault, type SyntaxFault} from '../../merge/keep-syntax.js';
import {withLf} from '../../text/lines.js';
import {hintToGiveId, type QueuedEdit} from './queued-edit.js';

const hintToCorrect =
	'Correct the lines or their anchor. In a file of data, a merge edit sees to commas and repeated keys.';

type Texts = {readonly before: string; readonly after: string};

/**
 * Reports an error if a file that parsed before these inserts does not parse after them all, or has a key twice.
 * They are judged together, since one may open a bracket that the next one closes.
 */
export function checkInserts(file: string, texts: Texts, inserts: ReadonlyArray<QueuedEdit<InsertEdit>>): void {
	const fault = findNewFault({name: file}, [texts.before], texts.after);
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

/** A parser notices a fault at its cause or below it, so the lowest insert that starts above the fault is blamed. */
function nearestInsert(
	inserts: ReadonlyArray<QueuedEdit<InsertEdit>>,
	text: string,
	{line}: SyntaxFault,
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
