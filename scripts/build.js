// Builds `dist/`. The architecture page says what each file there is for.
import fs from 'node:fs';
import {buildCommand} from './build-command.js';
import {buildLazyLibraries} from './build-lazy-libraries.js';
import {buildLibrary} from './build-library.js';
import {buildTypes} from './build-types.js';
import {bundle} from './bundle.js';
import {writeLicenses} from './write-licenses.js';

fs.rmSync('dist', {recursive: true, force: true});

const lazyLibraries = await buildLazyLibraries();
const others = await Promise.all([
	buildLibrary(),
	buildCommand(),
	bundle({entryPoints: {'paramplate-worker': 'source/files/worker/entry.ts'}}),
]);
writeLicenses([lazyLibraries, others].flat(2));
buildTypes();
