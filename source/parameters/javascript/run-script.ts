import {once} from 'node:events';
import fs from 'node:fs';
import {createRequire} from 'node:module';
import {pathToFileURL} from 'node:url';
import {types} from 'node:util';
import {displayPath} from '../../core/display-path.js';
import {interruptedError} from '../../core/pacing.js';
import {fromPlain} from '../../core/plain-data.js';
import {inputError} from '../../core/problem.js';
import type {Value} from '../../core/value.js';
import {tryReading} from '../../files/read.js';
import {describeFailure, lineOfFailure} from './describe-failure.js';

type Exports = Readonly<Record<string, unknown>>;

/** Runs a JavaScript file of data, and gives its default export, or else its named ones. `role` says what the file is to the run. */
export async function runScript(given: string, role: string, signal?: AbortSignal): Promise<Value | undefined> {
	const [file, code] = tryReading(given, role, () => [fs.realpathSync(given), fs.readFileSync(given, 'utf8')] as const);
	const origin = {file: displayPath(given)};
	let data: unknown;
	try {
		data = await unlessStalled(async () => {
			const main = mainExportOf(await load(file));
			return typeof main === 'function' ? (Reflect.apply(main, undefined, []) as unknown) : main;
		}, signal);
	} catch (error) {
		throw signal?.aborted
			? interruptedError()
			: inputError({
					code: 'script-failed',
					message: `This ${role} failed: ${describeFailure(error, code)}`,
					...origin,
					line: await lineOfFailure(error, file),
				});
	}

	return fromPlain(data, origin, error => describeFailure(error, code));
}

async function load(file: string): Promise<Exports> {
	const require = createRequire(file);
	// Node keeps a module for good, but `--watch` must see each new version of it.
	delete require.cache[file];
	if (/\.[cm]?js$/.test(file)) {
		return (await import(`${pathToFileURL(file).href}?modified=${fs.statSync(file).mtimeMs}`)) as Exports;
	}

	// `import` refuses an extension in capitals.
	const exported: unknown = require(file);
	return types.isModuleNamespaceObject(exported) ? (exported as Exports) : {default: exported};
}

function mainExportOf(exports: Exports): unknown {
	const main = 'default' in exports ? exports.default : {...exports};
	// A module that was compiled to CommonJS has its exports one level down.
	const isCompiled = typeof main === 'object' && main !== null && '__esModule' in main && 'default' in main;
	return isCompiled ? main.default : main;
}

/** A promise that nothing is left to settle would let Node end the process in silence, as if all were well. */
async function unlessStalled(work: () => Promise<unknown>, signal?: AbortSignal): Promise<unknown> {
	const watch = new AbortController();
	const stall = async (): Promise<never> => {
		await once(process, 'beforeExit', {signal: watch.signal});
		throw new Error('it waits for a promise that never settles');
	};

	const stopped = new Promise((_resolve, reject) => {
		signal?.addEventListener('abort', () => reject(interruptedError()), {signal: watch.signal});
	});

	try {
		return await Promise.race([work(), stall(), stopped]);
	} finally {
		watch.abort();
	}
}
