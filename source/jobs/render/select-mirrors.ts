import {didYouMean} from '../../core/did-you-mean.js';
import {childOf} from '../../core/key-path.js';
import {inputError, usageError} from '../../core/problem.js';
import {childrenOf, type Value} from '../../core/value.js';
import type {Config} from '../config/read-config.js';
import {combinationsOf, labelOf, type Combination} from './matrix.js';

/** One mirror of the config: a target, with one combination of its matrix. */
export type ConfiguredMirror = {readonly targetName: string; readonly target: Value; readonly combination: Combination};

export type MirrorSelection = {
	/** Without any, every target is run. */
	readonly targets?: readonly string[];
	/** Each is `KEY=VALUE`. Several values for one key allow any of them. */
	readonly only?: readonly string[];
};

export function listMirrors({value, source}: Config): ConfiguredMirror[] {
	const targets = childOf(value, 'targets');
	const entries = targets ? [...childrenOf(targets)] : [];
	if (entries.length === 0) {
		throw inputError({
			code: 'missing-target',
			message: 'This config has no targets.',
			hint: 'Add one under targets, with its src and its dest.',
			file: source.file,
		});
	}

	return entries.flatMap(([name, target]) =>
		combinationsOf(target).map(combination => ({targetName: String(name), target, combination})),
	);
}

/** The mirrors that the command line asks for. `--only` does not narrow a target whose matrix lacks its key. */
export function selectMirrors(
	mirrors: readonly ConfiguredMirror[],
	{targets = [], only = []}: MirrorSelection,
	config: Config,
): ConfiguredMirror[] {
	refuseUnknownTargets(targets, mirrors, config);
	const named = mirrors.filter(({targetName}) => targets.length === 0 || targets.includes(targetName));
	const wanted = only.map(text => readChoice(text, named));

	function isWanted(key: string, value: Value): boolean {
		const choices = wanted.filter(choice => choice.key === key);
		return choices.length === 0 || choices.some(({label}) => label === labelOf(value));
	}

	const selected = named.filter(({combination}) => [...combination].every(([key, value]) => isWanted(key, value)));
	if (selected.length === 0) {
		throw usageError('No combination has all the values that --only asks for.');
	}

	return selected;
}

function refuseUnknownTargets(names: readonly string[], mirrors: readonly ConfiguredMirror[], config: Config): void {
	const known = [...new Set(mirrors.map(({targetName}) => targetName))];
	const unknown = names.find(name => !known.includes(name));
	if (unknown !== undefined) {
		throw inputError({
			code: 'missing-target',
			message: `There is no target ${unknown}.`,
			hint: didYouMean(unknown, known) ?? `The targets are ${known.join(', ')}.`,
			file: config.source.file,
			line: childOf(config.value, 'targets')?.origin.line,
		});
	}
}

/** A mistyped key or value would select everything or nothing, so it is refused. */
function readChoice(text: string, mirrors: readonly ConfiguredMirror[]): {key: string; label: string} {
	const [, key, label] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
	if (key === undefined || label === undefined) {
		throw usageError(`--only takes KEY=VALUE, such as stage=prod, but got ${text}.`);
	}

	const values = mirrors.flatMap(({combination}) => combination.get(key) ?? []);
	if (values.length === 0) {
		const keys = new Set(mirrors.flatMap(({combination}) => [...combination.keys()]));
		throw usageError(`--only names ${key}, which is no key of a matrix.`, didYouMean(key, keys));
	}

	const labels = [...new Set(values.map(value => labelOf(value)))];
	if (!labels.includes(label)) {
		throw usageError(`--only asks for ${text}, which no matrix has.`, `Choose from ${labels.join(', ')}.`);
	}

	return {key, label};
}
