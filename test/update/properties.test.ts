import fs from 'node:fs';
import test from 'ava';
import fc from 'fast-check';
import {stringify} from 'yaml';
import {readText, snapshot} from '../helpers/folders.js';
import {seeded} from '../helpers/properties.js';
import {recordName, Workspace} from './helpers.js';

/** Few names and few lines, so that versions overlap, move and clash. */
const lines = fc
	.array(fc.constantFrom('one', 'two', 'three', '', '{{ word }}', '{{ name }} here'), {maxLength: 6})
	.map(texts => texts.map(text => `${text}\n`).join(''));
const data = fc.dictionary(fc.constantFrom('a', 'b', 'c', 'd'), fc.constantFrom(1, 2, '{{ word }}', [1], {x: 1}), {
	noNullPrototype: true,
});
const template = fc
	.record(
		{
			'a.pp': lines,
			b: lines,
			'x/a.pp': lines,
			'x/y/c': lines,
			'{{ name }}.md.pp': lines,
			'{{ word }}/{{ name }}.pp': lines,
			'data.json.pp': data.map(value => `${JSON.stringify(value, undefined, 2)}\n`),
			'data.yaml.pp': data.map(value => stringify({name: 'data', ...value}, {aliasDuplicateObjects: false})),
			image: fc.constantFrom('\0one', '\0two'),
		},
		{requiredKeys: []},
	)
	.map(files => ({...files, keep: ''}));
const release = fc.record({
	files: template,
	set: fc.record({name: fc.constantFrom('cart', 'pay'), word: fc.constantFrom('red', 'blue')}),
});
/** For each file of a package, the line at which the user edits it, or null if they leave it alone. */
const editPositions = fc.array(fc.option(fc.nat(8), {freq: 3}), {minLength: 10, maxLength: 10});

/** Checks a property in a workspace of its own for each run, with a package made from the first release. */
const checkProperty = async (t, arbitraries, check) =>
	fc.assert(
		fc.asyncProperty(release, ...arbitraries, async (first, ...more) => {
			const attempt = await t.try(async run =>
				check(run, await Workspace.made({...run, teardown: t.teardown}, first.files, {set: first.set}), ...more),
			);
			attempt.discard();
			if (!attempt.passed) {
				throw attempt.errors[0];
			}

			t.pass();
		}),
		seeded(25),
	);

async function updateTo(workspace, {files, set}) {
	workspace.write({'templates/app': null});
	workspace.changeTemplate(files);
	return workspace.update({set});
}

/** Adds a line or a key of its own to some of the files. Gives what it added. */
function editAt(workspace, positions, round = 0) {
	return Object.entries<string>(workspace.files()).flatMap(([name, text], index) => {
		const position = positions[index] ?? null;
		const word = `mine_${round}_${index}_`;
		if (position === null) {
			return [];
		}

		const isData = name.startsWith('data.') && !text.includes('<<<');
		const asKey = () => (name.endsWith('.json') ? {[word]: 1, ...JSON.parse(text)} : `${text}${word}: 1\n`);
		workspace.edit({[name]: isData ? asKey() : text.split('\n').toSpliced(position, 0, word).join('\n')});
		return [word];
	});
}

test.serial(
	'with no edits, the result is a fresh scaffold',
	checkProperty,
	[fc.array(release, {minLength: 1, maxLength: 2})],
	async (t, workspace, releases) => {
		for (const next of releases) {
			t.like(await updateTo(workspace, next), {conflicts: [], warnings: []});
		}

		await workspace.create({dest: 'fresh', set: releases.at(-1).set});
		t.deepEqual(workspace.files(), workspace.files('fresh'));
		t.is(workspace.record, readText(workspace.root, `fresh/${recordName}`));
	},
);

test.serial(
	'with no change to the template, nothing is touched',
	checkProperty,
	[editPositions, fc.nat(9)],
	async (t, workspace, positions, deleted) => {
		editAt(workspace, positions);
		for (const name of Object.keys(workspace.files()).slice(deleted, deleted + 1)) {
			fs.rmSync(`pkg/${name}`);
		}

		const before = snapshot(workspace.root);
		t.deepEqual((await workspace.update()).changes, []);
		t.deepEqual(snapshot(workspace.root), before);
	},
);

test.serial(
	'a second update changes nothing',
	checkProperty,
	[editPositions, release],
	async (_t, workspace, positions, next) => {
		editAt(workspace, positions);
		await workspace.isSettled((await updateTo(workspace, next)).conflicts);
	},
);

test.serial(
	'every line or key that the user added is still there',
	checkProperty,
	[fc.array(fc.tuple(editPositions, release), {minLength: 1, maxLength: 3})],
	async (t, workspace, rounds) => {
		const added = [];
		for (const [round, [positions, next]] of rounds.entries()) {
			added.push(...editAt(workspace, positions, round));
			await updateTo(workspace, next);
		}

		const everything = Object.values(workspace.files()).join('\n');
		t.deepEqual(
			added.filter(word => !everything.includes(word)),
			[],
		);
	},
);
