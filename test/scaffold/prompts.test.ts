import {spawn, spawnSync} from 'node:child_process';
import fs from 'node:fs';
import {pathToFileURL} from 'node:url';
import {stripVTControlCharacters} from 'node:util';
import ava from 'ava';
import {commandPath, environment} from '../helpers/command.js';
import {makeFolder, readText, snapshot} from '../helpers/folders.js';
import {commit, filesIn, workspace} from './helpers.js';

// The pseudo-terminal comes from util-linux. Other systems have a `script` with other flags.
const test = /util-linux/.test(spawnSync('script', ['--version'], {encoding: 'utf8'}).stdout ?? '') ? ava : ava.skip;
const [enter, down, clearLine, ctrlC, ctrlD] = ['\r', '\u001B[B', '\u0015', '\u0003', '\u0004'];

/** Runs the command in a terminal, and types the keys of each step once its text is shown. Afterwards the terminal's settings are printed. */
async function converse(t, cwd, words, steps, variables = {}) {
	const line = `stty cols 120 rows 40; "$NODE" "$COMMAND" ${words}; code=$?; stty -a; exit $code`;
	const env = {
		...environment,
		SHELL: '/bin/sh',
		TERM: 'xterm',
		NODE: process.execPath,
		COMMAND: commandPath,
		...variables,
	};
	const child = spawn('script', ['--quiet', '--return', '--command', line, '/dev/null'], {cwd, env});
	t.teardown(() => child.kill());
	const due = [...steps];
	let [screen, seen] = ['', 0];
	child.stdout.setEncoding('utf8').on('data', text => {
		screen += text;
		if (due.length > 0 && stripVTControlCharacters(screen.slice(seen)).includes(due[0][0])) {
			seen = screen.length;
			child.stdin.write(due.shift()[1]);
		}
	});
	const code = await new Promise(resolve => {
		child.on('close', resolve);
	});
	t.deepEqual(due, [], screen);
	return {code, screen};
}

const manifest = `description: A kit
dest: out
params:
  name: {pattern: '^[a-z]+$', description: Name?}
  title: {default: '{{ name | upper }}', description: Title?}
  token: {description: Token?}
  docker: {type: boolean, default: false, description: Docker?}
  port: {type: integer, when: docker, description: Port?}
  host: {when: not docker}
  tier: {oneOf: [{const: web, title: Public site}, {const: job, title: Batch job}], default: web}
  envs: {type: array, minItems: 1, items: {enum: [dev, prod]}, default: [dev], description: Stages?}
`;
const template = {'values.pp': '{{ $ | json }}'};

test('each kind of question is asked until its answer is valid', async t => {
	const root = workspace(t, {manifest, template, files: {'templates/bare/a': ''}});
	const {code, screen} = await converse(t, root, 'new', [
		['kit: A kit', down + enter],
		['Name?', enter],
		['name needs a value', `Cart${enter}`],
		['must match', `${clearLine}cart${enter}`],
		['Title?', enter],
		['Token?', `sesame${enter}`],
		['Docker?', 'y'],
		['Port?', `x${enter}`],
		['whole number', `${clearLine}80${enter}`],
		['Batch job', down + enter],
		['Stages?', ` ${enter}`],
		['envs is a list', `${down} ${enter}`],
	]);
	t.is(code, 0);
	t.deepEqual(JSON.parse(filesIn(root).values), {
		name: 'cart',
		title: 'CART',
		token: 'sesame',
		docker: true,
		port: 80,
		tier: 'job',
		envs: ['dev', 'prod'],
	});
	t.notRegex(screen + readText(root, 'out/.paramplate.json'), /sesame/);
});

test('the picker filters as the user types, and offers no base', async t => {
	const files = {'templates/_base/a': '', 'templates/bare/a': ''};
	const root = workspace(t, {manifest: 'description: Web service\ndest: out', template: {chosen: ''}, files});
	const {code, screen} = await converse(t, root, 'new', [
		['kit: Web service', `1${enter}`],
		['Nothing matches', `\u007Fweb${enter}`],
	]);
	t.deepEqual([code, filesIn(root)], [0, {chosen: ''}]);
	t.notRegex(screen, /_base/);
});

test('--yes asks nothing, even on a terminal', async t => {
	const {code, screen} = await converse(t, workspace(t, {manifest}), 'new kit --yes', []);
	t.is(code, 1);
	t.regex(screen, /for name.*for token.*for host/s);
});

test('a wrong flag is refused before the first question', async t => {
	const {code, screen} = await converse(t, workspace(t, {manifest}), 'new kit --set tier=db', []);
	t.is(code, 1);
	t.notRegex(screen, /Name\?/);
});

for (const [name, key] of [
	['Ctrl-C', ctrlC],
	['Ctrl-D', ctrlD],
]) {
	test(`${name} leaves nothing behind, and restores the terminal`, async t => {
		const [remote, root, temporary] = [
			makeFolder(t, {'paramplate.yaml': manifest, ...template}),
			makeFolder(t),
			makeFolder(t),
		];
		commit(remote);
		const {code, screen} = await converse(
			t,
			root,
			'new "$SOURCE"',
			[
				['Name?', `cart${enter}`],
				['Title?', key],
			],
			{SOURCE: `git+${pathToFileURL(remote).href}`, TMPDIR: temporary},
		);
		t.is(code, 130);
		// From Node 22 on, Node keeps its own cache of compiled code in the temporary folder.
		const leftovers = fs.readdirSync(temporary).filter(entry => entry !== 'node-compile-cache');
		t.deepEqual([snapshot(root), leftovers], [[], []]);
		t.regex(screen, /\sicanon\s.*\secho\s/s);
		t.true(screen.lastIndexOf('\u001B[?25h') > screen.lastIndexOf('\u001B[?25l'), 'the cursor is shown again');
	});
}
