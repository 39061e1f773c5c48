import meow, {type AnyFlag} from 'meow';
import {usageError} from '../core/problem.js';
import {allFlags, isSwitch, type Flag, type FlagGroups} from './flags.js';
import {normalizeArguments} from './normalize-arguments.js';

/** A command line, parsed by the flags of its command. */
export class Arguments {
	/** What stands on the line besides flags and their values. */
	readonly positionals: readonly string[];
	/** The name of each flag on the line, in the order typed. */
	readonly #typedNames: readonly string[];
	readonly #values: Readonly<Record<string, unknown>>;

	constructor(argv: readonly string[], groups: FlagGroups) {
		const flags = allFlags(groups);
		const tokens = normalizeArguments(argv, flags);
		this.#typedNames = flagNamesIn(tokens);

		// Each flag that meow is told of adds to the start-up time, so it gets only those that were typed.
		const typedFlags = [...flags].filter(([name]) => this.#typedNames.includes(name));
		const parsed = meow({
			importMeta: import.meta,
			pkg: {name: 'paramplate'},
			argv: tokens,
			autoHelp: false,
			autoVersion: false,
			flags: Object.fromEntries(typedFlags.map(([name, flag]) => [meowKey(name), meowFlag(name, flag)])),
		});
		this.positionals = parsed.input;
		this.#values = parsed.flags;

		for (const [name, flag] of typedFlags) {
			checkValues(name, flag, this.list(name));
		}
	}

	/** Whether a switch is on. */
	has(name: string): boolean {
		const value = this.#values[meowKey(name)];
		return name.startsWith('no-') ? value === false : value === true;
	}

	text(name: string): string | undefined {
		return this.list(name)[0];
	}

	required(name: string): string {
		return this.text(name) ?? missingFlag(name);
	}

	choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
		return choices.find(choice => choice === this.text(name));
	}

	list(name: string): string[] {
		const value = this.#values[meowKey(name)];
		return Array.isArray(value) ? value.map(String) : [];
	}

	/** The values of several flags in the order typed, for flags of which the last one wins. */
	inTypedOrder<Name extends string>(names: readonly Name[]): Array<{name: Name; value: string}> {
		const valuesLeft = new Map(names.map(name => [name, this.list(name)]));
		return this.#typedNames
			.flatMap(typed => names.filter(name => name === typed))
			.map(name => ({name, value: valuesLeft.get(name)?.shift() ?? ''}));
	}
}

export function missingFlag(name: string): never {
	throw usageError(`--${name} is needed.`);
}

function flagNamesIn(tokens: readonly string[]): string[] {
	const end = tokens.includes('--') ? tokens.indexOf('--') : tokens.length;
	return tokens.slice(0, end).flatMap(token => /^--([a-z][^=]*)/.exec(token)?.[1] ?? []);
}

/** To meow, `--dry-run` is `dryRun`, and `--no-hooks` says that `hooks` is false. */
function meowKey(name: string): string {
	return name.replace(/^no-/, '').replaceAll(/-(\w)/g, (_match, letter: string) => letter.toUpperCase());
}

/** Meow gathers every value and judges none, because it would answer a mistake by ending the process. */
function meowFlag(name: string, flag: Flag): AnyFlag {
	return isSwitch(flag) ? {type: 'boolean', default: name.startsWith('no-')} : {type: 'string', isMultiple: true};
}

function checkValues(name: string, {choices, many}: Flag, values: readonly string[]): void {
	const wrongValue = values.find(value => choices && !choices.includes(value));
	if (choices && wrongValue !== undefined) {
		throw usageError(`--${name} cannot be ${wrongValue}.`, `Choose from ${choices.join(', ')}.`);
	}

	if (!many && values.length > 1) {
		throw usageError(`--${name} is given twice.`);
	}
}
