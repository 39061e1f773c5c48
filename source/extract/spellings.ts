import {SourceText} from '../core/place.js';
import {Problems} from '../core/problem.js';
import {mappingValue, type Scalar} from '../core/value.js';
import {renderText, Scope} from '../template/index.js';
import type {Parameter} from './packages.js';

/** One way to write a parameter, such as `name | pascal_case`. */
export type Spelling = {
	readonly expression: string;
	/** What follows the first `|`. It is empty for the value as it is. */
	readonly filters: string;
	/** What it gives for each package. */
	readonly texts: ReadonlyArray<string | undefined>;
	/** Spellings that give the same text in every package have the same number, and no vote can tell them apart. */
	readonly group: number;
	readonly standsAlone?: boolean;
	readonly isSecret?: boolean;
};

/** Where nothing else decides, an earlier one is preferred. */
const letterCaseFilters = [
	'',
	'kebab_case',
	'pascal_case',
	'camel_case',
	'snake_case',
	'constant_case',
	'display',
	'upper',
	'lower',
	'pascal_case | lower',
	'display | lower',
];

const origin = {file: 'extract'};

export function spellingsOf(parameters: readonly Parameter[]): Spelling[] {
	const groups = new Map<string, number>();
	return parameters.flatMap(({name, values, hasSpellings, standsAlone, isSecret}) =>
		(hasSpellings ? letterCaseFilters : ['']).map(filters => {
			const texts = values.map(value => value && applyFilters(value, filters));
			const textsKey = JSON.stringify(texts);
			const group = groups.get(textsKey) ?? groups.size;
			groups.set(textsKey, group);
			const expression = filters === '' ? name : `${name} | ${filters}`;
			return {expression, filters, texts, group, standsAlone, isSecret};
		}),
	);
}

/** The engine itself is asked, so that a spelling is exactly what its tag will print. */
function applyFilters(value: Scalar, filters: string): string {
	if (filters === '') {
		return value.text;
	}

	const scope = new Scope(mappingValue([['value', value]], origin), () => undefined);
	const template = new SourceText(origin.file, `{{ value | ${filters} }}`);
	return renderText(template, {settings: {}, scope, problems: Problems.ignored()}).text;
}
