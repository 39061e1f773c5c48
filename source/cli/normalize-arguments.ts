import {didYouMean} from '../core/did-you-mean.js';
import {usageError} from '../core/problem.js';
import {isSwitch, type Flag} from './flags.js';

type KnownFlags = ReadonlyMap<string, Flag>;

/**
 * Rewrites the spellings that meow would misread, and refuses the flags that it would silently accept:
 *
 *     -rfa.json       →  --recursive --file a.json     it takes an attached value for more short flags
 *     --set=a="x"     →  --set a="x"                   it strips quotes after an =
 *     --mark-end -->  →  --mark-end=-->                it takes the value for a flag
 *     -s a b          →  --source a --source b         it gives a flag one value at a time
 */
export function normalizeArguments(argv: readonly string[], flags: KnownFlags): string[] {
	const remaining = [...argv];
	const normalized: string[] = [];
	while (remaining.length > 0 && remaining[0] !== '--') {
		const token = remaining.shift() ?? '';
		normalized.push(...(looksLikeFlag(token) ? normalizeFlag(token, remaining, flags) : [token]));
	}

	return [...normalized, ...remaining];
}

/** `-1` and `-->` do not, so they can be values. */
function looksLikeFlag(token: string): boolean {
	return /^--?[a-z]/i.test(token);
}

/** Takes the flag's values from `remaining`. */
function normalizeFlag(token: string, remaining: string[], flags: KnownFlags): string[] {
	const written = token.startsWith('--') ? token.replace(/=.*/s, '') : token.slice(0, 2);
	const suffix = token.slice(written.length);
	const [name, flag] = findFlag(written, token, flags);
	if (isSwitch(flag)) {
		const isCluster = suffix !== '' && !suffix.startsWith('=');
		return isCluster ? [`--${name}`, ...normalizeFlag(`-${suffix}`, remaining, flags)] : [switchToken(name, suffix)];
	}

	const values = suffix === '' ? [] : [suffix.replace(/^=/, '')];
	while (startsWithValue(remaining) && (values.length === 0 || flag.many === 'greedy')) {
		values.push(remaining.shift() ?? '');
	}

	if (values.length === 0 || values.includes('')) {
		throw usageError(`--${name} needs a value.`);
	}

	return values.flatMap(value => (value.startsWith('-') ? [`--${name}=${value}`] : [`--${name}`, value]));
}

function startsWithValue([next]: readonly string[]): boolean {
	return next !== undefined && next !== '--' && !looksLikeFlag(next);
}

function findFlag(written: string, token: string, flags: KnownFlags): [name: string, flag: Flag] {
	const found = [...flags].find(([name, {short}]) => written === `--${name}` || written === `-${short}`);
	if (found) {
		return found;
	}

	const longFlags = Array.from(flags.keys(), name => `--${name}`);
	const mayBeParameter = flags.has('set') && written.startsWith('--');
	const parameterHint = `For a parameter, pass --set ${written.slice(2)}=…, and for the flags, --help.`;
	const hint = didYouMean(token.replace(/=.*/s, ''), longFlags) ?? (mayBeParameter ? parameterHint : undefined);
	throw usageError(`${written} is not a flag of this command.`, hint);
}

/** Scripts write `--delete=false`. Meow would read any other value as false too. */
function switchToken(name: string, suffix: string): string {
	const isBoolean = !name.startsWith('no-') && (suffix === '=true' || suffix === '=false');
	if (suffix !== '' && !isBoolean) {
		throw usageError(`--${name} takes no value.`);
	}

	return `--${name}${suffix}`;
}
