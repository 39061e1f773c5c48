import path from 'node:path';
import test from 'ava';
import {ParamplateError} from '../../source/core/problem.js';
import {makeFolder, readFiles} from '../helpers/folders.js';

/**
Runs a job in a folder that holds these files. Gives what is new or different there, with null for
what is gone, and a line for each problem, such as `error missing-value t.json:1:8 …`.
*/
export async function outcome(t, files, job) {
	const root = makeFolder(t, files);
	const before = readFiles(root);
	const home = process.cwd();
	process.chdir(root);
	try {
		const report = await job(root).catch(error => (error instanceof ParamplateError ? error : Promise.reject(error)));
		const after = readFiles(root);
		const names = Object.keys({...before, ...after}).filter(name => before[name] !== after[name]);
		return {
			report,
			changed: Object.fromEntries(names.map(name => [name, after[name] ?? null])),
			problems: report?.problems.map(problem => summarize(problem)) ?? [],
		};
	} finally {
		process.chdir(home);
	}
}

/** Declares a test for each row: its files and its job, then what changes, then a pattern for each problem. */
export function cases(rows) {
	for (const [title, [{files, job}, expected, ...patterns]] of Object.entries(rows)) {
		test.serial(title, async t => {
			const {changed, problems} = await outcome(t, files, job);
			t.is(problems.length, patterns.length, problems.join('\n'));
			patterns.forEach((pattern, index) => t.regex(problems[index], pattern));
			t.deepEqual(changed, expected);
		});
	}
}

function summarize({severity, code, file = '', line, column, message, hint = ''}) {
	return `${severity} ${code} ${[file.replaceAll(path.sep, '/'), line, column].filter(Boolean).join(':')} ${message} ${hint}`.trim();
}
