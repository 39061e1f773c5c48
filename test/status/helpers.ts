import {status} from '../../source/library/status.js';
import {snapshot} from '../helpers/folders.js';
import type {Workspace} from '../update/helpers.js';

/** The report of a run that is checked to have written nothing. */
export async function statusOf(workspace: Workspace, options = {}) {
	const before = snapshot(workspace.root);
	const report = await status(options);
	workspace.t.deepEqual(snapshot(workspace.root), before);
	return report;
}

/** The files that depart in the one package, which must have no problems. */
export async function driftOf(workspace: Workspace, options = {}) {
	const {packages, problems} = await statusOf(workspace, options);
	workspace.t.deepEqual(problems, []);
	return packages.flatMap(({files}) => files);
}

export const modified = (path: string, ...keys: string[]) => ({
	path,
	state: 'modified',
	...(keys.length > 0 && {keys}),
});

/** A config whose formatter squeezes runs of spaces in text files. */
export const squeezingConfig = {
	'paramplate.config.json': {formatter: [{match: '**/*.txt', run: ['tr', '-s', ' ']}]},
};
