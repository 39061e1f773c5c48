import meow from 'meow';
import {usageError} from '../core/problem.js';
import {allFlags, isSwitch, type FlagGroups} from './flags.js';
import {spellOut} from './spell-out.js';

/** A command line, read by the flags of its command. */
export class Arguments {
	readonly words: readonly string[];
	/** The flags that took a value, in the order typed. */
	readonly inOrder: ReadonlyArray<readonly [name: string, value: string]>;
	readonly #values: Readonly<Record<string, unknown>>;

	constructor(argv: readonly string[], groups: FlagGroups) {
		const {tokens, named, valued} = spellOut(argv, allFlags(groups));
		const parsed = meow({
			importMeta: import.meta,
			pkg: {name: 'paramplate'},
			argv: tokens,
			autoHelp: false,
			autoVersion: false,
			// Each flag that meow is told of adds to the start-up time.
			flags: Object.fromEntries(
				[...named].map(([name, flag]) => [
					keyOf(name),
					isSwitch(flag)
						? {type: 'boolean', default: name.startsWith('no-')}
						: {type: 'string', isMultiple: flag.many !== undefined},
				]),
			),
		});
		this.words = parsed.input;
		this.inOrder = valued;
		this.#values = parsed.flags;
	}

	has(name: string): boolean {
		return this.#values[keyOf(name)] === !name.startsWith('no-');
	}

	text(name: string): string | undefined {
		const value = this.#values[keyOf(name)];
		return typeof value === 'string' ? value : undefined;
	}

	required(name: string): string {
		return this.text(name) ?? missingFlag(name);
	}

	list(name: string): string[] {
		const value = this.#values[keyOf(name)];
		return Array.isArray(value) ? value.map(String) : [];
	}

	choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
		return choices.find(choice => choice === this.text(name));
	}
}

export function missingFlag(name: string): never {
	throw usageError(`--${name} is needed.`);
}

/** `--no-hooks` is the parser's way to say that `hooks` is false. */
function keyOf(name: string): string {
	return name.replace(/^no-/, '').replaceAll(/-(\w)/g, (_match, letter: string) => letter.toUpperCase());
}
