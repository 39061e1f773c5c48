import fs from 'node:fs';
import test from 'ava';
import fc from 'fast-check';
import {seeded} from '../helpers/properties.js';
import {marked, recordName, spread, Workspace} from '../update/helpers.js';

/** Does what `git grep -l … | xargs sed -i` does. */
function replaceIn(folders, pattern, replacement) {
	for (const folder of folders) {
		const files = fs.readdirSync(folder, {recursive: true, encoding: 'utf8'}).map(name => `${folder}/${name}`);
		for (const file of files.filter(candidate => fs.lstatSync(candidate).isFile())) {
			fs.writeFileSync(file, fs.readFileSync(file, 'utf8').replaceAll(pattern, replacement));
		}
	}
}

const linesWith = word => new RegExp(`^.*${word}.*\\n`, 'gm');

test.serial('replaced and deleted lines stay so while the template changes others', async t => {
	const workspace = await Workspace.made(t, {a: spread('premove\ntelemetry\ntelemetry 2')});
	replaceIn(['pkg'], 'premove', 'rimraf');
	replaceIn(['pkg'], linesWith('telemetry'), '');
	t.like(await workspace.update({check: true}), {warnings: ['stale-record']});
	workspace.changeTemplate({a: spread('premove\ntelemetry\ntelemetry 2', 'last')});
	await workspace.update();
	t.deepEqual(workspace.files(), {a: spread('rimraf', 'last')});
	await workspace.isSettled();
});

test.serial('a line that the template has changed too is a conflict, also in data', async t => {
	const json = clean => `{\n"clean": "${clean}",\n"z": 1\n}\n`;
	const workspace = await Workspace.made(t, {
		a: 'premove a\n',
		'b.json': json('premove a'),
		'c.yaml': 'x: premove\ny: 1\n',
	});
	replaceIn(['pkg'], 'premove', 'rimraf');
	workspace.changeTemplate({a: 'premove b\n', 'b.json': json('premove b'), 'c.yaml': 'x: premove b\ny: 1\n'});
	t.like(await workspace.update(), {conflicts: ['a', 'b.json', 'c.yaml']});
	t.is(workspace.files().a, marked('rimraf a', 'premove b'));
});

test.serial('a replace that hits the template too leaves edits beside it alone', async t => {
	const workspace = await Workspace.made(t, {a: 'premove\n1\ntelemetry\n2\n'});
	workspace.edit({a: 'premove --mine\none\ntelemetry\ntwo\n'});
	replaceIn(['pkg', 'templates'], 'premove', 'rimraf');
	replaceIn(['pkg', 'templates'], linesWith('telemetry'), '');
	await workspace.update();
	t.deepEqual(workspace.files(), {a: 'rimraf --mine\none\ntwo\n'});
	await workspace.isSettled();
});

test.serial('a deleted range of lines does not come back unseen', async t => {
	const workspace = await Workspace.made(t, {a: '1\nbegin\nx\nfinish\n2\n'});
	replaceIn(['pkg'], /^.*begin[^]*finish.*\n/gm, '');
	t.like(await workspace.update(), {conflicts: ['a']});
});

test.serial('a replaced answer renames the file that is named after it', async t => {
	const workspace = await Workspace.made(t, {'{{ name }}.md.pp': spread('{{ name }}')}, {set: {name: 'cart'}});
	workspace.edit({'cart.md': spread('cart', 'mine')});
	replaceIn(['pkg'], 'cart', 'basket');
	await workspace.update();
	t.deepEqual(workspace.files(), {'basket.md': spread('basket', 'mine')});
	await workspace.isSettled();
});

test.serial('a file that was renamed along with a replace keeps its new name', async t => {
	const workspace = await Workspace.made(t, {'premove.js': '1\n'});
	replaceIn(['pkg'], 'premove', 'rimraf');
	fs.renameSync('pkg/premove.js', 'pkg/rimraf.js');
	await workspace.update();
	t.deepEqual(workspace.files(), {'rimraf.js': '1\n'});
});

test.serial('deleting the lines with the name of a file or an answer brings back no file', async t => {
	const workspace = await Workspace.made(t, {'telemetry.js': '1\n', a: '1\n'}, {set: {a: 1, telemetry: true}});
	fs.rmSync('pkg/telemetry.js');
	replaceIn(['pkg'], linesWith('telemetry'), '');
	await workspace.update();
	t.deepEqual(workspace.files(), {a: '1\n'});
	await workspace.isSettled();
});

test.serial('a replace of any digit does not repeat an edit that was undone', async t => {
	const manifest = {edits: [{file: 'list', insert: 'pkg'}]};
	const workspace = await Workspace.made(t, {'paramplate.json': manifest, a: ''}, {}, {list: ''});
	workspace.write({list: ''});
	workspace.edit({[recordName]: workspace.record.replaceAll(/(?<!"format": )\d/g, '0')});
	await workspace.isSettled();
});

test.serial('whatever is replaced or deleted, the old word comes back only between markers', async t => {
	const line = fc.array(fc.constantFrom('old', 'alpha', 'beta', 'gamma'), {maxLength: 2}).map(words => words.join(' '));
	const lines = fc.array(line, {minLength: 1, maxLength: 6});
	const property = fc.asyncProperty(lines, fc.nat(5), fc.boolean(), async (drawn, changed, deletes) => {
		const base = drawn.map((text, index) => `${index} ${text}\n`);
		const workspace = await Workspace.made(t, {a: base.join('')});
		replaceIn(['pkg'], deletes ? linesWith('old') : 'old', deletes ? '' : 'new');
		workspace.changeTemplate({a: base.map((text, index) => (index === changed ? `changed ${text}` : text)).join('')});
		const {conflicts} = await workspace.update();
		t.notRegex(workspace.files().a.replaceAll(/^=======[^]*?^>>>>>>>/gm, ''), /old/);
		t.is(workspace.files().a.includes('changed'), changed < base.length);
		t.true(changed < base.length || conflicts.length === 0);
	});
	await fc.assert(property, {...seeded(), numRuns: 40});
});
