import fs from 'node:fs';
import {setTimeout} from 'node:timers/promises';
import test from 'ava';
import {start} from '../helpers/command.js';
import {makeFolder, readFiles, writeFiles} from '../helpers/folders.js';

/** The test's own timeout ends a wait that is in vain. */
async function until(holds) {
	while (!holds()) {
		await setTimeout(20);
	}
}

function watching(t, files, flags, env = {}) {
	const root = makeFolder(t, files);
	const run = start(root, `${flags} --watch`, {env});
	t.teardown(() => run.child.kill('SIGKILL'));
	const becomes = async (name, text) =>
		until(() => fs.existsSync(`${root}/${name}`) && fs.readFileSync(`${root}/${name}`, 'utf8') === text);
	const saveByRename = (name, text) => {
		fs.writeFileSync(`${root}/draft`, text);
		fs.renameSync(`${root}/draft`, `${root}/${name}`);
	};

	return {root, ...run, becomes, saveByRename};
}

test('each kind of input is watched, through renames and errors, until Ctrl-C', async t => {
	const files = {'p.json': {a: 1}, 'v.json': {a: '.'}, 'parts/x': 'x', 'in/a.pp': '{{ a }}{{> x }}'};
	const {root, child, printed, ended, becomes, saveByRename} = watching(
		t,
		files,
		'--params p.json --validator v.json --partials parts --src in --dest out',
	);
	await becomes('out/a', '1x');
	for (const number of [2, 3]) {
		saveByRename('p.json', `{"a": ${number}}`);
		await becomes('out/a', `${number}x`);
	}

	saveByRename('parts/x', 'y');
	await becomes('out/a', '3y');
	saveByRename('v.json', '{"a": "9"}');
	await until(() => printed.stderr.includes('does not match'));
	writeFiles(root, {'v.json': {}, 'in/new/b.pp': '{{ a }}'});
	await until(() => printed.stdout.includes('out/new/b'));
	child.kill('SIGINT');
	t.like(await ended, {code: 0});
	t.deepEqual(readFiles(`${root}/out`), {a: '3y', 'new/b': '3'});
});

test('an input may be missing at first, and a script is run anew', async t => {
	const {root, printed, becomes, saveByRename} = watching(
		t,
		{'in/a.pp': '{{ a }}'},
		'--params conf/p.cjs --src in --dest in/out',
	);
	await until(() => printed.stderr.includes('Watching'));
	t.regex(printed.stderr, /p\.cjs.*does not exist/);
	writeFiles(root, {'conf/p.cjs': 'module.exports = {a: 1};'});
	await becomes('in/out/a', '1');
	saveByRename('conf/p.cjs', 'module.exports = {a: 2};');
	await becomes('in/out/a', '2');
});

test('a changed file is noticed even if the system sends no event for it', async t => {
	const noEvents = `require('node:fs').watch = () => ({on() {}, close() {}});`;
	const files = {'p.json': {a: 1}, 'in/a.pp': '{{ a }}', 'no-events.cjs': noEvents};
	const env = {NODE_OPTIONS: '--require ./no-events.cjs'};
	const {printed, becomes, saveByRename} = watching(t, files, '--params p.json --src in --dest out', env);
	await until(() => printed.stderr.includes('Watching'));
	// The first change may be seen by the run that follows the start of watching.
	for (const number of ['2', '3']) {
		saveByRename('p.json', `{"a": ${number}}`);
		await t.notThrowsAsync(becomes('out/a', number));
	}
});

test('in place, a run does not set off the next', async t => {
	const {printed, becomes, saveByRename} = watching(
		t,
		{'in/a.pp': '{{ @uuid_0 }}', 'in/b.pp': '0'},
		'--set x=1 --src in --dest in',
	);
	await until(() => printed.stderr.includes('Watching'));
	// Long enough for a loop to go round many times. A slow machine can only make the count lower.
	await setTimeout(800);
	saveByRename('in/b.pp', '1');
	await becomes('in/b', '1');
	t.true(printed.stderr.split('Watching').length <= 5);
});

const importsOfScripts = {
	'import, two levels down': {
		'p.mjs': 'export {a} from "./lib/one.mjs";',
		'lib/one.mjs': 'export {a} from "./last.mjs";',
		'lib/last.mjs': 'export const a = VALUE;',
	},
	'import of JSON': {
		'p.mjs': 'import data from "./last.json" with {type: "json"}; export default data;',
		'last.json': '{"a": VALUE}',
	},
	'require of JSON, below an import': {
		'p.mjs': 'export {default} from "./one.cjs";',
		'one.cjs': 'module.exports = require("./last");',
		'last.json': '{"a": VALUE}',
	},
	'require, two levels down': {
		'p.cjs': 'module.exports = require("./one.cjs");',
		'one.cjs': 'module.exports = require("./lib");',
		'lib/index.js': 'exports.a = VALUE;',
	},
	'require in a function': {
		'p.cjs': 'exports.a = () => require("./last.cjs");',
		'last.cjs': 'module.exports = VALUE;',
	},
	'import() from CommonJS': {
		'p.cjs': 'module.exports = async () => ({...(await import("./last.mjs"))});',
		'last.mjs': 'export const a = VALUE;',
	},
};

for (const [title, files] of Object.entries(importsOfScripts)) {
	test(`a script's module is watched while missing, broken and sound: ${title}`, async t => {
		const entries = Object.entries(files);
		const [name, text] = entries.pop();
		const {root, printed, becomes, saveByRename} = watching(
			t,
			{...Object.fromEntries(entries), 'in/a.pp': '{{ a }}'},
			`--params ${entries[0][0]} --src in --dest out`,
		);
		await until(() => printed.stderr.includes('Watching'));
		t.regex(printed.stderr, /Cannot find module/);
		writeFiles(root, {[name]: text.replace('VALUE', '1 oops')});
		await until(() => /syntax error|not JSON/.test(printed.stderr));
		for (const value of ['1', '2', '3']) {
			saveByRename(name, text.replace('VALUE', value));
			await becomes('out/a', value);
		}
	});
}

const testWithRequireOfEsm = process.features.require_module ? test : test.skip;

testWithRequireOfEsm('a changed ES module that a script requires is refused, not served stale', async t => {
	const {printed, becomes, saveByRename} = watching(
		t,
		{'p.cjs': 'exports.a = require("./a.mjs").a;', 'a.mjs': 'export const a = 1;', 'in/a.pp': '{{ a }}'},
		'--params p.cjs --src in --dest out',
	);
	await becomes('out/a', '1');
	saveByRename('a.mjs', 'export const a = 2;');
	await until(() => printed.stderr.includes('failed'));
	t.regex(printed.stderr, /a\.mjs has changed.*Start the command again/);
});

for (const command of ['--src in --dest out', 'render --config c.json']) {
	test(`${command} reads the file of --set-file again`, async t => {
		const files = {'a.pem': 'one', 'in/a.pp': '{{ a }}', 'c.json': {targets: {a: {src: 'in', dest: 'out'}}}};
		const {becomes, saveByRename} = watching(t, files, `${command} --set-file a=a.pem`);
		await becomes('out/a', 'one');
		saveByRename('a.pem', 'two');
		await t.notThrowsAsync(becomes('out/a', 'two'));
	});
}
