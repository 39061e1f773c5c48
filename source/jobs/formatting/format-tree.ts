import type {Output} from '../../core/output.js';
import {joinName} from '../../core/paths.js';
import type {Problems} from '../../core/problem.js';
import {configsAmong, formattableText, withText} from './entry-text.js';
import type {PlannedConfigs, WorkspaceFormatter} from './workspace-formatter.js';

/** A tree as it is to be written into a folder, which is a real path. Config files in the tree apply to it. */
export async function formatTree(
	tree: readonly Output[],
	folder: string,
	formatter: WorkspaceFormatter | undefined,
	problems: Problems,
): Promise<readonly Output[]> {
	if (!formatter) {
		return tree;
	}

	const files = tree.map(({name, entry}) => ({file: joinName(folder, name), entry}));
	const configs = configsAmong(files, formatter);
	const formatted = await problems.attemptAll(tree, async output => formatOutput(output, folder, formatter, configs));
	problems.throwIfErrors();
	return formatted;
}

export async function formatOutput(
	output: Output,
	folder: string,
	formatter: WorkspaceFormatter,
	configs?: PlannedConfigs,
): Promise<Output> {
	const file = joinName(folder, output.name);
	// A formatter could quote a secret in a message, or respell it so that no update finds it in the file again.
	if (isPrivateOutput(output)) {
		formatter.exempt(file);
		return output;
	}

	const text = formattableText(output.entry);
	if (text === undefined) {
		return output;
	}

	return {...output, entry: withText(output.entry, await formatter.format(text, file, configs))};
}

/** In a package that has a record, a value from the environment counts as a secret. */
export function isPrivateOutput({secret, masked}: Output): boolean {
	return secret === true || masked !== undefined;
}
