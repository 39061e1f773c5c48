import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import test from 'ava';
import fc from 'fast-check';
import {parseRecord} from '../../source/record/parse-record.js';
import {printRecord} from '../../source/record/print-record.js';
import {makeFolder} from '../helpers/folders.js';
import {seeded} from '../helpers/properties.js';
import {recordName, spread, Workspace} from '../update/helpers.js';

const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false', 'core.autocrlf=false'];
const git = (...args) =>
	spawnSync('git', [...settings.flatMap(setting => ['-c', setting]), ...args], {encoding: 'utf8'});

function commit() {
	git('add', '-A');
	git('commit', '-qm', 'step');
}

/** Takes each step on a branch of its own, and merges the two. Gives whether git managed that alone. */
async function mergeBranches(left, right, style = 'merge') {
	git('init', '-qb', 'main');
	commit();
	git('checkout', '-qb', 'topic');
	await left();
	commit();
	git('checkout', '-q', 'main');
	await right();
	commit();
	return git('-c', `merge.conflictStyle=${style}`, 'merge', '--no-edit', 'topic').status === 0;
}

const withAnswers = {
	'paramplate.json': {params: {port: {default: 1}, qa: {default: 1}}},
	'f.pp': '{{ port }}\n',
	'g.pp': '{{ qa }}\n',
};

test.serial('branches that changed neighbouring answers merge in git', async t => {
	const workspace = await Workspace.made(t, withAnswers);
	t.true(
		await mergeBranches(
			() => workspace.update({set: 'port=2'}),
			() => workspace.update({set: 'qa=3'}),
		),
	);
	t.deepEqual(JSON.parse(workspace.record).templates[0].answers, {port: 2, qa: 3});
	await workspace.isSettled();
});

for (const style of ['merge', 'diff3']) {
	for (const isStaged of [false, true]) {
		test.serial(`update merges ${style} markers${isStaged ? ' that were staged' : ''}, and loses nothing`, async t => {
			const workspace = await Workspace.made(t, {...withAnswers, k: 'k\n', z: spread('1')});
			const add = name => async () => {
				workspace.changeTemplate({[name]: `${name}\n`, [`${name}2`]: `${name}2\n`});
				await workspace.update({set: name === 'm' ? 'port=2' : 'qa=3'});
				workspace.edit({[`${name}2`]: null});
			};

			t.false(await mergeBranches(add('m'), add('n'), style));
			if (isStaged) {
				commit();
			}

			t.like(await workspace.update({check: true}), {warnings: ['stale-record']});
			await workspace.update();
			t.deepEqual(workspace.files(), {f: '2\n', g: '3\n', k: 'k\n', m: 'm\n', n: 'n\n', z: spread('1')});
			await workspace.isSettled();
		});
	}
}

test.serial('answers on adjacent lines merge by the base that git keeps', async t => {
	const workspace = await Workspace.made(t, withAnswers, {set: {port: 1, qa: 1}});
	workspace.edit({[recordName]: JSON.stringify(JSON.parse(workspace.record), undefined, 2)});
	t.false(
		await mergeBranches(
			() => workspace.update({set: 'port=2'}),
			() => workspace.update({set: 'qa=3'}),
		),
	);
	await workspace.update();
	t.deepEqual(workspace.files(), {f: '2\n', g: '3\n'});
});

test.serial('an answer that clashes is named, and --set settles it', async t => {
	const workspace = await Workspace.made(t, withAnswers);
	await mergeBranches(
		() => workspace.update({set: ['port=2', 'qa=5']}),
		() => workspace.update({set: 'port=3'}),
	);
	workspace.edit({f: '3\n'});
	const {message, hint} = await workspace.refused();
	t.regex(message, /answers for port\./);
	t.regex(hint, /update pkg --set port=/);
	await workspace.update({set: 'port=3'});
	t.deepEqual(workspace.files(), {f: '3\n', g: '5\n'});
	await workspace.isSettled();
});

test.serial('a branch that migrated the record merges with one that kept format 1', async t => {
	const workspace = await Workspace.made(t, {a: '1\n', b: '1\n'});
	const format1 = b => {
		const files = {a: {lines: ['1', '']}, b: {lines: [b, '']}};
		return {
			[recordName]: JSON.stringify(
				{format: 1, templates: [{source: 'templates/app', answers: {}, files}]},
				undefined,
				2,
			),
		};
	};

	workspace.edit(format1('1'));
	await mergeBranches(
		() => workspace.changeTemplate({a: '2\n'}) ?? workspace.update(),
		() => workspace.changeTemplate({b: '2\n'}) ?? workspace.edit({...format1('2'), b: '2\n'}),
	);
	workspace.edit({a: 'mine\n', b: 'mine\n'});
	t.like(await workspace.update(), {conflicts: []});
	t.deepEqual(workspace.files(), {a: 'mine\n', b: 'mine\n'});
});

const recordOf = text => {
	const empty = {
		params: [],
		options: {},
		answers: [],
		variables: [],
		edits: [],
		builtIns: new Map(),
		conflicts: new Map(),
	};
	return printRecord([{...empty, source: 't', snapshots: new Map([['a', {kind: 'text', text}]])}]);
};

test.serial('wherever git merges two texts, it merges their records into that of the result', t => {
	const folder = makeFolder(t);
	function mergeFile(texts) {
		const files = texts.map((text, index) => {
			fs.writeFileSync(`${folder}/${index}`, text);
			return `${folder}/${index}`;
		});
		const {status, stdout} = git('merge-file', '-p', ...files);
		return status === 0 ? stdout : undefined;
	}

	const step = fc.constantFrom('keep', 'keep', 'keep', 'keep', 'keep', 'keep', 'change', 'delete', 'insert');
	const steps = fc.array(step, {minLength: 6, maxLength: 6});
	const textAfter = (chosen, side) =>
		chosen
			.map(
				(name, index) =>
					({keep: `${index}\n`, change: `${side}${index}\n`, delete: '', insert: `${side}${index}\n${index}\n`})[name],
			)
			.join('');
	let cleanCount = 0;
	const property = fc.property(steps, steps, (left, right) => {
		const texts = [textAfter(left, 'left'), '0\n1\n2\n3\n4\n5\n', textAfter(right, 'right')];
		const merged = mergeFile(texts);
		if (merged !== undefined) {
			cleanCount++;
			const record = mergeFile(texts.map(text => recordOf(text)));
			t.like(parseRecord(record ?? '', 'record')[0].snapshots.get('a'), {text: merged, damage: undefined});
		}
	});
	fc.assert(property, {...seeded(), numRuns: 150});
	t.true(cleanCount > 20);
});

test.serial('templates whose names differ only after a # both stay in a merged record', async t => {
	const workspace = new Workspace(t, {}, {'templates/c#-app/a.pp': '{{ port }}\n', 'templates/c#-ci/b': 'b\n'});
	await workspace.create({template: 'c#-app', set: 'port=1'});
	await workspace.create({template: 'c#-ci'});
	const {record} = workspace;
	workspace.edit({[recordName]: `<<<<<<< HEAD\n${record}=======\n${record}>>>>>>> topic\n`});
	await workspace.update();
	t.is(workspace.record, record);
});
