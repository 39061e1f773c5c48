import type {Ajv, Options} from 'ajv';
import {ajvFormatsLibrary, ajvLibraries} from '../../core/libraries.js';
import {childOf} from '../../core/key-path.js';
import {compilePattern} from '../../core/regexp.js';
import {inputError} from '../../core/problem.js';
import {isScalar} from '../../core/value.js';
import type {LinkedSchema} from './resolve-refs.js';

export type Draft = 'draft-07' | '2019-09' | '2020-12';

/** The match that is under way, and so the one to blame when time runs out. */
export const running: {pattern?: string; text?: string} = {};

const options: Options = {
	allErrors: true,
	verbose: true,
	strict: false,
	logger: false,
	ownProperties: true,
	multipleOfPrecision: 9,
	// Compiling the meta-schema doubles the cost, so that is left for schemas that fail to compile.
	validateSchema: false,
	code: {optimize: false, regExp: Object.assign(tracedPattern, {code: 'tracedPattern'})},
};

const validators = new Map<Draft, Ajv>();

/** The draft that a schema names, or else the newest that it can be. */
export function draftOf({root, parts}: LinkedSchema): Draft {
	const named = childOf(root, '$schema');
	if (!named || !isScalar(named) || (/\/schema#?$/.test(named.text) && !named.text.includes('draft'))) {
		return parts.some(part => part.entries.get('items')?.kind === 'list') ? '2019-09' : '2020-12';
	}

	const draft = /draft-0[67]/.test(named.text)
		? 'draft-07'
		: (['2019-09', '2020-12'] as const).find(name => named.text.includes(name));
	if (!draft) {
		throw inputError({
			code: 'bad-schema',
			message: `The draft ${named.text} is not supported.`,
			hint: 'Use draft-07, 2019-09 or 2020-12.',
			...named.origin,
		});
	}

	return draft;
}

/** Loaded on first use, since most runs have no schema. */
export function ajvFor(draft: Draft): Ajv {
	const validator = validators.get(draft) ?? load(draft);
	validators.set(draft, validator);
	return validator;
}

function load(draft: Draft): Ajv {
	const Validator = ajvLibraries[draft]();
	const addFormats = ajvFormatsLibrary();
	// Ajv's own check compares each item with every other.
	return addFormats(new Validator(options))
		.removeKeyword('uniqueItems')
		.addKeyword({
			keyword: 'uniqueItems',
			type: 'array',
			schemaType: 'boolean',
			errors: false,
			validate: (isAsked: boolean, items: unknown[]) => !isAsked || areUnique(items),
		});
}

function areUnique(items: readonly unknown[]): boolean {
	const inOrder = (_key: string, item: unknown): unknown =>
		typeof item === 'object' && item !== null && !Array.isArray(item)
			? Object.fromEntries(Object.entries(item).toSorted(([first], [second]) => (first < second ? -1 : 1)))
			: item;
	return new Set(items.map(item => JSON.stringify(item, inOrder))).size === items.length;
}

function tracedPattern(pattern: string): {test: (text: string) => boolean; toString: () => string} {
	const compiled = compilePattern(pattern);
	return {
		test(text) {
			[running.pattern, running.text] = [pattern, text];
			const isMatch = compiled.test(text);
			running.pattern = undefined;
			return isMatch;
		},
		// Ajv tells patterns apart by this.
		toString: () => compiled.toString(),
	};
}
