import path from 'node:path';
import {ParamplateError} from '../../source/index.js';
import {makeFolder, readFiles} from '../helpers/folders.js';
import {mirrorIn} from '../mirror/helpers.js';

/** Mirrors these files of `in`. Each problem comes as `severity code file:line`, and all their words as `said`. */
export async function run(t, files, options = {}) {
	const root = makeFolder(t, Object.fromEntries(Object.entries(files).map(([name, text]) => [`in/${name}`, text])));
	const given = typeof options === 'function' ? options(path.join(root, 'in')) : options;
	const {problems} = await mirrorIn(root, given).catch(error => {
		if (error instanceof ParamplateError) {
			return error;
		}

		throw error;
	});
	const written = Object.entries(readFiles(root)).filter(([name]) => name.startsWith('out/'));
	return {
		found: problems.map(
			({severity, code, file = '', line}) => `${severity} ${code} ${path.basename(file)}${line ? `:${line}` : ''}`,
		),
		said: JSON.stringify(problems),
		outputs: Object.fromEntries(written.map(([name, text]) => [name.slice('out/'.length), text])),
	};
}
