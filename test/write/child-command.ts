import path from 'node:path';
import {fileURLToPath} from 'node:url';
import {buildSync} from 'esbuild';
import {makeFolder} from '../helpers/folders.js';

const entryPoints = [fileURLToPath(new URL('child.ts', import.meta.url))];
const [bundle] = buildSync({entryPoints, bundle: true, platform: 'node', format: 'esm', write: false}).outputFiles;

/** The command line that runs one task of child.ts. */
export const childCommand = (t, options) => [
	process.execPath,
	path.join(makeFolder(t, {'child.mjs': bundle.text}), 'child.mjs'),
	JSON.stringify(options),
];
