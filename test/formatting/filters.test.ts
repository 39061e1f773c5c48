import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import {WorkspaceFormatter} from '../../source/jobs/formatting/workspace-formatter.js';
import {filterFormatter} from '../../source/workspace/formatters/filters.js';
import {makeFolder, readText} from '../helpers/folders.js';
import {Workspace} from '../update/helpers.js';
import {withFilter} from './helpers.js';

const shout = "fs.appendFileSync('calls', file + '\\n'); process.stdout.write(text.toUpperCase());";

test.serial('a filter runs in the root, and only for the texts that have changed', async t => {
	const template = {'a.ts': 'a\n', 'src/$& b.ts': 'b\n', 'x.ts/c.md': 'c\n'};
	const workspace = await Workspace.made(t, template, {}, withFilter(shout));
	t.deepEqual(workspace.files(), {'a.ts': 'A\n', 'src/$& b.ts': 'B\n', 'x.ts/c.md': 'c\n'});
	t.is(readText(workspace.root, 'calls'), 'pkg/a.ts\npkg/src/$& b.ts\n');

	fs.rmSync('calls');
	await workspace.isSettled();
	t.false(fs.existsSync('calls'));

	workspace.changeTemplate({'a.ts': 'new\n'});
	await workspace.update();
	t.is(workspace.files()['a.ts'], 'NEW\n');
	t.is(readText(workspace.root, 'calls'), 'pkg/a.ts\npkg/a.ts\n', 'once for the old output, and once for the new');
});

test.serial('a byte-order mark stays, and other encodings are left alone', async t => {
	const latin1 = Buffer.from('café\n', 'latin1');
	await Workspace.made(t, {'a.ts': '\uFEFFé\n', 'b.ts': latin1}, {}, withFilter(shout));
	t.is(fs.readFileSync('pkg/a.ts', 'utf8'), '\uFEFFÉ\n');
	t.deepEqual(fs.readFileSync('pkg/b.ts'), latin1);
});

const config = text => ({'paramplate.config.yaml': `formatter: ${text}`});

for (const [title, files, file, message] of [
	['fails', withFilter("console.error('bad\\n  syntax'); process.exit(2);"), 'pkg/a.ts', /exited with 2.*bad syntax/],
	['prints nothing', withFilter(''), 'pkg/a.ts', /printed nothing/],
	['is missing', config('[{match: a.ts, run: [no-such-program]}]'), 'pkg/a.ts', /no-such-program is not installed/],
	[
		'damages the record',
		withFilter('console.log(text.toUpperCase());', '**'),
		'pkg/.paramplate.json',
		/what this record says/,
	],
	['has a mistyped tag', config("[{match: a, run: [a, '{{ path }}']}]"), 'paramplate.config.yaml', /only the tag/],
	['is unknown', config('pretier'), 'paramplate.config.yaml', /prettier/],
] as const) {
	test.serial(`a formatter that ${title} is refused, and nothing is written`, async t => {
		const workspace = await Workspace.made(t, {'a.ts': 'a\n'});
		workspace.write(files);
		workspace.changeTemplate({'a.ts': 'b\n'});
		const problem = await workspace.refused();
		t.is(problem.file, file);
		t.regex(`${problem.message} ${problem.hint}`, message);
	});
}

test.serial('a formatter that hangs is stopped, and is not waited for again', async t => {
	const root = makeFolder(t);
	const rules = [{match: '*', run: [process.execPath, '-e', 'setInterval(() => {}, 1000)']}];
	const formatter = new WorkspaceFormatter({...filterFormatter(rules, root, root), seconds: 0.2}, {folders: [root]});
	const message = /a\.ts: The formatter has not finished this file after 0\.2 seconds/;
	await t.throwsAsync(formatter.tryToFormat('a', path.join(root, 'a.ts')), {message});
	await t.throwsAsync(formatter.format('b', path.join(root, 'b.ts')), {message});
});
