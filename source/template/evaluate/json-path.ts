import type * as JsonP3 from 'json-p3';
import {jsonPathLibrary} from '../../core/libraries.js';
import {valueAtExactPath} from '../../core/key-path.js';
import {limits} from '../../core/limits.js';
import {toPlain} from '../../core/plain-data.js';
import {causeOf} from '../../core/system-error.js';
import {isScalar, type List, type Mapping, type Value} from '../../core/value.js';
import {TagError} from '../tag-error.js';
import type {RenderBudget} from './budget.js';
import {guardAgainstRounding} from './long-integers.js';

/** An RFC 9535 JSONPath query. */
export type Query = {
	/** It names one place, and so gives a value and not a list. */
	readonly isSingular: boolean;
	readonly run: (root: Value, budget: RenderBudget) => Value[];
};

type CompiledQuery = {readonly text: string; readonly compiled: JsonP3.JSONPathQuery};

const stepsPerRead = 4;

let environment: JsonP3.JSONPathEnvironment | undefined;

/** Throws a `TagError` if the text is not a valid query. */
export function compileQuery(text: string): Query {
	const compiled = compile(text);
	const hasPattern = /\b(?:match|search)\(/.test(text);
	const search = hasPattern ? collectInTime : collect;
	// A query inside a loop often runs on the same value each time.
	const matchesByRoot = new WeakMap<Value, Value[]>();

	function run(root: Value, budget: RenderBudget): Value[] {
		const matches = matchesByRoot.get(root) ?? search({text, compiled}, root, budget);
		matchesByRoot.set(root, matches);
		return matches;
	}

	return {isSingular: compiled.singularQuery(), run};
}

function compile(text: string): JsonP3.JSONPathQuery {
	environment ??= new (jsonPathLibrary().JSONPathEnvironment)({
		maxRecursionDepth: limits.nesting + 2,
	});
	try {
		return environment.compile(text);
	} catch (error) {
		// The library ends its message with a piece of the query, which the excerpt shows better.
		const cause = causeOf(error).replace(/ \('.*$/s, '');
		throw new TagError('bad-query', `This is not a valid JSONPath query: ${cause}.`);
	}
}

/** For a query with a regular expression in `match()` or `search()`. */
function collectInTime(query: CompiledQuery, root: Value, budget: RenderBudget): Value[] {
	const message = `A pattern in this query runs longer than the limit of ${limits.patternMilliseconds} ms.`;
	return budget.spendOnPattern(
		() => collect(query, root, budget),
		() => new TagError('limit', message),
	);
}

function collect({text, compiled}: CompiledQuery, root: Value, budget: RenderBudget): Value[] {
	let steps = 0;
	const refuseRounding = guardAgainstRounding(text);
	const onRead = (value?: Value): void => {
		refuseRounding(value);
		budget.spend(stepsPerRead);
		steps++;
		if (steps > limits.querySteps) {
			throw tooMuchWork();
		}
	};

	const matches: Value[] = [];
	try {
		for (const {location} of compiled.lazyQuery(meteredView(root, onRead))) {
			const match = valueAtExactPath(root, location);
			if (match) {
				matches.push(match);
			}
		}
	} catch (error) {
		// The library spreads what a filter's own query finds into one call, which has a limit.
		throw error instanceof RangeError ? tooMuchWork() : error;
	}

	return matches;
}

function tooMuchWork(): TagError {
	return new TagError(
		'limit',
		`This query takes more work than the limit of ${limits.querySteps} steps.`,
		'Each .. multiplies the work.',
	);
}

/** Shows a value to the library as JSON, without copying it, keys in their order, and reports every read. */
function meteredView(root: Value, onRead: (value?: Value) => void): JsonP3.JSONValue {
	const views = new Map<Value, JsonP3.JSONValue>();

	function view(value: Value | undefined): JsonP3.JSONValue {
		onRead(value);
		if (!value || isScalar(value)) {
			return value && toPlain(value);
		}

		if (!views.has(value)) {
			views.set(value, value.kind === 'list' ? listView(value) : objectView(value));
		}

		return views.get(value);
	}

	const listView = ({items}: List): JsonP3.JSONValue =>
		new Proxy<JsonP3.JSONValue[]>([], {
			get(array, key): unknown {
				if (typeof key === 'string' && /^\d/.test(key)) {
					return view(items[Number(key)]);
				}

				return key === 'length' ? items.length : Reflect.get(array, key);
			},
			has: (array, key) => key in items || key in array,
			getOwnPropertyDescriptor: (array, key) =>
				key !== 'length' && Object.hasOwn(items, key) ? presentProperty : Reflect.getOwnPropertyDescriptor(array, key),
		});

	const objectView = ({entries}: Mapping): JsonP3.JSONValue =>
		new Proxy(
			{},
			{
				get: (_, key) => view(entries.get(String(key))),
				has: (_, key) => entries.has(String(key)),
				ownKeys: () => [...entries.keys()],
				getOwnPropertyDescriptor(_, key) {
					onRead();
					return entries.has(String(key)) ? presentProperty : undefined;
				},
			},
		);

	return view(root);
}

const presentProperty: PropertyDescriptor = {configurable: true, enumerable: true};
