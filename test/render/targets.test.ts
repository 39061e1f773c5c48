import test from 'ava';
import {renderTargets} from '../../source/index.js';
import {paramplate, start} from '../helpers/command.js';
import {makeFolder, readFiles, snapshot, writeFiles} from '../helpers/folders.js';

const deploy = {
	matrix: {stage: ['dev', 'prod'], region: ['eu', 'us']},
	params: ['base.yaml', '{{ stage }}.yaml'],
	overwrite: true,
	src: 'in',
	dest: 'out/{{ stage }}-{{ region }}',
};
const files = {'base.yaml': 'n: 1', 'dev.yaml': '', 'prod.yaml': 'n: 3', 'in/a.pp': '{{ stage }} {{ region }} {{ n }}'};

/** The config lies in a folder that is not the current one, so every test also shows that paths start there. */
function configured(t, targets, more = {}) {
	const root = makeFolder(t, {...files, 'paramplate.config.json': {targets}, ...more});
	return {root, render: async (options = {}) => renderTargets({config: `${root}/paramplate.config.json`, ...options})};
}

const refuses = test.macro(async (t, targets, options, message, more = {}) => {
	const {root, render} = configured(t, targets, more);
	const before = snapshot(root);
	await t.throwsAsync(render(options), {message});
	t.deepEqual(snapshot(root), before);
});

test('a matrix gives one mirror for each combination', async t => {
	const {root, render} = configured(t, {deploy});
	await render();
	t.deepEqual(readFiles(`${root}/out`), {
		'dev-eu/a': 'dev eu 1',
		'dev-us/a': 'dev us 1',
		'prod-eu/a': 'prod eu 3',
		'prod-us/a': 'prod us 3',
	});
	t.deepEqual(await render({check: true}), {changes: [], problems: []});
});

test('only narrows a matrix, and set wins over its files', async t => {
	const {root, render} = configured(t, {deploy, other: {src: 'in', dest: 'other'}});
	await render({targets: 'deploy', only: ['stage=prod', 'region=us'], set: {n: 9}});
	t.deepEqual(readFiles(`${root}/out`), {'prod-us/a': 'prod us 9'});
});

test('values in the config keep their spelling, and may name the matrix', async t => {
	const root = makeFolder(t, {
		'c.yaml': `targets:\n  a:\n    matrix: {v: [1.10]}\n    params: [{w: 2.50}]\n    set: {x: 'v{{ v }}'}\n    setFile: y=y.txt\n    filters: f.mjs\n    src: a.pp\n    dest: out/`,
		'a.pp': '{{ v }} {{ w }} {{ x }} {{ y | twice }}',
		'y.txt': '{{ z }}',
		'f.mjs': 'export const twice = text => text + text;',
	});
	await renderTargets({config: `${root}/c.yaml`});
	t.deepEqual(readFiles(`${root}/out`), {a: '1.10 2.50 v1.10 {{ z }}{{ z }}'});
});

test('a problem that combinations share is told once, with their names', async t => {
	const {render} = configured(t, {deploy: {...deploy, missing: 'keep'}}, {'in/b.pp': '{{ nope }}'});
	const {problems} = await render();
	t.is(problems.length, 1);
	t.regex(problems[0].message, /For deploy stage=dev region=eu, .* and 1 more/);
});

test('delete spares what the other mirrors give', async t => {
	const targets = {
		shared: {matrix: {stage: ['dev', 'prod']}, src: 'named', dest: 'out', delete: true},
		inner: {set: {stage: 'x'}, src: 'named', dest: 'out/deep/inner'},
	};
	const {root, render} = configured(t, targets, {'named/{{ stage }}': '', 'out/old': '', 'out/deep/inner/mine': ''});
	await render();
	await render();
	t.deepEqual(Object.keys(readFiles(`${root}/out`)), ['deep/inner/mine', 'deep/inner/x', 'dev', 'prod']);
});

test('destinations inside the source are not mirrored into each other', async t => {
	const {root, render} = configured(t, {deploy: {...deploy, dest: 'in/out/{{ stage }}-{{ region }}'}});
	await render();
	t.deepEqual((await render()).changes, []);
	t.deepEqual(readFiles(`${root}/in/out/dev-eu`), {a: 'dev eu 1'});
});

test('one bad combination stops all', refuses, {deploy}, {}, /prod\.yaml/, {'prod.yaml': 'n: ['});
test('a strict target', refuses, {deploy: {...deploy, strict: true, missing: 'keep'}}, {}, /nope/, {
	'in/b.pp': '{{ nope }}',
});
test('an unknown key', refuses, {deploy: {...deploy, overwirte: true}}, {}, /config\.json:\d+:\d+: .*overwirte/);
test('an unknown target', refuses, {deploy}, {targets: 'deplyo'}, /no target deplyo/);
test('an unknown value for only', refuses, {deploy}, {only: 'stage=prd'}, /no matrix has/);
test('setting a key of the matrix', refuses, {deploy}, {set: 'stage=prod'}, /key of a matrix/);
test(
	'a tag that is not in the matrix',
	refuses,
	{deploy: {...deploy, dest: '{{ n }}'}},
	{},
	/config\.json:\d+.*no value for n/,
);
test(
	'two mirrors that give one file',
	refuses,
	{deploy: {...deploy, dest: 'out/{{ stage }}'}},
	{},
	/Two mirrors give .*out\/dev\/a/,
);
test(
	'delete beside a mirror that is left out',
	refuses,
	{deploy: {...deploy, dest: 'out', delete: true}},
	{only: ['stage=dev', 'region=eu']},
	/leaves out/,
);

