// Runs the bundle that `BUNDLE` names on this process's arguments, and then adds what V8 has compiled to its cache.
import fs from 'node:fs';
import {compileBundle, readCodeCache, runBundle, writeCodeCache} from '../source/cli/launcher/code-cache.ts';

const bundle = process.env.BUNDLE;
const source = fs.readFileSync(bundle);
const script = compileBundle(bundle, source, readCodeCache(bundle)?.code);

process.on('exit', () => writeCodeCache(bundle, {source, code: script.createCachedData()}));
runBundle(bundle, script);
