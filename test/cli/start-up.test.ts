import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import {commandPath, environment} from '../helpers/command.js';
import {makeFolder, readText} from '../helpers/folders.js';

const files = {'p.json': {a: 1}, 'in/a.yaml.pp': 'a: {{ a }}'};

/** Runs a copy of the built command that has no `node_modules` within reach. */
function runAlone(t, keeps) {
	const root = makeFolder(t, files);
	for (const name of fs.readdirSync(path.dirname(commandPath)).filter(keeps)) {
		fs.copyFileSync(path.join(path.dirname(commandPath), name), path.join(root, name));
	}

	execFileSync(process.execPath, ['cli.cjs', '--params', 'p.json', '--src', 'in', '--dest', 'out'], {
		cwd: root,
		env: {...environment, NODE_PATH: ''},
	});
	return readText(root, 'out/a.yaml');
}

test('a run with JSON parameters and plain tags loads no package', t => {
	t.is(
		runAlone(t, name => /^(?:cli|loader|command)\./.test(name)),
		'a: 1',
	);
});

test('the command runs without compiled code for this version of Node', t => {
	t.is(
		runAlone(t, name => name.endsWith('.cjs')),
		'a: 1',
	);
});

test('an edit of the same length to the built command takes effect', t => {
	const root = makeFolder(t, {});
	fs.cpSync(path.dirname(commandPath), root, {recursive: true});
	const help = () =>
		execFileSync(process.execPath, ['cli.cjs', '--help'], {cwd: root, env: environment, encoding: 'utf8'});
	t.true(help().includes('Mirrors a folder'));

	fs.writeFileSync(
		path.join(root, 'command.cjs'),
		readText(root, 'command.cjs').replace('Mirrors a folder', 'Mirrors a FOLDER'),
	);
	t.true(help().includes('Mirrors a FOLDER'));
});
