import {renderTargets, type RenderTargetsRequest} from '../../jobs/render/render-targets.js';
import type {Arguments} from '../arguments.js';
import type {Command} from '../command.js';
import {assignmentFlags, assignmentsOf, outputFlags, previewFlags, previewOptions} from '../shared-flags.js';
import {keepWatching} from '../watch.js';

export const command: Command = {
	usage: 'render [TARGET…]',
	about: 'Runs the mirrors that paramplate.config.yaml names, or all of them. A run that fails changes nothing.',
	examples: ['render', 'render deploy --only stage=prod --diff'],
	commonFlags: ['only', 'set', 'diff', 'check'],
	positionals: {least: 0, most: Number.POSITIVE_INFINITY},
	settingsIn: 'config',
	flags: {
		Rendering: {
			only: {takes: 'KEY=VALUE', many: 'repeated', about: 'only these combinations of a matrix'},
			config: {takes: 'FILE', about: "the config, if it is not the one at the workspace's root"},
			...assignmentFlags,
			watch: {about: 'render again whenever an input changes'},
		},
		Output: {...previewFlags, ...outputFlags},
	},
	async run(given, session) {
		const request = requestOf(given);
		if (given.has('watch')) {
			// The request is made anew for each run, since it holds the text of each `--set-file`.
			return keepWatching(async host => renderTargets(requestOf(given), host), request, session);
		}

		return session.printReport(await renderTargets(request, session.host()), request);
	},
};

function requestOf(given: Arguments): RenderTargetsRequest {
	return {
		...previewOptions(given),
		targets: given.positionals,
		only: given.list('only'),
		config: given.text('config'),
		assignments: assignmentsOf(given),
	};
}
