import type {Problem} from '../core/problem.js';
import type {Command} from './command.js';
import {allFlags} from './flags.js';

/** What a manifest has in place of a flag of the mirror. */
const manifestSettings: ReadonlyArray<readonly [flag: RegExp, setting: string]> = [
	[/--escape (all|none)/g, 'escape: $1 in the manifest'],
	[/--format \S*=(\w+)/g, 'format: $1 in a files rule'],
	[/--format\b/g, 'format in a files rule'],
	[/--ignore\b/g, 'a files rule that has ignore: true'],
	[/--partials\b/g, 'partials in the manifest'],
	[/--filters\b/g, 'filters in the manifest'],
];

/** A flag, with the value that follows it if that is one of the flag's choices. */
const flagPattern = /(?<![\w-])--([a-z][a-z-]*[a-z])(?: (all|none|keep|empty|overwrite|replace|\S+=\w+)\b)?/g;

/**
 * The stages that raise problems do not know which command runs them, and word their hints for the mirror. This words
 * a hint for the command that was run, so that it never names a flag that this command would refuse.
 */
export function fitHint(problem: Problem, command: Command): Problem {
	if (problem.hint === undefined || problem.code === 'usage') {
		return problem;
	}

	const flags = allFlags(command.flags);
	const namesOtherFlag = (text: string): boolean =>
		Array.from(text.matchAll(flagPattern)).some(([, name = '']) => !flags.has(name));
	// Such a sentence is about another command line, and says so.
	const isMisleading = (sentence: string): boolean =>
		namesOtherFlag(sentence) && !/\b(?:paramplate|git|npm) [a-z]|\b[Ii]n new\b/.test(sentence);

	const sentences = problem.hint.split(/(?<=\.) (?=[A-Z])/).map(sentence => {
		if (!isMisleading(sentence)) {
			return sentence;
		}

		return command.settingsIn === 'config' ? asConfigKeys(sentence, flags) : asManifestSettings(sentence, command);
	});
	const hint = sentences.filter(sentence => !isMisleading(sentence)).join(' ');
	return {...problem, hint: hint === '' ? undefined : hint};
}

function asManifestSettings(sentence: string, {settingsIn}: Command): string {
	if (settingsIn !== 'manifest') {
		return sentence;
	}

	const reworded = manifestSettings.reduce((text, [flag, setting]) => text.replaceAll(flag, setting), sentence);
	return reworded.replace(/\b([Pp])ass (?=[a-z])/, (_match, initial) => (initial === 'P' ? 'Use ' : 'use '));
}

/** `Pass --arrays replace` becomes `Set arrays: replace in the config`. */
function asConfigKeys(sentence: string, ownFlags: ReadonlyMap<string, unknown>): string {
	const reworded = sentence.replaceAll(flagPattern, (written, name: string, value: string | undefined) => {
		const key = name.replaceAll(/-(\w)/g, (_match, letter: string) => letter.toUpperCase());
		const isSwitch = ['overwrite', 'use-env', 'expand', 'delete'].includes(name);
		const setting = isSwitch ? `${key}: true` : [key, value].filter(Boolean).join(': ');
		return ownFlags.has(name) ? written : `${setting} in the config`;
	});
	return reworded.replace(/^Pass (?=[a-z])/, 'Set ');
}
