// Runs the bundle that `BUNDLE` names on this process's arguments, and then adds what V8 has compiled to its cache.
import fs from 'node:fs';
import {
	builtCacheFileOf,
	compileBundle,
	readCodeCache,
	runBundle,
	writeCodeCache,
} from '../source/cli/launcher/code-cache.ts';

const bundle = process.env.BUNDLE;
const cacheFile = builtCacheFileOf(bundle);
const source = fs.readFileSync(bundle);
const script = compileBundle(bundle, source, readCodeCache(cacheFile, bundle)?.code);

process.on('exit', () => writeCodeCache(cacheFile, {source, code: script.createCachedData()}));
runBundle(bundle, script);
