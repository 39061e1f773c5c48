import {didYouMean} from '../core/did-you-mean.js';
import {usageError} from '../core/problem.js';
import {isSwitch, type Flag} from './flags.js';

type SpelledOut = {
	readonly tokens: string[];
	/** The flags that are there. */
	readonly named: ReadonlyMap<string, Flag>;
	/** Each name with its value, in the order typed. */
	readonly valued: ReadonlyArray<readonly [string, string]>;
};

/**
The command line with every flag known, long, and beside a value that it accepts.
Left to itself, meow would print and exit on a mistake, and would take the mark `-->` for a flag.
*/
export function spellOut(argv: readonly string[], flags: ReadonlyMap<string, Flag>): SpelledOut {
	const queue = [...argv];
	const tokens: string[] = [];
	const named = new Map<string, Flag>();
	const valued: Array<[string, string]> = [];
	for (let token = queue.shift(); token !== undefined; token = queue.shift()) {
		if (token === '--' || !looksLikeFlag(token)) {
			tokens.push(token, ...(token === '--' ? queue.splice(0) : []));
			continue;
		}

		const {name, flag, attached} = identify(token, flags, queue);
		named.set(name, flag);
		if (isSwitch(flag)) {
			tokens.push(switchToken(name, attached));
			continue;
		}

		for (const value of valuesOf(name, flag, attached, queue)) {
			checkValue(name, flag, value, valued);
			valued.push([name, value]);
			tokens.push(...(value.startsWith('-') ? [`--${name}=${value}`] : [`--${name}`, value]));
		}
	}

	return {tokens, named, valued};
}

function looksLikeFlag(token: string): boolean {
	return /^--?[a-z]/i.test(token);
}

/** The rest of a cluster such as `-rp` goes back onto the queue. */
function identify(
	token: string,
	flags: ReadonlyMap<string, Flag>,
	queue: string[],
): {name: string; flag: Flag; attached?: string} {
	const [, written = '', rest = ''] = (token.startsWith('--') ? /^([^=]*)(.*)$/s : /^(..)(.*)$/s).exec(token) ?? [];
	const [name, flag] = [...flags].find(([long, {short}]) => written === `--${long}` || written === `-${short}`) ?? [];
	if (name === undefined || !flag) {
		const asParameter =
			flags.has('set') && written.startsWith('--')
				? `For a parameter, pass --set ${written.slice(2)}=…, and for the flags, --help.`
				: undefined;
		throw usageError(
			`${written} is not a flag of this command.`,
			didYouMean(
				token.replace(/=.*/s, ''),
				Array.from(flags.keys(), known => `--${known}`),
			) ?? asParameter,
		);
	}

	const isCluster = rest !== '' && !rest.startsWith('=') && isSwitch(flag);
	if (isCluster) {
		queue.unshift(`-${rest}`);
	}

	return {name, flag, attached: rest === '' || isCluster ? undefined : rest.replace(/^=/, '')};
}

function switchToken(name: string, attached: string | undefined): string {
	if (attached === undefined) {
		return `--${name}`;
	}

	if (name.startsWith('no-') || (attached !== 'true' && attached !== 'false')) {
		throw usageError(`--${name} takes no value.`);
	}

	return `--${name}=${attached}`;
}

function valuesOf(name: string, {many}: Flag, attached: string | undefined, queue: string[]): string[] {
	const available = queue.findIndex(token => token === '--' || looksLikeFlag(token));
	const wanted = many === 'greedy' ? queue.length : Number(attached === undefined);
	const values = [
		...(attached === undefined ? [] : [attached]),
		...queue.splice(0, available === -1 ? wanted : Math.min(wanted, available)),
	];
	if (values.length === 0 || values.includes('')) {
		throw usageError(`--${name} needs a value.`);
	}

	return values;
}

function checkValue(
	name: string,
	{choices, many}: Flag,
	value: string,
	earlier: ReadonlyArray<[string, string]>,
): void {
	if (choices && !choices.includes(value)) {
		throw usageError(`--${name} cannot be ${value}.`, `Choose from ${choices.join(', ')}.`);
	}

	if (!many && earlier.some(([other]) => other === name)) {
		throw usageError(`--${name} is given twice.`);
	}
}
