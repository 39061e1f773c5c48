import fs from 'node:fs';
import test from 'ava';
import {update} from '../../source/index.js';
import {parseRecord} from '../../source/record/parse-record.js';
import {printRecord} from '../../source/record/print-record.js';
import {emptyFolder, linkTo, makeFolder, readText, writeFiles} from '../helpers/folders.js';
import {projectFolder, recordName, under} from './helpers.js';

const fixture = `${projectFolder}/test/fixtures/record-format-2`;
const recordText = readText(fixture, `packages/cart/${recordName}`);

test.serial('every field is read, and printed as it was', t => {
	const record = parseRecord(recordText, recordName);
	t.is(printRecord(record), recordText);
	t.false(record.some(({snapshots}) => [...snapshots.values()].some(({damage}) => damage)));
	t.like(record, [{tag: 'v1.2.0'}, {skipped: ['docs/**'], edits: ['b6c1b4af2c30a26e']}]);
	t.like(record[0].editDetails.get('0123456789abcdef'), {
		manifestId: 'jobs',
		file: 'ci.json',
		written: {kind: 'merge', data: {jobs: {cart: true}}, replaced: {jobs: {cart: false}}},
	});
});

test.serial('what an edit wrote is forgotten once it is altered', t => {
	const [{editDetails}] = parseRecord(recordText.replace('"cart": true', '"pay": true'), recordName);
	t.like(editDetails.get('0123456789abcdef'), {file: 'ci.json', written: undefined});
});

test.serial('an update changes the lines of the record that it must, and carries the rest through', async t => {
	const root = makeFolder(t);
	fs.cpSync(fixture, root, {recursive: true});
	// Links and empty folders do not survive every checkout.
	for (const folder of ['templates/service', 'packages/cart']) {
		writeFiles(root, under(folder, {start: linkTo('run.sh'), logs: emptyFolder}));
		fs.chmodSync(`${root}/${folder}/run.sh`, 0o755);
	}

	process.chdir(root);
	t.teardown(() => process.chdir(projectFolder));
	writeFiles(root, {'org.yaml': readText(root, 'org.yaml').replace('20.10', '22.10')});
	await update({folders: 'packages/cart', template: 'service'});

	t.regex(readText(root, 'packages/cart/values.yaml'), /node: 22\.10/);
	const oldLines = recordText.split('\n');
	const newLines = readText(root, `packages/cart/${recordName}`).split('\n');
	t.is(newLines.filter((line, index) => line !== oldLines[index]).length, 3);
});
