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

/** A parameter's spellings are asked for again each time that another parameter is found. */
const spellingsByParameter = new WeakMap<Parameter, Array<Omit<Spelling, 'group'>>>();

export function spellingsOf(parameters: readonly Parameter[]): Spelling[] {
	const groups = new Map<string, number>();
	const spellings = parameters.flatMap(parameter => spellingsOfParameter(parameter));
	return spellings.map(spelling => {
		const textsKey = JSON.stringify(spelling.texts);
		const group = groups.get(textsKey) ?? groups.size;
		groups.set(textsKey, group);
		return {...spelling, group};
	});
}

function spellingsOfParameter(parameter: Parameter): Array<Omit<Spelling, 'group'>> {
	const {name, values, hasSpellings, standsAlone, isSecret} = parameter;
	const spellings =
		spellingsByParameter.get(parameter) ??
		(hasSpellings ? letterCaseFilters : ['']).map(filters => {
			const expression = filters === '' ? name : `${name} | ${filters}`;
			return {expression, filters, texts: applyFilters(values, filters), standsAlone, isSecret};
		});
	spellingsByParameter.set(parameter, spellings);
	return spellings;
}

/** The engine itself is asked, so that a spelling is exactly what its tag will print. */
function applyFilters(values: ReadonlyArray<Scalar | undefined>, filters: string): Array<string | undefined> {
	if (filters === '') {
		return values.map(value => value?.text);
	}

	// With one template and one object of settings, the engine parses the tag once.
	const template = new SourceText(origin.file, `{{ value | ${filters} }}`);
	const settings = {};
	return values.map(value => {
		const scope = value && new Scope(mappingValue([['value', value]], origin), () => undefined);
		return scope && renderText(template, {settings, scope, problems: Problems.ignored()}).text;
	});
}
