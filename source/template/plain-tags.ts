/*
 * The commonest template has only bare names of public scalars for tags, such as `{{ app.name }}`. It can be cut into
 * its pieces without a tree, which is several times faster. The pieces go to the same escaper as those of any template.
 *
 * Nothing is ever reported from here. At any other tag, and at a value that the escaper doubts or refuses, the answer
 * is `undefined`, and the template is parsed as usual.
 */
import {limits} from '../core/limits.js';
import {isPrivate} from '../core/privacy.js';
import {detailsOfError} from '../core/problem.js';
import {isScalar} from '../core/value.js';
import type {Escaper, Insertion, Omissions, Piece} from '../formats/escape/piece.js';
import {kindOf} from './evaluate/printer.js';
import type {Scope} from './evaluate/scope.js';
import {defaultDelimiters} from './syntax/delimiters.js';

export type PlainTagOptions = {
	readonly scope: Scope;
	readonly escaper?: Escaper;
	/** The output is YAML, where `${{ … }}` is no tag. */
	readonly isYaml?: boolean;
};

/** What each tag inserts, by its inside. Not a Map, whose key would be a slice that keeps its whole template alive. */
type Insertions = Record<string, Insertion | undefined>;

const [startDelimiter, endDelimiter] = defaultDelimiters;
const plainName = /^ *(?!(?:this|else)\b)([A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*) *$/;
const insertionsByScope = new WeakMap<Scope, Insertions>();

/** Renders a template whose tags are all plain. Gives nothing for any other, or if there is something to report. */
export function renderPlainTags(text: string, options: PlainTagOptions): string | undefined {
	const pieces = cutIntoPieces(text, options);
	const values = pieces && escapeValues(pieces, options.escaper);
	return values && joinPieces(pieces, values);
}

function cutIntoPieces(text: string, {scope, isYaml}: PlainTagOptions): Piece[] | undefined {
	const insertions = insertionsOf(scope);
	const pieces: Piece[] = [];
	let length = text.length;
	let position = 0;
	for (let start = text.indexOf(startDelimiter); start !== -1; start = text.indexOf(startDelimiter, position)) {
		const end = text.indexOf(endDelimiter, start + startDelimiter.length);
		if (end === -1 || (isYaml && text[start - 1] === '$')) {
			return undefined;
		}

		const inside = text.slice(start + startDelimiter.length, end);
		const insertion = insertions[inside] ?? lookUpAndRemember(inside, scope, insertions);
		if (!insertion) {
			return undefined;
		}

		pieces.push(text.slice(position, start), insertion);
		length += insertion.text.length;
		position = end + endDelimiter.length;
	}

	pieces.push(text.slice(position));
	return length > limits.outputCharacters ? undefined : pieces;
}

function insertionsOf(scope: Scope): Insertions {
	let insertions = insertionsByScope.get(scope);
	if (!insertions) {
		insertions = Object.create(null) as Insertions;
		insertionsByScope.set(scope, insertions);
	}

	return insertions;
}

function lookUpAndRemember(inside: string, scope: Scope, insertions: Insertions): Insertion | undefined {
	const name = inside.length < limits.tagCharacters ? plainName.exec(inside)?.[1] : undefined;
	const value = name === undefined ? undefined : scope.get(name.split('.'));
	if (!value || !isScalar(value) || isPrivate(value)) {
		return undefined;
	}

	const insertion = {text: value.text, kind: kindOf(value)};
	insertions[inside] = insertion;
	return insertion;
}

/** The escaped values in order. The list is empty if all stay as they are. */
function escapeValues(pieces: readonly Piece[], escaper: Escaper | undefined): string[] | undefined {
	if (!escaper || !mayNeedEscaping(pieces, escaper)) {
		return [];
	}

	try {
		const omissions: Omissions = new Map();
		const escaped = escaper(pieces, omissions);
		return omissions.size === 0 && escaped.every(value => typeof value === 'string') ? escaped : undefined;
	} catch (error) {
		if (detailsOfError(error)?.code === 'limit') {
			return undefined;
		}

		throw error;
	}
}

function mayNeedEscaping(pieces: readonly Piece[], {specialCharacters}: Escaper): boolean {
	return !specialCharacters || pieces.some(piece => typeof piece !== 'string' && specialCharacters.test(piece.text));
}

function joinPieces(pieces: readonly Piece[], escapedValues: readonly string[]): string | undefined {
	let output = '';
	let index = 0;
	for (const piece of pieces) {
		const text = typeof piece === 'string' ? piece : (escapedValues[index++] ?? piece.text);
		if (output.length + text.length > limits.outputCharacters) {
			return undefined;
		}

		output += text;
	}

	return output;
}
