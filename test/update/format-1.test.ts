import fs from 'node:fs';
import test from 'ava';
import {update} from '../../source/index.js';
import {printRecord} from '../../source/record/print-record.js';
import {readRecord} from '../../source/record/read-record.js';
import {emptyFolder, linkTo, makeFolder, readText, writeFiles} from '../helpers/folders.js';
import {bytes, projectFolder, under} from './helpers.js';

const fixture = `${projectFolder}/test/fixtures/record-format-1`;
const service = {folders: 'packages/cart', template: 'service'};
const read = name => readText('packages/cart', name);

/** Links and empty folders do not survive every checkout, so they are made here. */
function enterCopy(t) {
	const root = makeFolder(t);
	fs.cpSync(fixture, root, {recursive: true});
	for (const folder of ['templates/service', 'packages/cart']) {
		writeFiles(root, under(folder, {start: linkTo('run.sh'), logs: emptyFolder}));
		fs.chmodSync(`${root}/${folder}/run.sh`, 0o755);
	}

	process.chdir(root);
	t.teardown(() => process.chdir(projectFolder));
}

test.serial('every field survives the migration, and the answers count as given', t => {
	const oldEntries = readRecord(`${fixture}/packages/cart`);
	const migrated = readRecord(makeFolder(t, {'.paramplate.json': printRecord(oldEntries)}));
	t.is(printRecord(migrated), printRecord(oldEntries));
	t.deepEqual(migrated[1].edits, ['b6c1b4af2c30a26e']);
	t.deepEqual(migrated[1].conflicts, oldEntries[1].conflicts);
	t.false(migrated[1].answers.some(({isDefault}) => isDefault));
});

test.serial('an update migrates the record, and changes nothing else', async t => {
	enterCopy(t);
	const {changes} = await update(service);
	t.deepEqual(
		changes.filter(({action}) => action !== 'conflict').map(({path, action}) => ({path, action})),
		[{path: 'packages/cart/.paramplate.json', action: 'update'}],
	);

	// The record also gains what each edit gives today, so that a later change is noticed.
	const migrated = readRecord('packages/cart');
	t.like(migrated[1].editDetails.get('b6c1b4af2c30a26e'), {writer: 'unknown'});
	const withoutDetails = migrated.map(entry => ({...entry, editDetails: undefined}));
	t.is(printRecord(withoutDetails), printRecord(readRecord(`${fixture}/packages/cart`)));
});

test.serial('the package is not behind, and its conflicts are still open', async t => {
	enterCopy(t);
	t.like(await update({...service, check: true}), {
		changes: ['logo.bin', 'notes.txt'].map(name => ({path: `packages/cart/${name}`, action: 'conflict'})),
		// The template writes `007` into YAML without quotes.
		problems: [{code: 'ambiguous-value'}],
	});
});

test.serial('the package is updated', async t => {
	enterCopy(t);
	const values = read('values.yaml');
	writeFiles('.', {
		CODEOWNERS: '',
		'org.yaml': 'node: 22.10\nlimits: {cpu: 1, memory: 1Gi}\n',
		...under('packages/cart', {'logo.bin': Buffer.from('\0two'), 'logo.bin.new': null, 'notes.txt': 'two\n'}),
		...under('templates/service', {'logo.bin': bytes(3), 'local.txt.pp': 'changed', 'marked.txt': '\uFEFFtwo\r\n'}),
		'templates/ci/ci.yaml': 'steps: [lint, test]\n',
	});
	await update({template: 'ci', source: 'ci'});
	await update({...service, set: {name: 'pay'}});

	t.is(read('values.yaml'), values.replace('20.10', '22.10').replace('//cart', '//pay'));
	t.deepEqual(
		[
			'pay.md',
			'deploy/dev.yaml',
			'ci.yaml',
			'local.txt',
			'logo.bin',
			'marked.txt',
			'private.txt',
			'../../CODEOWNERS',
		].map(name => read(name)),
		[
			'# pay\n\nAbout it.\n\nMy end.\n',
			'env: dev\nname: pay\n',
			'steps: [lint, test]\n',
			'pin=4711\n',
			String(bytes(3)),
			'\uFEFFtwo\r\n',
			'database=db://ada:sesame@db.example.com/cart\npin=4711\nregion=north\n',
			'',
		],
	);
	t.deepEqual((await update({check: true})).changes, []);
});
