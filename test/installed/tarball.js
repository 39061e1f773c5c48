// Packs the built project, installs the tarball outside the checkout, and uses it as a user would.
// Usage: npm run test:installed [-- NODE…]    Each NODE is a Node.js program. The default is the one at hand.
import assert from 'node:assert/strict';
import {execFileSync, execSync, spawn, spawnSync} from 'node:child_process';
import {once} from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import {test} from 'node:test';

const nodes = process.argv.length > 2 ? process.argv.slice(2) : [process.execPath];
const scratch = fs.realpathSync.native(fs.mkdtempSync(path.join(os.tmpdir(), 'paramplate-installed-')));
process.on('exit', () => fs.rmSync(scratch, {recursive: true, force: true}));
const command = install();

// The pseudo-terminal comes from util-linux. Other systems have no `script`, or one with other flags.
const hasTerminal = /util-linux/.test(spawnSync('script', ['--version'], {encoding: 'utf8'}).stdout ?? '');

const workspace = {
	'package.json': '{"workspaces": ["packages/*"]}',
	'templates/kit/paramplate.yaml': 'dest: packages/{{ name }}\nparams:\n  name: {description: What is its name?}\n',
	'templates/kit/a.txt.pp': '{{ name }}\n\nold\n',
};

for (const node of nodes) {
	const version = execFileSync(node, ['--version'], {encoding: 'utf8'}).trim();
	const run = (cwd, commandLine) => spawnSync(node, [command, ...commandLine.split(' ')], {cwd, encoding: 'utf8'});

	await test(`${version} mirrors a folder, from parameters in each format`, () => {
		const root = makeProject({
			'a.json': '{"a": 1}',
			'b.yaml': 'b: 2',
			'c.toml': 'c = 3',
			'd.mjs': 'export default {d: 4};',
			'e.cjs': 'module.exports = {e: 5};',
			'in/all.json.pp': '[{{ a }}, {{ b }}, {{ c }}, {{ d }}, {{ e }}]',
			'in/folder/copied.txt': '{{ a }}',
		});
		assertSucceeded(run(root, '--params a.json,b.yaml,c.toml,d.mjs,e.cjs --src in --dest out'));
		assert.equal(read(root, 'out/all.json'), '[1, 2, 3, 4, 5]');
		assert.equal(read(root, 'out/folder/copied.txt'), '{{ a }}');
	});

	const hasCacheFolder = spawnSync(node, ['--eval', 'require("node:module").getCompileCacheDir()']).status === 0;
	await test(`${version} keeps compiled code from one run to the next`, {skip: !hasCacheFolder}, () => {
		const root = makeProject({'in/a.pp': '{{ a }}'});
		const env = {PATH: process.env.PATH, NODE_COMPILE_CACHE: path.join(root, 'cache')};
		const runWithCache = (...words) => spawnSync(node, [command, ...words], {cwd: root, env, encoding: 'utf8'});
		const cacheFiles = () =>
			fs.readdirSync(root, {recursive: true}).filter(name => path.basename(name).startsWith('paramplate-'));
		const mirror = a => {
			assertSucceeded(runWithCache('--set', `a=${a}`, '--src', 'in', '--dest', 'out'));
			assert.equal(read(root, 'out/a'), a);
		};

		assertSucceeded(runWithCache('--version'));
		assert.deepEqual(cacheFiles(), []);

		mirror('first');
		const file = path.join(root, cacheFiles()[0]);
		const saved = fs.statSync(file);
		mirror('second');
		assert.equal(fs.statSync(file).mtimeMs, saved.mtimeMs);

		// Damaged code is not run, and is replaced.
		fs.truncateSync(file, 1000);
		mirror('third');
		assert.ok(fs.statSync(file).size > 1000);
	});

	await test(`${version} checks parameters against a schema`, () => {
		const root = makeProject({
			'schema.json': '{"properties": {"port": {"type": "integer", "maximum": 99}}}',
			'in/port.pp': '{{ port }}',
		});
		const refused = run(root, '--schema schema.json --set port=100 --src in --dest out');
		assert.equal(refused.status, 1);
		assert.match(refused.stderr, /port.*99/);
		assert.equal(fs.existsSync(path.join(root, 'out')), false);

		assertSucceeded(run(root, '--schema schema.json --set port=80 --src in --dest out'));
		assert.equal(read(root, 'out/port'), '80');
	});

	await test(`${version} makes a package from the answer to a prompt`, {skip: !hasTerminal}, async () => {
		const root = makeProject(workspace);
		assertSucceeded(await runInTerminal(node, root, 'new kit', {question: 'What is its name?', answer: 'cart'}));
		assert.equal(read(root, 'packages/cart/a.txt'), 'cart\n\nold\n');
	});

	await test(`${version} updates a package, and keeps its owner's edit`, () => {
		const root = makeProject(workspace);
		assertSucceeded(run(root, 'new kit --set name=cart --yes'));
		write(root, {'packages/cart/a.txt': 'edited\n\nold\n', 'templates/kit/a.txt.pp': '{{ name }}\n\nnew\n'});
		assertSucceeded(run(root, 'update --yes'));
		assert.equal(read(root, 'packages/cart/a.txt'), 'edited\n\nnew\n');
	});

	await test(`${version} imports the library`, () => {
		const program = `import {render} from 'paramplate'; console.log(render('{{ a[*] | json }}', {a: [1]}));`;
		const printed = execFileSync(node, ['--input-type=module', '--eval', program], {cwd: scratch, encoding: 'utf8'});
		assert.equal(printed, '[1]\n');
	});
}

/** Gives the path of the installed command. npm runs through a shell, because on Windows it is a batch file. */
function install() {
	execSync(`npm pack --ignore-scripts --pack-destination "${scratch}"`, {stdio: 'pipe'});
	const [tarball] = fs.readdirSync(scratch);
	write(scratch, {'package.json': '{}'});
	execSync(`npm install --engine-strict --no-audit --no-fund ./${tarball}`, {cwd: scratch, stdio: 'pipe'});

	const folder = path.join(scratch, 'node_modules/paramplate');
	return path.join(folder, JSON.parse(read(folder, 'package.json')).bin.paramplate);
}

/** Runs the command in a pseudo-terminal, and types the answer once the question is shown. */
async function runInTerminal(node, cwd, commandLine, {question, answer}) {
	const shellLine = `stty cols 120 rows 40; "$NODE" "$COMMAND" ${commandLine}`;
	const child = spawn('script', ['--quiet', '--return', '--command', shellLine, '/dev/null'], {
		cwd,
		env: {PATH: process.env.PATH, SHELL: '/bin/sh', TERM: 'xterm', NODE: node, COMMAND: command},
		timeout: 60_000,
	});

	let screen = '';
	child.stdout.setEncoding('utf8').on('data', text => {
		const wasAsked = screen.includes(question);
		screen += text;
		if (!wasAsked && screen.includes(question)) {
			child.stdin.write(`${answer}\r`);
		}
	});

	const [status] = await once(child, 'close');
	return {status, stderr: screen};
}

function assertSucceeded({status, stderr}) {
	assert.equal(status, 0, stderr);
}

function makeProject(files) {
	const root = fs.mkdtempSync(path.join(scratch, 'project-'));
	write(root, files);
	return root;
}

function write(root, files) {
	for (const [name, text] of Object.entries(files)) {
		fs.mkdirSync(path.dirname(path.join(root, name)), {recursive: true});
		fs.writeFileSync(path.join(root, name), text);
	}
}

function read(root, name) {
	return fs.readFileSync(path.join(root, name), 'utf8');
}
