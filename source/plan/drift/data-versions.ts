import type {NamedFile} from '../../core/output.js';
import {ignoringProblems} from '../../core/problem.js';
import {childrenOf, isScalar, mapChildren, someValue, type Value} from '../../core/value.js';
import {readSharedDataText, type DataText} from '../../formats/edit/data-text.js';
import {listEdits} from '../../formats/edit/member-edits.js';
import {dataFormatOf} from '../../formats/named-file.js';
import {blankForeignTags} from '../../formats/yaml/tags.js';
import {fullBudget} from '../../text/diff.js';
import {wildcard} from './generated-text.js';

/** One document in the generated file and in the user's. Only YAML has more than one to a file. */
export type DocumentPair = {readonly generated: Value | undefined; readonly user: Value | undefined};

/** The data of a generated text. It has none if it is not in a format of data, or does not parse. */
export function readGeneratedData(file: NamedFile, text: string): DataText | undefined {
	const format = dataFormatOf(file, text);
	const data = format && ignoringProblems(() => readSharedDataText(text, file.name, format));
	// Keys get printed, so a file that has a secret for a key is compared as text.
	const hasSecretKey = text.includes(wildcard) && data?.documents.some(document => hasWildcardKey(document));
	return hasSecretKey ? undefined : data;
}

/** The user's text in the format of the generated one, unless it does not parse. */
export function readUserData(text: string, {file, format}: DataText): DataText | undefined {
	return ignoringProblems(() => readSharedDataText(text, file, format));
}

export function pairDocuments(generated: readonly Value[], user: readonly Value[]): DocumentPair[] {
	if (generated.length <= 1 && user.length <= 1) {
		return [{generated: generated[0], user: user[0]}];
	}

	const located = generated.map((value, location) => ({value, location}));
	return listEdits(located, user, fullBudget()).map(({before, after}) => ({
		generated: before?.value,
		user: after?.value,
	}));
}

/**
 * The documents to compare. Values are read without YAML's tags, such as `!Ref`. So if the two files differ in those,
 * each value gets the tags of its line as its spelling.
 */
export function pairWithTags(generated: DataText, user: DataText): DocumentPair[] {
	const generatedTags = tagsByLine(generated);
	const userTags = tagsByLine(user);
	if (generatedTags.join('') === userTags.join('')) {
		return pairDocuments(generated.documents, user.documents);
	}

	return pairDocuments(
		generated.documents.map(document => withTags(document, generatedTags)),
		user.documents.map(document => withTags(document, userTags)),
	);
}

function tagsByLine({text, format}: DataText): string[] {
	const blanked = format === 'yaml' ? blankForeignTags(text) : text;
	if (blanked === text) {
		return [];
	}

	const blankedLines = blanked.split('\n');
	return text.split('\n').map((line, index) => {
		const tagCharacters = line.split('').filter((character, column) => character !== blankedLines[index]?.[column]);
		return tagCharacters.join('');
	});
}

/** A list or an object passes its tags on to what it holds, unless they are those of a member on its own line. */
function withTags(value: Value, tags: readonly string[], inherited = ''): Value {
	const {line = 0} = value.origin;
	const spelling = inherited + (tags[line - 1] ?? '');
	if (isScalar(value)) {
		return {...value, spelling};
	}

	const sharesLine = [...childrenOf(value)].some(([, child]) => child.origin.line === line);
	return mapChildren(value, child => withTags(child, tags, sharesLine ? inherited : spelling));
}

function hasWildcardKey(document: Value): boolean {
	return someValue(document, value => value.kind === 'object' && [...value.entries.keys()].join('').includes(wildcard));
}
