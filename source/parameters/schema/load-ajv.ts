import type {Ajv, Options} from 'ajv';
import {valueAtExactPath} from '../../core/key-path.js';
import {ajvFormatsLibrary, ajvLibraries, decimalLibrary} from '../../core/libraries.js';
import {compilePattern} from '../../core/regexp.js';
import type {Value} from '../../core/value.js';
import type {SchemaDraft} from './drafts.js';
import {parsePointer} from './keywords.js';

/** The pattern that Ajv is matching, and against what. If time runs out, this is the one to blame. */
export const currentMatch: {pattern?: string; text?: string} = {};

const options: Options = {
	allErrors: true,
	verbose: true,
	strict: false,
	// A keyword of ours gets the checked `Value` as `this`.
	passContext: true,
	logger: false,
	ownProperties: true,
	// Compiling the meta-schema doubles the cost, so that is left for schemas that fail to compile.
	validateSchema: false,
	code: {optimize: false, regExp: Object.assign(trackedPattern, {code: 'trackedPattern'})},
};

const instances = new Map<SchemaDraft, Ajv>();

/** The Ajv instance for a draft. It is loaded on first use, since most runs have no schema. */
export function ajvFor(draft: SchemaDraft): Ajv {
	const ajv = instances.get(draft) ?? createAjv(draft);
	instances.set(draft, ajv);
	return ajv;
}

function createAjv(draft: SchemaDraft): Ajv {
	const AjvForDraft = ajvLibraries[draft]();
	const addFormats = ajvFormatsLibrary();
	const ajv = addFormats(new AjvForDraft(options));

	// Ajv's own `uniqueItems` compares each item with every other, which is too slow for a long list.
	ajv.removeKeyword('uniqueItems');
	ajv.addKeyword({
		keyword: 'uniqueItems',
		type: 'array',
		schemaType: 'boolean',
		errors: false,
		validate: (mustBeUnique: boolean, items: unknown[]) => !mustBeUnique || areUnique(items),
	});

	// Ajv's own divides in binary, in which 131072.05 is no multiple of 0.01.
	ajv.removeKeyword('multipleOf');
	ajv.addKeyword({keyword: 'multipleOf', type: 'number', schemaType: 'number', errors: false, validate: isMultipleOf});
	return ajv;
}

/** The amount that Ajv has is rounded to 17 digits, so the digits of a longer number are taken from its value. */
function isMultipleOf(
	this: Value,
	divisor: number,
	amount: number,
	_schema: unknown,
	place?: {readonly instancePath: string},
): boolean {
	const value = valueAtExactPath(this, parsePointer(place?.instancePath ?? ''));
	const isWrittenOut = value?.kind === 'number' && /^-?\d{1,500}(?:\.\d{1,500})?$/.test(value.text);
	const isDefined = Number.isFinite(amount) && Number.isFinite(divisor) && divisor !== 0;
	const exactAmount = isWrittenOut ? value.text : amount;
	return isDefined && decimalLibrary()(exactAmount).mod(divisor).eq(0);
}

function areUnique(items: readonly unknown[]): boolean {
	const texts = items.map(item => JSON.stringify(item, withSortedKeys));
	return new Set(texts).size === items.length;
}

/** A replacer for `JSON.stringify`, so that objects that differ only in the order of their keys give one text. */
function withSortedKeys(_key: string, item: unknown): unknown {
	if (typeof item !== 'object' || item === null || Array.isArray(item)) {
		return item;
	}

	return Object.fromEntries(Object.entries(item).toSorted(([first], [second]) => (first < second ? -1 : 1)));
}

/** What Ajv uses in place of `RegExp`. It reads patterns as validators do, and keeps `currentMatch` up to date. */
function trackedPattern(pattern: string): {test: (text: string) => boolean; toString: () => string} {
	const compiled = compilePattern(pattern);
	return {
		test(text) {
			currentMatch.pattern = pattern;
			currentMatch.text = text;
			const isMatch = compiled.test(text);
			currentMatch.pattern = undefined;
			return isMatch;
		},
		// Ajv tells patterns apart by this.
		toString: () => compiled.toString(),
	};
}
