// The entry point of the `paramplate` program. It chooses a bundle of `main.ts` and runs it.
import fs from 'node:fs';
import path from 'node:path';
import {
	builtCacheFileOf,
	compileBundle,
	readCodeCache,
	runBundle,
	runTimeCacheFileOf,
	writeCodeCache,
} from './code-cache.js';
import {mapStackTrace} from './map-stack-trace.js';

function launch(): void {
	process.on('uncaughtExceptionMonitor', error => mapStackTrace(error, __dirname));

	// The mirror is the only command without a name, and has a smaller bundle of its own.
	const [firstWord = ''] = process.argv.slice(2);
	const bundle = path.join(__dirname, firstWord.startsWith('-') ? 'mirror.cjs' : 'commands.cjs');

	const runTimeCacheFile = runTimeCacheFileOf(bundle);
	const cache = readCodeCache(runTimeCacheFile ?? builtCacheFileOf(bundle), bundle);
	if (cache) {
		runBundle(bundle, compileBundle(bundle, cache.source, cache.code));
	} else if (runTimeCacheFile !== undefined && doesWork()) {
		runAndSaveCode(bundle, runTimeCacheFile);
	} else {
		require(bundle);
	}

	delayOptimisation();
}

/** A cache holds only the code that has run, so one from a run that only prints its help would be of little use. */
function doesWork(): boolean {
	return !process.argv.some(word => ['--help', '-h', '--version', '-v'].includes(word));
}

function runAndSaveCode(bundle: string, cacheFile: string): void {
	const source = fs.readFileSync(bundle);
	const script = compileBundle(bundle, source);
	process.on('exit', exitCode => {
		try {
			if (exitCode === 0) {
				writeCodeCache(cacheFile, {source, code: script.createCachedData()});
			}
		} catch {
			// A full or read-only disk only costs the next run some time.
		}
	});
	runBundle(bundle, script);
}

/** Node 20 optimises so early that a run of a thousand files ends before that pays. Later versions lack the flag. */
function delayOptimisation(): void {
	if (process.versions.v8.startsWith('11.')) {
		const v8 = require('node:v8') as typeof import('node:v8');
		v8.setFlagsFromString('--interrupt-budget=1500000');
	}
}

launch();
