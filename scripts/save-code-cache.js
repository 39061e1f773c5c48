// Runs the bundle that `BUNDLE` names on this process's arguments, and then saves the code that V8 has compiled.
import fs from 'node:fs';
import {compileBundle, runBundle, writeCodeCache} from '../source/cli/launcher/code-cache.ts';

const bundle = process.env.BUNDLE;
const source = fs.readFileSync(bundle);
const script = compileBundle(bundle, source);

process.on('exit', () => writeCodeCache(bundle, {source, code: script.createCachedData()}));
runBundle(bundle, script);
