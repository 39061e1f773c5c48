import {usageError} from '../../core/problem.js';
import {mirror, type MirrorRequest} from '../../jobs/mirror/mirror.js';
import {isPreview} from '../../jobs/report.js';
import {escapePolicies, existingPolicies, missingPolicies} from '../../jobs/request-parts.js';
import type {Arguments} from '../arguments.js';
import type {Command} from '../command.js';
import {
	markFlags,
	outputFlags,
	parameterFlags,
	parameterRequest,
	previewFlags,
	previewOptions,
} from '../shared-flags.js';
import {keepWatching} from '../watch.js';

export const command: Command = {
	usage: '--params FILES --src FOLDER --dest FOLDER',
	about: 'Mirrors a folder, and renders its templates from validated parameters. A run that fails changes nothing.',
	examples: [
		'--params base.yaml,prod.yaml --overwrite --src config --dest build',
		'--set name=cart --src app.yaml.pp --dest -',
	],
	commonFlags: ['src', 'dest', 'params', 'set', 'overwrite', 'schema', 'diff', 'check'],
	flags: {
		Files: {
			src: {takes: 'PATH', about: 'a folder, or one template'},
			dest: {takes: 'PATH', about: 'where it goes; the same as --src renders in place, and - prints one template'},
			ext: {takes: 'EXTENSION', about: 'what the names of templates end in (default .pp)'},
			ignore: {takes: 'GLOB', many: 'repeated', about: 'leave these out'},
			existing: {choices: existingPolicies, about: 'what to do with a file that differs (default overwrite)'},
			delete: {about: 'remove the other files in --dest'},
			prune: {about: 'in place, remove each template whose tags got no warning'},
			watch: {about: 'render again whenever an input changes'},
		},
		Parameters: parameterFlags,
		Templates: {
			missing: {choices: missingPolicies, about: 'what becomes of a tag without a value (default error)'},
			escape: {choices: escapePolicies, about: 'escape values for the format of each file (default auto)'},
			format: {
				takes: 'GLOB=NAME',
				many: 'repeated',
				about: 'name the format of these outputs; text turns escaping and parsing off',
			},
			'output-schema': {takes: 'GLOB=FILE', many: 'repeated', about: 'a JSON Schema that these outputs must fit'},
			partials: {takes: 'FOLDER', about: 'where {{> name }} finds its text'},
			structured: {
				takes: 'GLOB',
				many: 'repeated',
				about: 'parse these templates as JSON or YAML, and render their strings',
			},
			filters: {takes: 'FILE', about: 'a JavaScript module whose exported functions are filters'},
			...markFlags,
		},
		Output: {...previewFlags, ...outputFlags, version: {short: 'v', about: 'show the version'}},
	},
	async run(given, session) {
		const request = requestOf(given);
		if (request.dest === '-' && (isPreview(request) || given.has('json') || given.has('watch'))) {
			throw usageError(
				'--dest - prints the file itself, so it does not go with --dry-run, --diff, --check, --json or --watch.',
			);
		}

		if (given.has('watch')) {
			checkWatchable(request);
			// The request is made anew for each run, since it holds the text of each `--set-file`.
			return keepWatching(async host => mirror(requestOf(given), host), request, session);
		}

		const {printed, ...report} = await mirror(request, session.host());
		return printed ? session.printResult(report, () => printed) : session.printReport(report, request);
	},
};

function requestOf(given: Arguments): MirrorRequest {
	return {
		...parameterRequest(given),
		...previewOptions(given),
		src: given.required('src'),
		dest: given.required('dest'),
		ext: given.text('ext'),
		ignore: given.list('ignore'),
		existing: given.choice('existing', existingPolicies),
		delete: given.has('delete'),
		prune: given.has('prune'),
		missing: given.choice('missing', missingPolicies),
		escape: given.choice('escape', escapePolicies),
		format: given.list('format'),
		outputSchema: given.list('output-schema'),
		partials: given.text('partials'),
		structured: given.list('structured'),
		filterModule: given.text('filters'),
		markStart: given.text('mark-start'),
		markEnd: given.text('mark-end'),
	};
}

/** Standard input, and the names that shells give to `<(…)`. */
const pipeName = /^(?:-|\/dev\/stdin|\/(?:dev|proc\/self)\/fd\/\d+)$/;

function checkWatchable({prune, params = [], validator = [], schema}: MirrorRequest): void {
	if (prune) {
		throw usageError('--watch does not go with --prune.');
	}

	const isPipe = (input: unknown): boolean => typeof input === 'string' && pipeName.test(input);
	if ([...params, ...validator, schema].some(input => isPipe(input))) {
		throw usageError('--watch cannot read standard input or <(…), which come only once.');
	}
}
