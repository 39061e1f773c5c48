import type {ParseFindings, OutputCheck} from '../check/output-check.js';
import {allowsTrailingCommas, isStrictJson} from './check-names.js';
import {findJsonFaults} from './check-syntax.js';

export const checkJson: OutputCheck = {title: 'JSON', parse, findTrailingCommas};

function parse(text: string, outputName: string): ParseFindings | undefined {
	return isPlainlySound(text) ? undefined : findJsonFaults(text, isStrictJson(outputName));
}

/** Whether a text is strict JSON and surely has no key twice. */
function isPlainlySound(text: string): boolean {
	let data: unknown;
	try {
		data = JSON.parse(text);
	} catch {
		return false;
	}

	// `JSON.parse` keeps one of two equal keys, so then the data has fewer keys than the text. What only looks like the
	// end of a key, inside a string, costs no more than a closer look.
	const keyEnds = text.match(/"\s*:/g)?.length ?? 0;
	return keyEnds === countKeys(data);
}

function countKeys(data: unknown): number {
	let count = 0;
	const pending = [data];
	while (pending.length > 0) {
		const value = pending.pop();
		if (typeof value !== 'object' || value === null) {
			continue;
		}

		const children: unknown[] = Object.values(value);
		count += Array.isArray(value) ? 0 : children.length;
		for (const child of children) {
			if (typeof child === 'object') {
				pending.push(child);
			}
		}
	}

	return count;
}

const trailingComma = /,(?=\s*[\]}])/;
const stringCommentOrComma = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\\\n]*(?:\\.[^'\\\n]*)*'?|\/[/*]|,(?=\s*[\]}])/g;

/** A file with a comment is read by a lenient program, so it keeps its commas. */
function findTrailingCommas(text: string, outputName: string): number[] {
	if (!trailingComma.test(text) || allowsTrailingCommas(outputName)) {
		return [];
	}

	const offsets: number[] = [];
	for (const {0: token, index} of text.matchAll(stringCommentOrComma)) {
		if (token.startsWith('/')) {
			return [];
		}

		if (token === ',') {
			offsets.push(index);
		}
	}

	return offsets;
}
