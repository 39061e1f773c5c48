import fs from 'node:fs';
import test from 'ava';
import manifest from '../../package.json' with {type: 'json'};
import {paramplate, start} from '../helpers/command.js';
import {makeFolder, readFiles, snapshot} from '../helpers/folders.js';

const files = {'p.json': {name: 'cart'}, 'in/a.pp': '{{ name }}\n'};
const mirror = '--params p.json --src in --dest out';

const isMisused = test.macro({
	title: (_title, words) => `wrong command line: ${String(words)}`,
	async exec(t, words, message) {
		const root = makeFolder(t, files);
		const before = snapshot(root);
		const {code, stdout, stderr} = await paramplate(root, words);
		t.deepEqual({code, stdout}, {code: 2, stdout: ''});
		t.regex(stderr, message);
		t.deepEqual(snapshot(root), before);
	},
});

test(isMisused, '--src in --dest out', /--params is needed/);
test(isMisused, '--params --src in --dest out', /--params needs a value/);
test(isMisused, `${mirror} --dryrun`, /--dryrun is not a flag.*\n.*--dry-run/);
test(isMisused, `${mirror} --dest again`, /--dest is given twice/);
test(isMisused, `${mirror} --existing merge`, /overwrite, keep, error/);
test(isMisused, `${mirror} --delete=please`, /takes no value/);
test(isMisused, `${mirror} --set name`, /key=value/);
test(isMisused, `${mirror} --set token= hunter2`, /^(?!.*hunter2).*1 word too many/s);
test(isMisused, `${mirror} --prune`, /in place/);
test(isMisused, '--params p.json --src in --dest -', /is a folder/);
test(isMisused, '--params - --src in --dest out --watch', /standard input/);
test(isMisused, '--params /dev/fd/63 --src in --dest out --watch', /only once/);
test(isMisused, 'new lib --colour red', /--set colour=…/);
test(isMisused, 'updte', /Did you mean update/);

test('values may look like flags, numbers or quoted text', async t => {
	const root = makeFolder(t, {'1.10/a.pp': '<!-- a -->|<!-- b -->|<!-- c -->'});
	const words = [
		'--set=a="x"',
		'--set',
		'b=-1',
		'--set',
		'c=1',
		'--set-json',
		'c=2',
		'--mark-start',
		'<!--',
		'--mark-end',
		'-->',
		'--src',
		'1.10',
		'--dest=007',
	];
	t.like(await paramplate(root, words), {code: 0});
	t.deepEqual(readFiles(`${root}/007`), {a: '"x"|-1|2'});
});

test('a file whose name has a comma is one file', async t => {
	const root = makeFolder(t, {...files, 'a,b.json': {name: 'x'}});
	t.like(await paramplate(root, '--params a,b.json --src in/a.pp --dest -'), {code: 0, stdout: 'x\n', stderr: ''});
});

test('each change gets a line, but past fifty only the count does', async t => {
	const many = Object.fromEntries(Array.from({length: 51}, (_, index) => [`in/many/${index}`, '']));
	const root = makeFolder(t, {...files, 'out/old': ''});
	t.is(
		(await paramplate(root, `${mirror} --delete`)).stdout,
		'create   out/a\ndelete   out/old\n1 file created, 1 deleted.\n',
	);
	t.is((await paramplate(root, mirror)).stdout, 'Everything is up to date.\n');

	const large = makeFolder(t, {...files, ...many});
	t.is((await paramplate(large, `${mirror} --dry-run`)).stdout.split('\n').length, 54);
	t.is((await paramplate(large, mirror)).stdout, '52 files created.\n');
});

test('a problem shows its place, its line with a caret, and a hint', async t => {
	const root = makeFolder(t, {...files, 'in/a.pp': 'one\n\t日 {{ nmae }}\u001B[2J\n'});
	t.deepEqual(await paramplate(root, mirror), {
		code: 1,
		stdout: '',
		stderr:
			'in/a.pp:2:4: error: There is no value for nmae.\n  2 | \t日 {{ nmae }}\uFFFD[2J\n    | \t   ^\n  hint: Did you mean name?\n',
	});
});

test('--json prints one object, for a wrong command line too', async t => {
	const root = makeFolder(t, files);
	t.deepEqual(JSON.parse((await paramplate(root, `${mirror} --json --debug`)).stdout), {
		changes: [{path: 'out/a', action: 'create'}],
		problems: [],
	});
	t.like(JSON.parse((await paramplate(root, '--json --nope')).stdout), {
		changes: [],
		problems: [{severity: 'error', code: 'usage'}],
	});
});

test('--quiet prints problems only', async t => {
	const root = makeFolder(t, {...files, 'in/b.pp': '{{ no }}'});
	const {code, stdout, stderr} = await paramplate(root, `${mirror} --quiet --missing keep`);
	t.deepEqual({code, stdout}, {code: 0, stdout: ''});
	t.regex(stderr, /warning/);
});

test('a pipe gets colour only when it is forced', async t => {
	const root = makeFolder(t, files);
	const isColoured = async env => (await paramplate(root, `${mirror} --diff`, {env})).stdout.includes('\u001B[');
	t.deepEqual(await Promise.all([{}, {FORCE_COLOR: '1'}, {FORCE_COLOR: '0'}].map(env => isColoured(env))), [
		false,
		true,
		false,
	]);
});

test('a preview of a missing destination does not make it', async t => {
	const root = makeFolder(t, files);
	t.like(await paramplate(root, `${mirror} --check`), {code: 3});
	t.false(fs.existsSync(`${root}/out`));
});

test("--version is the package's, and no arguments give the help", async t => {
	const root = makeFolder(t);
	t.like(await paramplate(root, '--version'), {code: 0, stdout: `${manifest.version}\n`});
	t.like(await paramplate(root, []), {code: 2, stderr: (await paramplate(root, '-h')).stdout});
});

test('a parameter file that leaves a timer does not keep the command running, and one that hangs can be stopped', async t => {
	const timer = 'setInterval(() => {}, 1000);';
	const root = makeFolder(t, {
		...files,
		'a.mjs': `${timer} export default {name: 1};`,
		'b.mjs': `${timer} console.error('hanging'); await new Promise(() => {});`,
	});
	t.like(await paramplate(root, '--params a.mjs --src in --dest out'), {code: 0});
	const {child, ended} = start(root, '--params b.mjs --src in --dest out');
	child.stderr.once('data', () => child.kill('SIGTERM'));
	t.like(await ended, {code: 130});
});

const isSignalledWhilePrinting = test.macro(async (t, words, expected) => {
	// The report must be too long for the pipe, so that the command waits for its reader.
	const names = Array.from({length: 2000}, (_, index) => `in/${'folder'.repeat(40)}/${'file'.repeat(50)}${index}`);
	const root = makeFolder(t, {...files, ...Object.fromEntries(names.map(name => [name, '']))});
	const {child, ended} = start(root, words);
	child.stdout.once('data', () => {
		child.stdout.pause();
		child.kill('SIGINT');
	});
	child.once('exit', () => child.stdout.resume());
	const {code} = await ended;
	t.deepEqual({code, hasWritten: fs.existsSync(`${root}/out`)}, expected);
});

test('a signal after the write ends it with 0', isSignalledWhilePrinting, `${mirror} --json`, {
	code: 0,
	hasWritten: true,
});

test('a signal during a preview ends it with 130', isSignalledWhilePrinting, `${mirror} --json --dry-run`, {
	code: 130,
	hasWritten: false,
});
