import fs from 'node:fs';
import path from 'node:path';
import configSchema from '../../../paramplate.config.schema.json' with {type: 'json'};
import {displayPath} from '../../core/display-path.js';
import {childOf} from '../../core/key-path.js';
import {limits} from '../../core/limits.js';
import type {SourceText} from '../../core/place.js';
import {inputError, Problems} from '../../core/problem.js';
import {isScalar, mappingValue, type Value} from '../../core/value.js';
import {decodeData, readBytes} from '../../files/read.js';
import {readData} from '../../formats/table.js';
import type {JobRun} from '../job-run.js';

export const configNames = ['paramplate.config.yaml', 'paramplate.config.yml', 'paramplate.config.json'];

/** A workspace's config. It fits paramplate.config.schema.json, the schema that editors use too. */
export type Config = {
	/** Where its paths start. */
	readonly folder: string;
	readonly source: SourceText;
	readonly value: Value;
	/** Globs, from `folder`, for the packages that must have a record. */
	readonly recorded: readonly string[];
};

/** Reads the file that `--config` names, or else the one at the workspace's root, if there is one. */
export async function readConfig(given: string | undefined, root: string, run: JobRun): Promise<Config | undefined> {
	const file = given === undefined ? findConfig(root) : path.resolve(given);
	if (file === undefined) {
		return undefined;
	}

	run.noteInput(file);
	const bytes = readBytes(file, {name: 'config', limit: limits.parameterFileBytes});
	const source = decodeData(bytes, displayPath(file));
	const data = await readData(source.text, source.file);
	const value = data && data.kind !== 'null' ? data : mappingValue([], {file: source.file});
	await checkAgainstSchema(value, run);
	return {folder: path.dirname(file), source, value, recorded: textsIn(childOf(value, 'recorded'))};
}

/** Gives the config of the workspace with this root. */
export type ConfigReader = (root: string) => Promise<Config | undefined>;

/** For a run whose packages may lie in several workspaces. It reads each one's config once, on first use. */
export function configReader(given: string | undefined, run: JobRun): ConfigReader {
	const configsByRoot = new Map<string, Promise<Config | undefined>>();
	return async root => {
		const config = configsByRoot.get(root) ?? readConfig(given, root, run);
		configsByRoot.set(root, config);
		return config;
	};
}

function findConfig(root: string): string | undefined {
	const [file, second] = configNames.map(name => path.join(root, name)).filter(candidate => fs.existsSync(candidate));
	if (file !== undefined && second !== undefined) {
		throw inputError({
			code: 'bad-config',
			message: `This workspace has a second config, ${path.basename(second)}.`,
			hint: 'Keep one of them.',
			file: displayPath(file),
		});
	}

	return file;
}

async function checkAgainstSchema(value: Value, run: JobRun): Promise<void> {
	const schema = await run.parameterFiles.schema(configSchema);
	const problems = new Problems();
	for (const details of schema.check({value, keepsKeys: true})) {
		problems.error({...details, file: value.origin.file, code: 'bad-config'});
	}

	problems.throwIfErrors();
}

/** The items of a list of texts. */
export function textsIn(list: Value | undefined): string[] {
	const items = list?.kind === 'list' ? list.items : [];
	return items.flatMap(item => (isScalar(item) ? item.text : []));
}
