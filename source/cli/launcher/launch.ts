// The entry point of the `paramplate` program. It chooses a bundle of `main.ts` and runs it.
import nodeModule from 'node:module';
import path from 'node:path';
import {compileBundle, readCodeCache, runBundle} from './code-cache.js';
import {mapStackTrace} from './map-stack-trace.js';

function launch(): void {
	process.on('uncaughtExceptionMonitor', error => mapStackTrace(error, __dirname));

	// The mirror is the only command without a name, and has a smaller bundle of its own.
	const [firstWord = ''] = process.argv.slice(2);
	const bundle = path.join(__dirname, firstWord.startsWith('-') ? 'mirror.cjs' : 'commands.cjs');

	const cache = readCodeCache(bundle);
	if (cache) {
		runBundle(bundle, compileBundle(bundle, cache.source, cache.code));
	} else {
		enableCompileCacheOfNode();
		require(bundle);
	}

	delayOptimisation();
}

/** From 22.8 on, Node can keep compiled code itself, and checks it against its own version and the source. */
function enableCompileCacheOfNode(): void {
	(nodeModule as {enableCompileCache?: () => void}).enableCompileCache?.();
}

/** Node 20 optimises so early that a run of a thousand files ends before that pays. Later versions lack the flag. */
function delayOptimisation(): void {
	if (process.versions.v8.startsWith('11.')) {
		const v8 = require('node:v8') as typeof import('node:v8');
		v8.setFlagsFromString('--interrupt-budget=1500000');
	}
}

launch();
