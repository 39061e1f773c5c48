import {once} from 'node:events';
import fs from 'node:fs';
import nodeModule from 'node:module';
import {pathToFileURL} from 'node:url';
import {types} from 'node:util';
import {displayPath} from '../../core/display-path.js';
import {importModule} from '../../core/libraries.js';
import {interruptedError} from '../../core/pacing.js';
import {fromPlain} from '../../core/plain-data.js';
import {inputError} from '../../core/problem.js';
import type {Value} from '../../core/value.js';
import {tryReading} from '../../files/read.js';
import {describeFailure, lineOfFailure} from './describe-failure.js';

export type ModuleExports = Readonly<Record<string, unknown>>;

/**
 * Runs a JavaScript file of data, and gives its default export, or else its named ones. `role` is what messages call
 * the file, such as "parameter file".
 */
export async function runScript(file: string, role: string, signal?: AbortSignal): Promise<Value | undefined> {
	const {result, code} = await runReportingFailure(file, role, loadData, signal);
	return fromPlain(result, {file: displayPath(file)}, error => describeFailure(error, code));
}

/** Runs a JavaScript file, and gives its exports as they are. */
export async function importScript(file: string, role: string, signal?: AbortSignal): Promise<ModuleExports> {
	const {result} = await runReportingFailure(file, role, loadModule, signal);
	return result;
}

async function runReportingFailure<Result>(
	file: string,
	role: string,
	load: (realFile: string) => Promise<Result>,
	signal: AbortSignal | undefined,
): Promise<{result: Result; code: string}> {
	const realFile = tryReading(file, role, () => fs.realpathSync(file));
	const code = tryReading(file, role, () => fs.readFileSync(file, 'utf8'));
	try {
		return {result: await unlessStalledOrAborted(async () => load(realFile), signal), code};
	} catch (error) {
		if (signal?.aborted) {
			throw interruptedError();
		}

		await ignoreRepeatedRejection(error);
		throw inputError({
			code: 'script-failed',
			message: `This ${role} failed: ${describeFailure(error, code)}`,
			file: displayPath(file),
			line: await lineOfFailure(error, realFile),
		});
	}
}

async function loadData(file: string): Promise<unknown> {
	const main = mainExportOf(await loadModule(file));
	return typeof main === 'function' ? (Reflect.apply(main, undefined, []) as unknown) : main;
}

async function loadModule(file: string): Promise<ModuleExports> {
	// webpack would take over a `createRequire` that is imported by name, and a variable called `require`.
	const requireFile = nodeModule.createRequire(file);
	// Node caches a module for the life of the process, but a later run must see a new version of the file.
	delete requireFile.cache[file];
	if (/\.[cm]?js$/.test(file)) {
		return (await importModule(`${pathToFileURL(file).href}?modified=${fs.statSync(file).mtimeMs}`)) as ModuleExports;
	}

	// `import` refuses an extension in capitals.
	const exported: unknown = requireFile(file);
	return types.isModuleNamespaceObject(exported) ? (exported as ModuleExports) : {default: exported};
}

function mainExportOf(exports: ModuleExports): unknown {
	const main = 'default' in exports ? exports.default : {...exports};
	// An ES module that was compiled to CommonJS has its exports one level down.
	const isCompiled = typeof main === 'object' && main !== null && '__esModule' in main && 'default' in main;
	return isCompiled ? main.default : main;
}

/** If a script awaits a promise that nothing will settle, Node would exit in silence, as if all were well. */
async function unlessStalledOrAborted<Result>(work: () => Promise<Result>, signal?: AbortSignal): Promise<Result> {
	const listeners = new AbortController();
	const failOnStall = async (): Promise<never> => {
		await once(process, 'beforeExit', {signal: listeners.signal});
		throw new Error('it waits for a promise that never settles');
	};

	const aborted = new Promise<never>((_resolve, reject) => {
		signal?.addEventListener('abort', () => reject(interruptedError()), {signal: listeners.signal});
	});

	try {
		return await Promise.race([work(), failOnStall(), aborted]);
	} finally {
		listeners.abort();
	}
}

/**
 * When an ES module imports a CommonJS module that throws, Node 20 also rejects a promise of its own with that error.
 * Nothing can handle that promise, so it would end the process.
 */
async function ignoreRepeatedRejection(error: unknown): Promise<void> {
	const rethrowOthers = (reason: unknown): void => {
		const isOnlyListener = process.listenerCount('unhandledRejection') === 1;
		if (reason !== error && isOnlyListener) {
			throw reason;
		}
	};

	process.on('unhandledRejection', rethrowOthers);
	await new Promise(resolve => {
		setImmediate(resolve);
	});
	process.off('unhandledRejection', rethrowOthers);
}
