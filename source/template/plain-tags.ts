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

/** What a tag inserts, and the special characters that it was last found to have none of. */
type KnownTag = Insertion & {freeOf: RegExp | undefined};

/** By the inside of each tag. */
type KnownTags = Map<string, KnownTag>;

/** Takes a tag's value, and the template's text between that tag and the one before. */
type TakeTag = (textBefore: string, insertion: Insertion) => void;

const [startDelimiter, endDelimiter] = defaultDelimiters;
const plainName = /^ *(?!(?:this|else)\b)([A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*) *$/;
const knownTagsByScope = new WeakMap<Scope, KnownTags>();

/** Renders a template whose tags are all plain. Gives nothing for any other, or if there is something to report. */
export function renderPlainTags(text: string, options: PlainTagOptions): string | undefined {
	const {escaper} = options;
	// Where a format names its special characters, a value with one does not count as plain. So nothing is escaped.
	return !escaper || escaper.specialCharacters ? renderUnescaped(text, options) : renderEscaped(text, options, escaper);
}

/** Keeps no list of pieces, which would make a huge template a third slower. */
function renderUnescaped(text: string, options: PlainTagOptions): string | undefined {
	let output = '';
	const rest = readTags(text, options, (textBefore, insertion) => {
		output += textBefore + insertion.text;
	});
	return rest === undefined ? undefined : output + rest;
}

function renderEscaped(text: string, options: PlainTagOptions, escaper: Escaper): string | undefined {
	const pieces: Piece[] = [];
	const rest = readTags(text, options, (textBefore, insertion) => pieces.push(textBefore, insertion));
	if (rest === undefined) {
		return undefined;
	}

	pieces.push(rest);
	const values = escapeValues(pieces, escaper);
	if (!values) {
		return undefined;
	}

	let output = '';
	let index = 0;
	for (const piece of pieces) {
		const added = typeof piece === 'string' ? piece : (values[index++] ?? piece.text);
		if (output.length + added.length > limits.outputCharacters) {
			return undefined;
		}

		output += added;
	}

	return output;
}

/** Goes through the tags, and gives the text after the last. Gives nothing at a tag that is not plain. */
function readTags(text: string, options: PlainTagOptions, take: TakeTag): string | undefined {
	const {scope, isYaml} = options;
	const specialCharacters = options.escaper?.specialCharacters;
	const knownTags = knownTagsOf(scope);
	let length = text.length;
	let position = 0;
	for (let start = text.indexOf(startDelimiter); start !== -1; start = text.indexOf(startDelimiter, position)) {
		const end = text.indexOf(endDelimiter, start + startDelimiter.length);
		if (end === -1 || (isYaml && text[start - 1] === '$')) {
			return undefined;
		}

		const inside = text.slice(start + startDelimiter.length, end);
		const tag = knownTags.get(inside) ?? lookUpAndRemember(inside, scope, knownTags);
		if (!tag || hasSpecialCharacter(tag, specialCharacters) || length + tag.text.length > limits.outputCharacters) {
			return undefined;
		}

		length += tag.text.length;
		take(text.slice(position, start), tag);
		position = end + endDelimiter.length;
	}

	return text.slice(position);
}

function knownTagsOf(scope: Scope): KnownTags {
	const knownTags = knownTagsByScope.get(scope) ?? new Map<string, KnownTag>();
	knownTagsByScope.set(scope, knownTags);
	return knownTags;
}

function lookUpAndRemember(inside: string, scope: Scope, knownTags: KnownTags): KnownTag | undefined {
	const name = inside.length < limits.tagCharacters ? plainName.exec(inside)?.[1] : undefined;
	const value = name === undefined ? undefined : scope.get(name.split('.'));
	if (!value || !isScalar(value) || isPrivate(value)) {
		return undefined;
	}

	const tag = {text: value.text, kind: kindOf(value), freeOf: undefined};
	// The key is a copy, since a slice would keep its whole template alive.
	knownTags.set(Buffer.from(inside).toString(), tag);
	return tag;
}

function hasSpecialCharacter(tag: KnownTag, specialCharacters: RegExp | undefined): boolean {
	if (!specialCharacters || tag.freeOf === specialCharacters) {
		return false;
	}

	if (specialCharacters.test(tag.text)) {
		return true;
	}

	tag.freeOf = specialCharacters;
	return false;
}

/** The escaped values in order, if the escaper has nothing to report and leaves the template's own text alone. */
function escapeValues(pieces: readonly Piece[], escaper: Escaper): string[] | undefined {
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
