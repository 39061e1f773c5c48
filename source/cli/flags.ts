/** One flag of a command. Both the parser and the help text are made from these. */
export type Flag = {
	readonly about: string;
	/** What the help calls its value. A flag with neither this nor choices is a switch. */
	readonly takes?: string;
	readonly choices?: readonly string[];
	/** `repeated` may be given several times, and `greedy` also takes every word up to the next flag. */
	readonly many?: 'repeated' | 'greedy';
	readonly short?: string;
};

/** By name, as it is typed after `--`. */
export type Flags = Readonly<Record<string, Flag>>;

/** By the heading that they have in the help. */
export type FlagGroups = Readonly<Record<string, Flags>>;

export function allFlags(groups: FlagGroups): Map<string, Flag> {
	return new Map(Object.values(groups).flatMap(group => Object.entries(group)));
}

export function isSwitch({takes, choices}: Flag): boolean {
	return takes === undefined && choices === undefined;
}
