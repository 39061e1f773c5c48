import test from 'ava';
import fc from 'fast-check';
import {parseKeyPath, valueAt} from '../../source/core/key-path.js';
import {flatMapOf} from '../../source/parameters/flat-map.js';
import {seeded} from '../helpers/properties.js';
import {loadParameters} from './helpers.js';

const scalar = fc.constantFrom(0, 1, '', 'x', true, null);

function trees(...names) {
	const objectOf = child =>
		fc.array(fc.tuple(fc.constantFrom(...names), child), {maxLength: 4}).map(entries => Object.fromEntries(entries));
	const {value} = fc.letrec(tie => ({
		value: fc.oneof({maxDepth: 3}, scalar, objectOf(tie('value')), fc.array(tie('value'), {maxLength: 3})),
	}));
	return objectOf(value);
}

const plainTree = trees('a', 'b', '404', '__proto__', 'constructor');
const dottedTree = trees('a', 'b', 'a.a', 'a.b', 'b.a', 'a.b.a', 'a.[0]');
const kindOf = data => (data === null || typeof data !== 'object' ? 'scalar' : Array.isArray(data) ? 'list' : 'object');

function leavesOf(data, path = []) {
	const entries = kindOf(data) === 'scalar' ? [] : Object.entries(data);
	return entries.length === 0 && path.length > 0
		? [[path.join('.'), JSON.stringify(data)]]
		: entries.flatMap(([key, child]) => leavesOf(child, [...path, Array.isArray(data) ? `[${key}]` : key]));
}

function overlay(earlier, later, arrays) {
	const kind = kindOf(later);
	if (kind !== kindOf(earlier) || kind === 'scalar' || (kind === 'list' && arrays === 'replace')) {
		return later;
	}

	const merged = new Map(Object.entries(earlier));
	for (const [key, child] of Object.entries(later)) {
		merged.set(key, merged.has(key) ? overlay(merged.get(key), child, arrays) : child);
	}

	return kind === 'list' ? [...merged.values()] : Object.fromEntries(merged);
}

const holds = (t, ...parts) => t.notThrowsAsync(fc.assert(fc.asyncProperty(...parts), seeded()));
const same = (left, right) => JSON.stringify(left) === JSON.stringify(right);
const hasErrors = ({problems}) => problems.some(line => line.includes('error:'));

test('flattening loses nothing, and each flat key leads to its value', holds, plainTree, async data => {
	const {root, listing, data: kept} = await loadParameters({params: [data]});
	return (
		same(kept, data) &&
		same(
			listing.parameters.map(({key, value}) => [key, value]),
			leavesOf(data),
		) &&
		[...flatMapOf(root)].every(([key, value]) => valueAt(root, parseKeyPath(key)) === value)
	);
});

test(
	'layering with overwrite agrees with a model',
	holds,
	fc.array(plainTree, {minLength: 1, maxLength: 4}),
	fc.constantFrom('merge', 'replace'),
	async (params, arrays) => {
		const result = await loadParameters({params, arrays, overwrite: true});
		return (
			!hasErrors(result) &&
			same(
				result.data,
				params.reduce((earlier, later) => overlay(earlier, later, arrays)),
			)
		);
	},
);

test('a file laid over itself changes nothing', holds, plainTree, async data => {
	const result = await loadParameters({params: [data, data]});
	return result.problems.length === 0 && same(result.data, data);
});

test('without overwrite, no value is lost in silence', holds, dottedTree, dottedTree, async (earlier, later) => {
	const result = await loadParameters({params: [earlier, later]});
	const given = [earlier, later]
		.flatMap(data => leavesOf(data))
		.filter(([, text]) => !['null', '{}', '[]'].includes(text));
	return hasErrors(result) || given.every(([key, text]) => result.values[key] === text);
});

test('set always wins', holds, dottedTree, fc.constantFrom('a', 'a.b', 'a.b.a', 'b.a'), async (data, key) => {
	const result = await loadParameters({params: [data], set: [`${key}=won`]});
	return hasErrors(result) || result.values[key] === '"won"';
});
