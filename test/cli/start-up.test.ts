import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import {commandPath, environment} from '../helpers/command.js';
import {makeFolder, readText, writeFiles} from '../helpers/folders.js';

const distFolder = path.dirname(commandPath);
const cacheName = `mirror.cjs.${process.version}.cache`;
const withCodeCache = fs.existsSync(path.join(distFolder, cacheName)) ? test : test.skip;
const withFullDevice = fs.existsSync('/dev/full') ? test : test.skip;

const mirrorFlags = '--params p.json --src in --dest out';

/** Reports on standard error whether V8 was given compiled code, and took it. */
const cacheSpy = `
	const vm = require('node:vm');
	vm.Script = class extends vm.Script {
		constructor(source, options) {
			super(source, options);
			if (options?.cachedData) console.error(this.cachedDataRejected ? 'cache rejected' : 'cache used');
		}
	};`;

/** A project with a copy of the built command, and no `node_modules` within reach. */
function makeProject(t, isCopied = _name => true) {
	const root = makeFolder(t, {'p.json': {a: 1}, 'in/a.yaml.pp': 'a: {{ a }}', 'spy.cjs': cacheSpy});
	for (const name of fs.readdirSync(distFolder).filter(isCopied)) {
		fs.cpSync(path.join(distFolder, name), path.join(root, 'dist', name), {recursive: true});
	}

	return root;
}

function run(root, commandLine, stdout = 'pipe') {
	return spawnSync(process.execPath, ['--require', './spy.cjs', 'dist/cli.cjs', ...commandLine.split(' ')], {
		cwd: root,
		env: {...environment, NODE_PATH: ''},
		stdio: ['ignore', stdout, 'pipe'],
		encoding: 'utf8',
	});
}

/** Mirrors into a fresh folder, checks the result, and tells whether the code cache was used. */
function mirrorUsesCache(t, root) {
	fs.rmSync(path.join(root, 'out'), {recursive: true, force: true});
	const {status, stderr} = run(root, mirrorFlags);
	t.is(status, 0, stderr);
	t.is(readText(root, 'out/a.yaml'), 'a: 1');
	t.notRegex(stderr, /cache rejected/);
	return stderr.includes('cache used');
}

test('a mirror with JSON parameters and plain tags loads no library and no other command', t => {
	const root = makeProject(t, name => /^(?:cli|mirror)\./.test(name));
	writeFiles(root, {'dist/libraries/loaders.cjs': readText(distFolder, 'libraries/loaders.cjs')});
	mirrorUsesCache(t, root);
});

test('a part of the mirror that loads on first use shares the code that is running', t => {
	const root = makeProject(t);
	writeFiles(root, {'in/paramplate.yaml': 'files: 1'});
	const {status, stderr} = run(root, mirrorFlags);
	t.is(status, 1);
	t.is(stderr.match(/^in.paramplate.yaml:1:\d+: error: /gm).length, 1);
});

test('the command runs without compiled code for this version of Node', t => {
	const root = makeProject(t, name => !name.endsWith('.cache'));
	t.false(mirrorUsesCache(t, root));
});

test('an edit of the same length to the built command takes effect', t => {
	const root = makeProject(t);
	t.regex(run(root, '--help').stdout, /Mirrors a folder/);

	const edited = readText(root, 'dist/mirror.cjs').replace('Mirrors a folder', 'Mirrors a FOLDER');
	writeFiles(root, {'dist/mirror.cjs': edited});
	t.regex(run(root, '--help').stdout, /Mirrors a FOLDER/);
});

withCodeCache('compiled code is used only while it is intact', t => {
	const root = makeProject(t);
	t.true(mirrorUsesCache(t, root));

	const file = path.join(root, 'dist', cacheName);
	const intact = fs.readFileSync(file);
	const middle = intact.length >> 1;
	const damagedCaches = [intact.with(middle, intact[middle] ^ 1), intact.subarray(0, middle), ''];
	for (const damaged of damagedCaches) {
		fs.writeFileSync(file, damaged);
		t.false(mirrorUsesCache(t, root));
	}
});

withCodeCache('compiled code is not used by another build of the same version of Node', t => {
	const root = makeProject(t);
	const otherBuild = `Object.defineProperty(process, 'config', {value: {...process.config, vendor: 'other'}});`;
	writeFiles(root, {'spy.cjs': cacheSpy + otherBuild});
	t.false(mirrorUsesCache(t, root));
});

test('JavaScript parameter files load, as ES modules and as CommonJS', t => {
	const root = makeProject(t);
	writeFiles(root, {
		'a.mjs': 'export default {a: await Promise.resolve(1)};',
		'b.cjs': 'module.exports = {b: 2};',
		'in/a.yaml.pp': '[{{ a }}, {{ b }}]',
	});
	t.like(run(root, '--params a.mjs,b.cjs --src in/a.yaml.pp --dest -'), {status: 0, stdout: '[1, 2]'});
	t.regex(run(root, 'params --params a.mjs,b.cjs').stdout, /a.+1[^]+b.+2/);
});

test('a syntax error in a script is found by its line, which takes a module that loads on first use', t => {
	const root = makeProject(t);
	writeFiles(root, {'a.mjs': '\nexport default {a b};'});
	t.regex(run(root, '--params a.mjs --src in --dest out').stderr, /^a.mjs:2: error/m);
	t.regex(run(root, 'params --params a.mjs').stderr, /^a.mjs:2: error/m);
});

test('the stack trace of a crash names the line of the source', t => {
	const root = makeProject(t);
	writeFiles(root, {'spy.cjs': `process.stdout.write = () => { throw new Error('a bug'); };`});
	for (const commandLine of ['--version', 'new --help']) {
		const {status, stderr} = run(root, commandLine);
		t.is(status, 1);

		const [, file, line] = /a bug\n.*spy\.cjs.*\n.*\(.*(source.cli.+\.ts):(\d+):\d+\)/.exec(stderr);
		t.regex(readText('.', file).split('\n')[line - 1], /\.write\(/);
	}
});

withFullDevice('a full standard output fails only a run whose product is what it prints', t => {
	const root = makeProject(t);
	const full = fs.openSync('/dev/full', 'w');
	t.teardown(() => fs.closeSync(full));

	const printingRuns = [
		'--params p.json --src in/a.yaml.pp --dest -',
		'params --params p.json',
		`${mirrorFlags} --diff`,
		`${mirrorFlags} --dry-run`,
	];
	for (const commandLine of printingRuns) {
		const {status, stderr} = run(root, commandLine, full);
		t.is(status, 1, commandLine);
		t.regex(stderr, /^error: Cannot print/m);
	}

	const {status, stderr} = run(root, `${mirrorFlags} --json`, full);
	t.is(status, 0);
	t.regex(stderr, /^warning: Cannot print/m);
	t.is(readText(root, 'out/a.yaml'), 'a: 1');
});
