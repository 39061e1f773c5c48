// To a reader of YAML 1.1, `no` is false and `"no"` is text, and `2024-01-01` is a date only without quotes. In JSON,
// `"\u00e9"` keeps a file ASCII. So a merge notes how each scalar and key is written, and writes it that way again
// wherever it ends up.

import {
	childrenOf,
	isSameData,
	isScalar,
	mapChildren,
	stringValue,
	type Scalar,
	type Value,
} from '../../../core/value.js';
import {opensLine} from '../../../text/lines.js';
import {printYaml} from '../../yaml/print.js';
import {outlinesOf, readDataText, type DataText} from '../data-text.js';
import {membersByKey, type Member, type OutlineNode} from '../outline.js';
import {uneditableError} from '../rewrite.js';
import {Splices} from '../splices.js';
import {columnOf} from './layout.js';
import {printYamlScalar} from './print-flow.js';

const quotedSpelling = /^((?:!\S*\s+)?)(["'])?/;

/** The same data, with each `keySpelling` and `tag`, and with the `spelling` of each scalar that stands on one line. */
export function readSpellings(data: DataText): DataText {
	const {text} = data;
	const spell = (value: Value, node: OutlineNode | undefined): Value => {
		if (!node) {
			return value;
		}

		if (isScalar(value)) {
			return {...value, tag: node.tag, spelling: spellingAt(text, node)};
		}

		const members = membersByKey(node);
		return mapChildren({...value, tag: node.tag}, (child, key) => {
			const member = members.get(key);
			const keySpelling = member?.key && text.slice(member.key.start, member.key.end);
			return {...spell(child, member?.value), keySpelling};
		});
	};

	const outlines = outlinesOf(data);
	return {...data, documents: data.documents.map((document, index) => spell(document, outlines[index]?.root))};
}

/** Writes a text's values, keys and tags as `wanted` has them, which has the same data. Mere style stays as it is. */
export function withSpellings(data: DataText, wanted: readonly Value[]): DataText {
	const {text, file, format} = data;
	const splices = new Splices(text);

	function differs(scalar: Scalar, written: string | undefined, spelling: string, isInFlow: boolean): boolean {
		if (!written || written === spelling) {
			return false;
		}

		return format === 'json' || mattersInYaml(scalar, written, spelling, isInFlow);
	}

	function respell(value: Value, node: OutlineNode, isInFlow: boolean): void {
		if (isScalar(value) && value.spelling) {
			if (differs(value, spellingAt(text, node), value.spelling, isInFlow)) {
				const anchor = node.anchor === undefined ? '' : `&${node.anchor} `;
				splices.replace(node.outerStart ?? node.start, node.end, anchor + value.spelling);
			}

			return;
		}

		const members = membersByKey(node);
		for (const [key, child] of childrenOf(value)) {
			const member = members.get(key);
			if (member) {
				respellKey(member, child, node.style === 'flow');
				restoreTag(member, child);
				respell(child, member.value, node.style === 'flow');
			}
		}
	}

	function respellKey({key}: Member, {keySpelling, origin}: Value, isInFlow: boolean): void {
		const written = key && text.slice(key.start, key.end);
		if (key && keySpelling && differs(stringValue(key.name, origin), written, keySpelling, isInFlow)) {
			splices.replace(key.start, key.end, keySpelling);
		}
	}

	/** The printers write no tags. A scalar on one line gets its tag back with its spelling, and any other value here. */
	function restoreTag({key, indicatorEnd, value: node}: Member, value: Value): void {
		const hasSpelling = isScalar(value) && value.spelling !== undefined;
		if (value.tag === undefined || node.tag !== undefined || hasSpelling) {
			return;
		}

		// In `- a: 1`, a tag after the dash would belong to the key, so the block moves to the next line.
		const isBlockAfterDash = !key && node.style === 'block' && !opensLine(text, node.start);
		if (isBlockAfterDash) {
			splices.insert(node.start, `${value.tag}\n${' '.repeat(columnOf(text, node.start))}`);
		} else if (node.style === 'flow') {
			splices.insert(node.start, `${value.tag} `);
		} else {
			splices.insert(indicatorEnd, ` ${value.tag}`);
		}
	}

	for (const [index, {root}] of outlinesOf(data).entries()) {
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
function mattersInYaml(scalar: Scalar, written: string, wanted: string, isInFlow: boolean): boolean {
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

function spellingAt(text: string, {style, start, end, tag}: OutlineNode): string | undefined {
	const written = text.slice(start, end);
	if (style !== 'scalar' || written === '' || written.includes('\n')) {
		return undefined;
	}

	return tag === undefined ? written : `${tag} ${written}`;
}
