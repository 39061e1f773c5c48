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

/** A name, with a dot before it unless it comes first. */
const nameStep = /(?:^|(?<!^)\.)([^.[\]]+)/;
/** `["text"]`, `['text']` or `[text]`, with or without a dot before it. */
const bracketStep = /(?:(?<!^)\.)?\[(?:"((?:[^"\\]|\\.)*)"|'([^']*)'|([^\]]+))]/;
const stepPattern = new RegExp(`${nameStep.source}|${bracketStep.source}`, 'y');

/** Reads `a.b`, `a.[0]`, `a[0]`, `a.[b.c]` and `a["b c"]`. Gives nothing for a key with an empty or unclosed step. */
export function parseKeyPath(key: string): KeyPath | undefined {
	const text = key.normalize();
	const path: Array<string | number> = [];
	stepPattern.lastIndex = 0;
	while (stepPattern.lastIndex < text.length) {
		const match = stepPattern.exec(text);
		if (!match) {
			return undefined;
		}

		const [, name, doubleQuoted, singleQuoted, bracketed = ''] = match;
		const quoted = doubleQuoted?.replaceAll(/\\(["\\])/g, '$1') ?? singleQuoted;
		path.push(name ?? quoted ?? listIndex(bracketed) ?? bracketed);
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
	const hasCompoundStep = path.some(step => isCompound(String(step)));
	return findSpelling(root, hasCompoundStep ? levelsOf(path) : path, 0);
}

/** The value at exactly this path. */
export function valueAtExactPath(root: Value, path: KeyPath): Value | undefined {
	let value: Value | undefined = root;
	for (const step of path) {
		value &&= childOf(value, step);
	}

	return value;
}

/** One plain name has no other spelling. Inside sections most look-ups miss, so this spares them the search. */
function mayBeSpelledOtherwise(root: Value, path: KeyPath): boolean {
	return !isScalar(root) && (path.length > 1 || !/^[\w@-]*$/.test(flatKey(path)));
}

/** Tries the levels from `start` on as keys of `parent`: first one level alone, then two as one key, and so on. */
function findSpelling(parent: Value, levels: KeyPath, start: number): KeyPath | undefined {
	if (start === levels.length) {
		return [];
	}

	// Only an object's key can hold several levels.
	const lastEnd = parent.kind === 'object' ? levels.length : start + 1;
	let key: CompoundKey | undefined;
	for (let end = start + 1; end <= lastEnd; end++) {
		key = appendLevel(key, levels[end - 1] ?? '');
		for (const candidate of spellingsOfKey(key)) {
			const child = childOf(parent, candidate);
			const rest = child && findSpelling(child, levels, end);
			if (rest) {
				const step = parent.kind === 'list' ? (listIndex(candidate) ?? candidate) : candidate;
				return [step, ...rest];
			}
		}
	}

	return undefined;
}

/** One key in the three ways to write an index: `a.0`, `a.[0]` and `a[0]`. */
type CompoundKey = {readonly dotted: string; readonly flat: string; readonly bracketed: string};

function appendLevel(key: CompoundKey | undefined, level: string | number): CompoundKey {
	if (!key) {
		return {dotted: String(level), flat: flatStep(level), bracketed: flatStep(level)};
	}

	const index = listIndex(level);
	return {
		dotted: `${key.dotted}.${level}`,
		flat: `${key.flat}.${flatStep(level)}`,
		bracketed: index === undefined ? `${key.bracketed}.${level}` : `${key.bracketed}[${index}]`,
	};
}

/** A path has its accents composed when it is parsed, but a key that was saved on macOS may have them apart. */
function spellingsOfKey({dotted, flat, bracketed}: CompoundKey): string[] {
	const composed = dotted === flat && flat === bracketed ? [flat] : [dotted, flat, bracketed];
	const decomposed = /[^\0-\u007F]/.test(flat) ? flat.normalize('NFD') : flat;
	return decomposed === flat ? composed : [...composed, decomposed];
}
