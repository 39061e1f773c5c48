import {usageError} from '../../core/problem.js';
import {isScalar, type Value} from '../../core/value.js';
import {readAssignment, readFileAssignment, readKey, type Assignment} from '../../parameters/assignment.js';
import {arrayPolicies} from '../../parameters/layering.js';
import {escapePolicies, missingPolicies} from '../../template/index.js';
import type {Config} from '../config/read-config.js';
import type {MirrorRequest} from '../mirror/render-mirror.js';
import {existingPolicies} from '../write-tree.js';
import type {ConfiguredMirror} from './select-mirrors.js';
import {TargetOptions} from './target-options.js';

/** Translates one mirror of the config into the request that the same flags would give. */
export function mirrorRequestFor(mirror: ConfiguredMirror, config: Config): MirrorRequest {
	const options = new TargetOptions(mirror, config);
	if (options.text('dest') === '-') {
		throw usageError('A target cannot print, so its dest cannot be -.');
	}

	// A key of the matrix may be there only for the target's paths, so no template needs to read it.
	const matrixValues = Array.from(mirror.combination, ([key, value]) => ({
		path: readKey(key, 'matrix'),
		value,
		mayBeUnread: true,
	}));
	return {
		src: options.path('src') ?? '',
		dest: options.path('dest') ?? '',
		params: options.inputs('params'),
		assignments: [...assignmentsOf(options), ...matrixValues],
		overwrite: options.isOn('overwrite'),
		arrays: options.choice('arrays', arrayPolicies),
		useEnv: options.isOn('useEnv'),
		expand: options.isOn('expand'),
		secret: options.texts('secret'),
		validator: options.inputs('validator'),
		schema: options.inputs('schema')[0],
		missing: options.choice('missing', missingPolicies),
		escape: options.choice('escape', escapePolicies),
		markStart: options.text('markStart'),
		markEnd: options.text('markEnd'),
		filterModule: options.path('filters'),
		partials: options.path('partials') ?? partialTextsOf(options),
		structured: options.texts('structured'),
		format: options.texts('format'),
		outputSchema: options.items('outputSchema').map(item => withResolvedFile(item, options)),
		ext: options.text('ext'),
		ignore: options.texts('ignore'),
		existing: options.choice('existing', existingPolicies),
		delete: options.isOn('delete'),
		prune: options.isOn('prune'),
	};
}

/** The files and folders that the config names as inputs of a mirror. None of them is read. */
export function inputPathsOf(mirror: ConfiguredMirror, config: Config): string[] {
	const options = new TargetOptions(mirror, config);
	const pairs = [...options.items('setFile'), ...options.items('outputSchema')];
	const inputs = [
		...['src', 'filters', 'partials'].map(key => options.path(key)),
		...['params', 'validator', 'schema'].flatMap(key => options.inputs(key)),
		...pairs.map(pair => options.resolve(splitOffFile(pair, options).file)),
	];
	return inputs.filter(input => typeof input === 'string');
}

/** In the library's order: `setJson`, `setFile`, and then `set`. */
function assignmentsOf(options: TargetOptions): Assignment[] {
	// Under `expand`, tags in values are rendered later, and may name any parameter.
	const render = (value: Value): Value => (options.isOn('expand') ? value : options.render(value));
	const textsOf = (key: string): string[] =>
		options
			.items(key)
			.filter(item => isScalar(item))
			.map(item => render(item))
			.flatMap(item => (isScalar(item) ? item.text : []));

	return [
		...textsOf('setJson').map(text => readAssignment('--set-json', text)),
		...options.items('setFile').map(item => readFileAssignment(withResolvedFile(item, options))),
		...textsOf('set').map(text => readAssignment('--set', text)),
		...options.entries('set').map(([key, value]) => ({path: readKey(key, 'set'), value: render(value)})),
	];
}

/** In `KEY=FILE` or `GLOB=FILE`, makes the file's path start at the config. */
function withResolvedFile(item: Value, options: TargetOptions): string {
	const {start, file} = splitOffFile(item, options);
	return start === '' ? file : start + options.resolve(file);
}

/** `start` ends with the `=`, and is empty if there is none. */
function splitOffFile(item: Value, options: TargetOptions): {start: string; file: string} {
	const text = options.renderPath(item);
	const fileStart = text.indexOf('=') + 1;
	return {start: text.slice(0, fileStart), file: text.slice(fileStart)};
}

function partialTextsOf(options: TargetOptions): Record<string, string> | undefined {
	const entries = options.entries('partials').map(([name, text]) => [name, isScalar(text) ? text.text : ''] as const);
	return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
