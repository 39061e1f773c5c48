import {childOf, flatKey, type KeyPath} from '../../core/key-path.js';
import {nearest} from '../../core/did-you-mean.js';
import type {Mapping, Value} from '../../core/value.js';

/** Hints stop once this many of an object's keys were compared, since many typos among many keys would take minutes. */
const maxComparisons = 1_000_000;

const nearestKeysByObject = new WeakMap<Mapping, Map<string, string | undefined>>();

/** The path with each unknown name replaced by the nearest key at its level, if that leads to a value. */
export function correctPath(value: Value, path: KeyPath): KeyPath | undefined {
	const [step, ...rest] = path;
	if (step === undefined) {
		return [];
	}

	const key = childOf(value, step) ? step : nearestKey(value, String(step));
	const child = key === undefined ? undefined : childOf(value, key);
	const below = child && correctPath(child, rest);
	if (key !== undefined && below) {
		return [key, ...below];
	}

	// The whole path may be one key with dots in it.
	const dotted = rest.length > 0 ? nearestKey(value, flatKey(path)) : undefined;
	return dotted === undefined ? undefined : [dotted];
}

function nearestKey(value: Value, name: string): string | undefined {
	if (value.kind !== 'object') {
		return undefined;
	}

	const nearestKeys = nearestKeysByObject.get(value) ?? new Map<string, string | undefined>();
	if (!nearestKeys.has(name) && nearestKeys.size * value.entries.size < maxComparisons) {
		nearestKeys.set(name, nearest(name, value.entries.keys()));
		nearestKeysByObject.set(value, nearestKeys);
	}

	return nearestKeys.get(name);
}
