// To a reader of YAML 1.1, `no` is false and `"no"` is text, and `2024-01-01` is a date only without quotes. So a merge
// notes how each scalar and key is written, and writes it that way again wherever it ends up.

import {childrenOf, isSameData, isScalar, mapChildren, stringValue, type Scalar, type Value} from '../../core/value.js';
import {readDataText, type DataText} from '../edit/data-text.js';
import {printYamlScalar} from '../edit/json-yaml/print-flow.js';
import type {Member, Node} from '../edit/outline.js';
import {uneditableError} from '../edit/rewrite.js';
import {Splices} from '../edit/splices.js';
import {outlineYaml} from './outline.js';
import {printYaml} from './print.js';

const quotedSpelling = /^((?:!\S*\s+)?)(["'])?/;

/** The same data, with the `spelling` of each scalar that stands on one line, and with each `keySpelling`. */
export function readSpellings(data: DataText): DataText {
	const {text} = data;
	const spell = (value: Value, node: Node | undefined): Value => {
		if (!node) {
			return value;
		}

		if (isScalar(value)) {
			return {...value, spelling: spellingAt(text, node)};
		}

		const members = membersByKey(node);
		return mapChildren(value, (child, key) => {
			const member = members.get(key);
			const keySpelling = member?.key && text.slice(member.key.start, member.key.end);
			return {...spell(child, member?.value), keySpelling};
		});
	};

	const outlines = outlineYaml(text);
	return {...data, documents: data.documents.map((document, index) => spell(document, outlines[index]?.root))};
}

/** Gives a text that holds the `wanted` data their spellings, wherever the spelling can change what a reader sees. */
export function withSpellings(data: DataText, wanted: readonly Value[]): DataText {
	const {text, file, format} = data;
	const splices = new Splices(text);

	function respell(value: Value, node: Node, isInFlow: boolean): void {
		if (isScalar(value)) {
			const {spelling} = value;
			if (spelling && needsRespelling(value, spellingAt(text, node), spelling, isInFlow)) {
				const anchor = node.anchor === undefined ? '' : `&${node.anchor} `;
				splices.replace(node.outerStart ?? node.start, node.end, anchor + spelling);
			}

			return;
		}

		const members = membersByKey(node);
		for (const [key, child] of childrenOf(value)) {
			const member = members.get(key);
			if (member) {
				respellKey(member, child, node.style === 'flow');
				respell(child, member.value, node.style === 'flow');
			}
		}
	}

	function respellKey({key}: Member, {keySpelling, origin}: Value, isInFlow: boolean): void {
		const written = key && text.slice(key.start, key.end);
		if (key && keySpelling && needsRespelling(stringValue(key.name, origin), written, keySpelling, isInFlow)) {
			splices.replace(key.start, key.end, keySpelling);
		}
	}

	for (const [index, {root}] of outlineYaml(text).entries()) {
		const document = wanted[index];
		if (document) {
			respell(document, root, false);
		}
	}

	const respelledText = splices.apply();
	const respelled = respelledText === text ? data : readDataText(respelledText, file, format);
	if (!isSameData(respelled.documents, data.documents)) {
		throw uneditableError(file);
	}

	return respelled;
}

/** The quote that a scalar is written in, if its spelling is known and has one. */
export function quoteOf({spelling = ''}: Scalar): string | undefined {
	return quotedSpelling.exec(spelling)?.[2];
}

export function withQuotes(scalar: Scalar, quote: string): Scalar {
	if (scalar.spelling === undefined) {
		return scalar;
	}

	return {...scalar, spelling: tagOf(scalar.spelling) + printYamlScalar(scalar, quote)};
}

/** Quotes around text that is text without them too are a matter of style, which the file's own layout decides. */
function needsRespelling(scalar: Scalar, written: string | undefined, wanted: string, isInFlow: boolean): boolean {
	if (!written || written === wanted) {
		return false;
	}

	const isBare = (spelling: string): boolean => quoteOf({...scalar, spelling}) === undefined;
	const wouldEndFlow = isInFlow && isBare(wanted) && /[,[\]{}]/.test(wanted);
	if (wouldEndFlow) {
		return false;
	}

	if (scalar.kind !== 'string' || tagOf(written) !== tagOf(wanted)) {
		return true;
	}

	const isAmbiguousWhenBare = printYaml(scalar) !== scalar.text;
	return isAmbiguousWhenBare && isBare(written) !== isBare(wanted);
}

/** With the blank after it. */
function tagOf(spelling: string): string {
	return quotedSpelling.exec(spelling)?.[1] ?? '';
}

function spellingAt(text: string, {style, start, end, tag}: Node): string | undefined {
	const written = text.slice(start, end);
	if (style !== 'scalar' || written === '' || written.includes('\n')) {
		return undefined;
	}

	return tag === undefined ? written : `${tag} ${written}`;
}

function membersByKey({members = []}: Node): Map<string | number, Member> {
	return new Map(members.map((member, index) => [member.key?.name ?? index, member]));
}
