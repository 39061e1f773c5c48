/** What an option may be. `name` completes the sentence "The option must be …". */
export type OptionType = {
	readonly name: string;
	readonly accepts: (value: unknown) => boolean;
	readonly isRequired?: boolean;
};

/** Every option of a function, and no other. */
export type Table<Options> = Readonly<Record<keyof Options, OptionType>>;

const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null;
/** A list or a Map has no members by name, and would pass for an empty object. */
export const isRecord = (value: unknown): value is object => isObject(value) && !(Symbol.iterator in value);
const isText = (value: unknown): boolean => typeof value === 'string' && value !== '';

export const flag: OptionType = {name: 'true or false', accepts: value => typeof value === 'boolean'};
export const text: OptionType = {name: 'a string that is not empty', accepts: isText};
export const required: OptionType = {...text, isRequired: true};
export const source: OptionType = {
	name: 'a file name or an object',
	accepts: value => isText(value) || isObject(value),
};
export const oneOf = (choices: readonly unknown[]): OptionType => ({
	name: `one of ${choices.join(', ')}`,
	accepts: value => choices.includes(value),
});
export const several = ({name, accepts}: OptionType): OptionType => ({
	name: `${name}, or a list of them`,
	accepts: value => [value].flat().every(item => accepts(item)),
});
export const either = (one: OptionType, other: OptionType): OptionType => ({
	name: `${one.name}, or ${other.name}`,
	accepts: value => one.accepts(value) || other.accepts(value),
});
export const objectOf = (type: string): OptionType => ({
	name: `an object of ${type}s`,
	accepts: value => isRecord(value) && Object.values(value).every(item => typeof item === type),
});
