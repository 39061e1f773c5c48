import {lastPartOf} from '../core/paths.js';
import {ignoringProblems} from '../core/problem.js';
import type {Value} from '../core/value.js';
import {readDataText, type DataText} from '../formats/edit/data-text.js';
import {formatForMerge} from '../formats/table.js';
import {lineEndOf, withLf} from '../text/lines.js';
import type {TextKind} from './find-values.js';
import {layOutData} from './lay-out-data.js';
import {guessInFile, isSourceCode} from './likely-spelling.js';
import {replaceMarks} from './marked-text.js';
import {mapCopies, type Copy} from './packages.js';
import {sharedValue, type VaryingKey} from './shared-data.js';
import {sharedLines} from './shared-lines.js';
import type {Siblings} from './siblings.js';
import {countHolders, largestGroup, maxBy, mostCommon} from './votes.js';

export type SharedText = {
	readonly marked: string;
	/** The packages have made this file their own, so the template only gives a new package a start. */
	readonly isOnce: boolean;
};

const historyName = /^(?:change(?:log|s)|history|news|releases)(?:\.(?:md|rst|txt))?$/i;
/** Source code is each package's own if the typical copy is this many times as long as what is shared, and not tiny. */
const ownCodeFactor = 4;
const ownCodeLines = 12;

/** The copies of one text file, from which the template's version is worked out. */
export class SharedFile {
	readonly #name: string;
	readonly #copies: ReadonlyArray<Copy<string>>;
	readonly #kind: TextKind;
	#parsed: Array<Copy<DataText>> | undefined;

	constructor(markedName: string, copies: ReadonlyArray<Copy<string>>) {
		this.#name = replaceMarks(markedName, () => 'name');
		this.#copies = copies;
		this.#kind = kindOf(this.#name, copies);
	}

	varyingKeys(siblings: Siblings): VaryingKey[] {
		const found: VaryingKey[] = [];
		const isData = this.#copies.some(({item}) => formatForMerge(this.#name, item));
		if (isData && this.#sameInMost(this.#markLines(this.#copies, siblings), siblings) === undefined) {
			this.#sharedDocuments(siblings, key => found.push(key));
		}

		return found;
	}

	sharedText(siblings: Siblings): SharedText {
		const isHistory = siblings.count > 1 && historyName.test(lastPartOf(this.#name));
		const markedLines = this.#markLines(this.#copies, siblings);
		const sameInMost = this.#sameInMost(markedLines, siblings);
		if (sameInMost !== undefined) {
			return {marked: sameInMost, isOnce: isHistory};
		}

		// Line ends do not count in a vote. The result gets those that most copies have.
		const hasCrlf = this.#copies.some(({item}) => item.includes('\r\n'));
		const lines = hasCrlf ? this.#markLines(mapCopies(this.#copies, withLf), siblings) : markedLines;
		const isCode = isSourceCode(this.#name);
		const isMarkdown = /\.mdx?$/i.test(this.#name);
		const text = this.#sharedData(lines, siblings) ?? sharedLines(lines, {siblings, isCode, isMarkdown});
		const lineEnd = mostCommon(this.#copies.map(({item}) => lineEndOf(item))) ?? '\n';
		return {
			// The releases of other packages are no part of a new one's history.
			marked: (isHistory ? beforeFirstRelease(text) : text).replaceAll('\n', lineEnd),
			isOnce: isHistory || text === '' || (isCode && isMostlyOwn(text, lines)),
		};
	}

	#markLines(copies: ReadonlyArray<Copy<string>>, siblings: Siblings): Array<Copy<string[]>> {
		const lines = mapCopies(copies, text => text.split('\n'));
		return siblings.markAll(lines, guessInFile(this.#name), this.#kind);
	}

	/** The text that most packages have byte for byte, apart from their values. Nothing needs to be parsed then. */
	#sameInMost(markedLines: ReadonlyArray<Copy<string[]>>, siblings: Siblings): string | undefined {
		const texts = markedLines.map(({item}) => item.join('\n'));
		const alike = largestGroup(texts, text => text);
		return siblings.isMajority(alike.length) ? alike[0] : undefined;
	}

	#sharedData(lines: ReadonlyArray<Copy<string[]>>, siblings: Siblings): string | undefined {
		const documents = this.#sharedDocuments(siblings);
		if (documents.every(document => document === undefined)) {
			return undefined;
		}

		// The model for the layout is the copy with the most common lines, and the fewest of its own.
		const holders = countHolders(lines.map(({item}) => item));
		const worthOf = (line: string): number => (siblings.isMajority(holders.get(line) ?? 0) ? 1 : -0.01);
		const scores = new Map(lines.map(({owner, item}) => [owner, item.reduce((sum, line) => sum + worthOf(line), 0)]));
		const complete = this.#data.filter(({item}) => documents.slice(item.documents.length).every(extra => !extra));
		const model = maxBy(complete, ({owner}) => scores.get(owner) ?? 0);
		return model && layOutData(documents, model, this.#data, siblings);
	}

	/** There are none unless most packages have a copy that parses. */
	#sharedDocuments(siblings: Siblings, onVarying?: (key: VaryingKey) => void): Array<Value | undefined> {
		const longest = maxBy(this.#data, ({item}) => item.documents.length)?.item.documents ?? [];
		return longest.map((_, index) => {
			const copies = mapCopies(this.#data, ({documents}) => documents[index]);
			return siblings.isMajority(copies.length) ? sharedValue(copies, {siblings, path: [], onVarying}) : undefined;
		});
	}

	get #data(): Array<Copy<DataText>> {
		this.#parsed ??= mapCopies(this.#copies, text => {
			const format = formatForMerge(this.#name, text);
			return format && ignoringProblems(() => readDataText(withLf(text), this.#name, format));
		});
		return this.#parsed;
	}
}

function kindOf(name: string, copies: ReadonlyArray<Copy<string>>): TextKind {
	// A `.env` value is quoted anew and not escaped, so a tag would not give an escaped one back.
	const formats = copies.map(({item}) => formatForMerge(name, item));
	if (formats.some(format => format !== undefined && format !== 'env')) {
		return 'data';
	}

	return isSourceCode(name) ? 'code' : 'plain';
}

function isMostlyOwn(shared: string, copies: ReadonlyArray<Copy<string[]>>): boolean {
	const lengths = copies.map(({item}) => item.length).sort((left, right) => left - right);
	const median = lengths[Math.floor(lengths.length / 2)] ?? 0;
	return median > ownCodeLines && median > shared.split('\n').length * ownCodeFactor;
}

/** The title and the introduction: all before the first heading of a lower level, or the first item of a list. */
function beforeFirstRelease(history: string): string {
	const [introduction = ''] = history.split(/^(?:##|[-*] |_?v?\d)/m, 1);
	return introduction.replace(/\n+$/, '\n');
}
