import {ignoringProblems} from '../core/problem.js';
import {escapePattern} from '../core/regexp.js';
import {childrenOf, isSameValue, isScalar, listValue, mappingValue, stringValue, type Value} from '../core/value.js';
import {dataFormats} from '../formats/edit/data-formats.js';
import {readDataText, type DataText} from '../formats/edit/data-text.js';
import {reviseData} from '../formats/edit/revise.js';
import {opensLine, startOfBlanks, startOfNextLine} from '../text/lines.js';
import {hasMarks, markFor, replaceMarks} from './marked-text.js';
import {mapCopies, type Copy} from './packages.js';
import type {Siblings} from './siblings.js';
import {countHolders} from './votes.js';

type Comment = {readonly start: number; readonly text: string};

/**
 * Writes the shared data as a marked text, by editing one package's file. So the result has that file's layout, and
 * those of its comments that most packages have. Gives nothing if the file cannot be edited.
 */
export function layOutData(
	documents: ReadonlyArray<Value | undefined>,
	model: Copy<DataText>,
	copies: ReadonlyArray<Copy<DataText>>,
	siblings: Siblings,
): string | undefined {
	const words = new StandInWords(model.item.text);
	const commented = keepSharedComments(model, copies, siblings, words);
	const keyed = withMarkedKeys({...model, item: commented}, documents, siblings, words);
	const remaining = documents.map(document => document && words.inValue(document));
	const edited = ignoringProblems(() => reviseData(keyed, () => remaining.shift()));
	return edited === undefined ? undefined : words.toMarks(edited);
}

/**
 * To the editor, a key that becomes a tag is one key gone and another added, so what it holds would lose its layout.
 * Such keys are therefore replaced in the text first. The edit puts back any other place that this hits.
 */
function withMarkedKeys(
	model: Copy<DataText>,
	documents: ReadonlyArray<Value | undefined>,
	siblings: Siblings,
	words: StandInWords,
): DataText {
	const {file, format} = model.item;
	let {text} = model.item;
	for (const key of new Set(documents.flatMap(document => (document ? markedKeysIn(document) : [])))) {
		const written = escapePattern(siblings.fill(key, model.owner));
		const asKey = new RegExp(String.raw`(?<=^[ \t]*["']?|^\[[^\]\n]*)(?<![\w-])${written}(?=["']?[ \t]*[:=.\]])`, 'gm');
		text = text.replaceAll(asKey, () => words.inText(key));
	}

	return ignoringProblems(() => readDataText(text, file, format)) ?? model.item;
}

function markedKeysIn(value: Value): string[] {
	return [...childrenOf(value)].flatMap(([key, child]) => [
		...(typeof key === 'string' && hasMarks(key) ? [key] : []),
		...markedKeysIn(child),
	]);
}

function keepSharedComments(
	model: Copy<DataText>,
	copies: ReadonlyArray<Copy<DataText>>,
	siblings: Siblings,
	words: StandInWords,
): DataText {
	const marked = siblings.markAll(mapCopies(copies, data => commentsIn(data).map(({text}) => text)));
	const holders = countHolders(marked.map(({item}) => item));
	const readings = marked.find(({owner}) => owner === model.owner)?.item ?? [];

	// Going backwards leaves the offsets of the other comments as they are.
	let data = model.item;
	for (const [index, comment] of [...commentsIn(data).entries()].reverse()) {
		const reading = readings[index] ?? comment.text;
		const replacement = siblings.isMajority(holders.get(reading) ?? 0) ? words.inText(reading) : '';
		data = replacement === comment.text ? data : replaceComment(data, comment, replacement);
	}

	return data;
}

function commentsIn({text, format}: DataText): Comment[] {
	return [...text.matchAll(dataFormats[format].commentPattern)].flatMap(({index, 0: whole, 1: comment}) =>
		comment === undefined ? [] : [{start: index + whole.length - comment.length, text: comment}],
	);
}

/** What looks like a comment may be part of a string. The data would change then, so it is left alone. */
function replaceComment(data: DataText, comment: Comment, replacement: string): DataText {
	const {text, file, format, documents} = data;
	const end = comment.start + comment.text.length;
	const start = replacement === '' ? startOfBlanks(text, comment.start) : comment.start;
	const takesLine = replacement === '' && opensLine(text, start) && text[end] === '\n';
	const changedText = text.slice(0, start) + replacement + text.slice(takesLine ? startOfNextLine(text, end) : end);
	const changed = ignoringProblems(() => readDataText(changedText, file, format));
	const isSameData = documents.every((document, index) => isSameValue(document, changed?.documents[index]));
	return changed && isSameData ? changed : data;
}

/** While a file is edited, each mark is a plain word, which needs no quotes and no escapes in any format. */
class StandInWords {
	readonly #stem: string;
	readonly #expressions: string[] = [];

	constructor(text: string) {
		let stem = 'tag';
		while (text.includes(stem)) {
			stem += 'q';
		}

		this.#stem = `${stem}zq`;
	}

	/** The word ends in `n` if it stands for a number or a boolean, and in `s` if it stands for text. */
	inText(marked: string, ending = 's'): string {
		return replaceMarks(marked, expression => {
			if (!this.#expressions.includes(expression)) {
				this.#expressions.push(expression);
			}

			return `${this.#stem}${this.#expressions.indexOf(expression)}${ending}`;
		});
	}

	inValue(value: Value): Value {
		if (isScalar(value)) {
			const ending = value.kind === 'string' ? 's' : 'n';
			return hasMarks(value.text) ? stringValue(this.inText(value.text, ending), value.origin) : value;
		}

		if (value.kind === 'list') {
			return listValue(
				value.items.map(item => this.inValue(item)),
				value.origin,
			);
		}

		const entries = [...value.entries].map(([key, child]) => [this.inText(key), this.inValue(child)] as const);
		return mappingValue(entries, value.origin);
	}

	toMarks(text: string): string {
		const toMark = (_word: string, index: string): string => markFor(this.#expressions[Number(index)] ?? '');
		return text
			.replaceAll(new RegExp(String.raw`["']?${this.#stem}(\d+)n["']?`, 'g'), toMark)
			.replaceAll(new RegExp(String.raw`${this.#stem}(\d+)s`, 'g'), toMark);
	}
}