const cleaning = {set: {stage: 'x'}, src: 'named', dest: 'out', delete: true};
const namedTemplate = {'named/{{ stage }}': 'n: 1'};
for (const [key, input] of Object.entries({
	src: 'out/mine',
	params: 'out/mine/a.yaml',
	schema: 'out/mine/a.yaml',
	setFile: 'n=out/mine/a.yaml',
	outputSchema: '*=out/mine/a.yaml',
})) {
	test(
		`delete of the ${key} of a mirror that is left out`,
		refuses,
		{cleaning, other: {src: 'in', dest: 'elsewhere', [key]: input}},
		{targets: 'cleaning'},
		/out\/mine.*input of a mirror that this run leaves out/,
		{...namedTemplate, 'out/mine/a.yaml': 'n: 1'},
	);
}

test('delete goes ahead if a mirror that is left out reads only what it gives or ignores', async t => {
	const other = {params: ['out/x', 'out/mine.yaml'], src: 'out', dest: 'elsewhere'};
	const targets = {cleaning: {...cleaning, ignore: 'mine.yaml'}, other};
	const {root, render} = configured(t, targets, {...namedTemplate, 'out/old': '', 'out/mine.yaml': ''});
	await render({targets: 'cleaning'});
	t.deepEqual(readFiles(`${root}/out`), {'mine.yaml': '', x: 'n: 1'});
});

test('the command finds the config from any folder of the workspace', async t => {
	const {root} = configured(t, {deploy}, {'.git/HEAD': ''});
	t.like(await paramplate(`${root}/in`, 'render --only stage=dev --only region=eu'), {code: 0, stderr: ''});
	t.deepEqual(readFiles(`${root}/out`), {'dev-eu/a': 'dev eu 1'});
});

test('--watch follows a change of the config', async t => {
	const {root} = configured(t, {deploy});
	const {child, printed, ended} = start(root, 'render --watch');
	const printsAtLast = async text => {
		while (!printed.stdout.includes(text)) {
			await new Promise(resolve => setTimeout(resolve, 20));
		}
	};

	await printsAtLast('4 files created');
	writeFiles(root, {'paramplate.config.json': {targets: {deploy: {...deploy, set: {n: 7}}}}});
	await printsAtLast('4 files updated');
	child.kill('SIGINT');
	await ended;
	t.is(readFiles(`${root}/out`)['dev-us/a'], 'dev us 7');
});

test(
	'an object around a key of the matrix cannot be set',
	refuses,
	{a: {matrix: {'app.stage': ['dev', 'prod']}, src: 'in', dest: 'out/{{ app.stage }}'}},
	{setJson: 'app={"stage": "prod"}'},
	/app\.stage is a key of a matrix/,
);
test(
	'a target cannot print',
	refuses,
	{a: {src: 'in/a.pp', dest: '-'}},
	{},
	/config\.json:\d+:\d+: A target cannot print/,
);
test(
	'a wrong option of a target is placed in the config',
	refuses,
	{deploy: {...deploy, format: 'a=jsn'}},
	{},
	/config\.json:\d+:\d+: There is no format named jsn/,
);

test('a key of the matrix that only a path uses is no slip', async t => {
	const target = {matrix: {stage: ['dev']}, params: {state: 1}, src: 'in', dest: 'out/{{ stage }}'};
	const {render} = configured(t, {target}, {'in/a.pp': '{{ state }}'});
	t.deepEqual((await render()).problems, []);
});

test("a comma in the config's own path separates no files", async t => {
	const targets = {a: {params: 'p.yaml,q.yaml', src: 'in', dest: 'out'}};
	const root = makeFolder(t, {
		'a,b/c.json': {targets},
		'a,b/p.yaml': 'p: 1',
		'a,b/q.yaml': 'q: 2',
		'a,b/in/a.pp': '{{ p }}{{ q }}',
	});
	await renderTargets({config: `${root}/a,b/c.json`});
	t.deepEqual(readFiles(`${root}/a,b/out`), {a: '12'});
});

test(
	'a combination that fails is not hidden by a later one of the same name',
	refuses,
	{
		a: {
			matrix: {
				zone: [
					{name: 'eu', id: 1},
					{name: 'eu', id: 2, n: 1},
				],
			},
			src: 'in',
			dest: 'out/{{ zone.id }}',
		},
	},
	{},
	/no value for zone\.n/,
	{'in/a.pp': '{{ zone.n }}'},
);
test(
	"a strict target's error is not hidden by the same warning in another",
	refuses,
	{a: {src: 'in', dest: 'a', strict: true}, b: {src: 'in', dest: 'b'}},
	{},
	/third brace/,
	{'in/a.pp': '{{{ "x" }}}'},
);

test('no problem shows a secret of the config', async t => {
	const targets = {
		a: {matrix: {password: ['hunter2', 'hunter3']}, src: 'in', dest: 'a'},
		b: {set: ['token=hunter4{{'], src: 'in', dest: 'b'},
	};
	const {problems} = await t.throwsAsync(configured(t, targets).render());
	t.notRegex(JSON.stringify(problems), /hunter/);
});
