import {isScalar, type Value} from './value.js';

/** The way to a value: a string for each object key, a number for each list index. */
export type KeyPath = ReadonlyArray<string | number>;

/** The flat key of a path, such as `users.[0].name`. */
export function flatKey(path: KeyPath): string {
	return path.map(step => flatStep(step)).join('.');
}

export function flatStep(step: string | number): string {
	return typeof step === 'number' ? `[${step}]` : step;
}

/** Reads `a.b`, `a.[0]`, `a[0]`, `a.[b.c]` and `a["b c"]`. Gives nothing for a key with an empty or unclosed step. */
export function parseKeyPath(key: string): KeyPath | undefined {
	const stepPattern = /(?:^|(?<!^)\.)([^.[\]]+)|(?:(?<!^)\.)?\[(?:"((?:[^"\\]|\\.)*)"|'([^']*)'|([^\]]+))]/y;
	const text = key.normalize();
	const path: Array<string | number> = [];
	while (stepPattern.lastIndex < text.length) {
		const match = stepPattern.exec(text);
		if (!match) {
			return undefined;
		}

		const [, name, doubleQuoted, singleQuoted, bracketed = ''] = match;
		path.push(
			name ?? doubleQuoted?.replaceAll(/\\(["\\])/g, '$1') ?? singleQuoted ?? listIndex(bracketed) ?? bracketed,
		);
	}

	return path.length > 0 ? path : undefined;
}

/** Whether one key of an object spells several levels, as `db.host` and `envs[0]` do. */
export function isCompound(key: string): boolean {
	return key.includes('.') || /.\[\d+]/.test(key);
}

/** A path with each compound key taken apart. */
export function levelsOf(path: KeyPath): KeyPath {
	return path.flatMap<string | number>(step =>
		typeof step === 'string' && isCompound(step) ? step.split(/\.|(?<=[^.])(?=\[\d+])/) : step,
	);
}

/** The index that a step names, however it is spelled: `0`, `"0"` or `"[0]"`. */
export function listIndex(step: string | number): number | undefined {
	if (typeof step === 'number') {
		return step;
	}

	const digits = /^\[\d+]$/.test(step) ? step.slice(1, -1) : step;
	return /^(?:0|[1-9]\d{0,14})$/.test(digits) ? Number(digits) : undefined;
}

export function childOf(parent: Value, step: string | number): Value | undefined {
	if (isScalar(parent)) {
		return undefined;
	}

	return parent.kind === 'object' ? parent.entries.get(String(step)) : parent.items[listIndex(step) ?? -1];
}

/** The value with this flat key, whether its dots are levels or parts of a name. */
export function valueAt(root: Value, path: KeyPath): Value | undefined {
	const exact = valueAtExactPath(root, path);
	if (exact || !mayBeSpelledOtherwise(root, path)) {
		return exact;
	}

	const spelling = spellingOf(root, path);
	return spelling && valueAtExactPath(root, spelling);
}

/** The path under which `root` holds this flat key: `db.host` may be `['db', 'host']` or `['db.host']`. */
export function spellingOf(root: Value, path: KeyPath): KeyPath | undefined {
	return search(root, path.some(step => isCompound(String(step))) ? levelsOf(path) : path, 0);
}

/** The value at exactly this path. */
export function valueAtExactPath(root: Value, path: KeyPath): Value | undefined {
	let value: Value | undefined = root;
	for (const step of path) {
		value &&= childOf(value, step);
	}

	return value;
}

/** Inside sections most look-ups miss, so a miss has to be cheap. */
function mayBeSpelledOtherwise(root: Value, path: KeyPath): boolean {
	return !isScalar(root) && (path.length > 1 || !/^[\w@-]*$/.test(flatKey(path)));
}

function search(parent: Value, words: KeyPath, from: number): KeyPath | undefined {
	if (from === words.length) {
		return [];
	}

	const last = parent.kind === 'object' ? words.length : from + 1;
	let [bare, flat, tight] = ['', '', ''];
	for (let to = from + 1; to <= last; to++) {
		const [dot, word] = [to > from + 1 ? '.' : '', words[to - 1] ?? ''];
		bare += dot + word;
		flat += dot + flatStep(word);
		tight += dot !== '' && listIndex(word) !== undefined ? `[${listIndex(word)}]` : dot + flatStep(word);
		for (const step of spellings(bare, flat, tight)) {
			const child = childOf(parent, step);
			const rest = child && search(child, words, to);
			if (rest) {
				return [parent.kind === 'list' ? (listIndex(step) ?? step) : step, ...rest];
			}
		}
	}

	return undefined;
}

/** An index may be `a.0`, `a.[0]` or `a[0]`. Paths are composed when they are read, but a key may have its accents apart. */
function spellings(bare: string, flat: string, tight: string): string[] {
	const composed = bare === flat && flat === tight ? [flat] : [bare, flat, tight];
	return /[^\0-\u007F]/.test(flat) && flat.normalize('NFD') !== flat ? [...composed, flat.normalize('NFD')] : composed;
}
