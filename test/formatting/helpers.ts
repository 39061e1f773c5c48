import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import {projectFolder} from '../update/helpers.js';

const modules = path.join(projectFolder, 'node_modules');

/** The files of a workspace that has the real formatters installed, and this setting. */
export const withFormatter = (setting, more = {}) => ({
	node_modules: file => fs.symlinkSync(modules, file, 'junction'),
	'paramplate.config.yaml': setting ? `formatter: ${setting}\n` : '',
	...more,
});

/** A workspace whose formatter is this script, for the files that `match`. */
export const withFilter = (script, match = '*.ts') => ({
	'paramplate.config.yaml': `formatter: [{match: '${match}', run: [node, filter.cjs, '{{ file }}']}]\n`,
	'filter.cjs': `const fs = require('fs'); const text = fs.readFileSync(0, 'utf8'); const file = process.argv[2];\n${script}`,
});

const programs = {prettier: ['prettier/bin/prettier.cjs', '--check'], biome: ['@biomejs/biome/bin/biome', 'format']};

/** The formatter's own command finds nothing to change in the package. */
export function assertFormatted({t, root}, name, ...paths) {
	const [script, flag] = programs[name];
	const command = [path.join(modules, script), flag, 'pkg', ...paths];
	const {status, stdout, stderr} = spawnSync(process.execPath, command, {cwd: root, encoding: 'utf8'});
	t.is(status, 0, stdout + stderr);
}
