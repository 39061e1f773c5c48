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

type Exports = Readonly<Record<string, unknown>>;

/**
 * Runs a JavaScript file of data, and gives its default export, or else its named ones. `role` is what messages call
 * the
 * file, such as "parameter file".
 */
export async function runScript(file: string, role: string, signal?: AbortSignal): Promise<Value | undefined> {
	const realFile = tryReading(file, role, () => fs.realpathSync(file));
	const code = tryReading(file, role, () => fs.readFileSync(file, 'utf8'));
	const origin = {file: displayPath(file)};
	let data: unknown;
	try {
		data = await unlessStalledOrAborted(async () => loadData(realFile), signal);
	} catch (error) {
		if (signal?.aborted) {
			throw interruptedError();
		}

		await ignoreRepeatedRejection(error);
		throw inputError({
			code: 'script-failed',
			message: `This ${role} failed: ${describeFailure(error, code)}`,
			...origin,
			line: await lineOfFailure(error, realFile),
		});
	}

	return fromPlain(data, origin, error => describeFailure(error, code));
}

async function loadData(file: string): Promise<unknown> {
	const main = mainExportOf(await loadModule(file));
	return typeof main === 'function' ? (Reflect.apply(main, undefined, []) as unknown) : main;
}

async function loadModule(file: string): Promise<Exports> {
	// webpack would take over a `createRequire` that is imported by name, and a variable called `require`.
	const requireFile = nodeModule.createRequire(file);
	// Node caches a module for the life of the process, but a later run must see a new version of the file.
	delete requireFile.cache[file];
	if (/\.[cm]?js$/.test(file)) {
		return (await importModule(`${pathToFileURL(file).href}?modified=${fs.statSync(file).mtimeMs}`)) as Exports;
	}

	// `import` refuses an extension in capitals.
	const exported: unknown = requireFile(file);
	return types.isModuleNamespaceObject(exported) ? (exported as Exports) : {default: exported};
}

function mainExportOf(exports: Exports): unknown {
	const main = 'default' in exports ? exports.default : {...exports};
	// An ES module that was compiled to CommonJS has its exports one level down.
	const isCompiled = typeof main === 'object' && main !== null && '__esModule' in main && 'default' in main;
	return isCompiled ? main.default : main;
}

/** If a script awaits a promise that nothing will settle, Node would exit in silence, as if all were well. */
async function unlessStalledOrAborted(work: () => Promise<unknown>, signal?: AbortSignal): Promise<unknown> {
	const listeners = new AbortController();
	const failOnStall = async (): Promise<never> => {
		await once(process, 'beforeExit', {signal: listeners.signal});
		throw new Error('it waits for a promise that never settles');
	};

	const aborted = new Promise((_resolve, reject) => {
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
