import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import {create, update} from '../../source/index.js';
import {WorkspaceFormatter} from '../../source/jobs/formatting/workspace-formatter.js';
import {filterFormatter} from '../../source/workspace/formatters/filters.js';
import {makeFolder, readText, writeFiles} from '../helpers/folders.js';
import {inFolder} from '../scaffold/helpers.js';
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

/** `api` puts a secret into its own file and into a shared one. `docs` has none, and may edit both. */
async function withSecretNeighbour(t, formatter) {
	const root = makeFolder(t, {
		'pnpm-workspace.yaml': '',
		...(formatter && withFilter(shout)),
		'templates/api/paramplate.yaml': "edits: [{file: docs/shared.ts, insert: 'use {{ token }}'}]",
		'templates/api/own.ts.pp': 'use {{ token }}\n',
		'templates/docs/shared.ts': 'ONE\n\n',
	});
	await inFolder(root, async () => {
		await create({template: 'docs', dest: 'docs'});
		await create({template: 'api', dest: 'api', set: {token: 'hunter22'}});
	});
	return root;
}

const editsToBoth = 'edits: [{file: docs/shared.ts, insert: more}, {file: api/own.ts, insert: more}]';

for (const [title, files, run] of [
	[
		'new',
		{'templates/more/paramplate.yaml': editsToBoth},
		options => create({template: 'more', dest: 'more', ...options}),
	],
	['a new edit', {'templates/docs/paramplate.yaml': editsToBoth}, options => update({folders: 'docs', ...options})],
	['a merge', {'templates/docs/shared.ts': 'TWO\n\n'}, update],
] as const) {
	test.serial(`${title} neither formats nor shows a secret that another package has put into a file`, async t => {
		const plain = await withSecretNeighbour(t, false);
		writeFiles(plain, files);
		const {changes} = await inFolder(plain, async () => run({diff: true}));
		t.true(changes.some(change => change.path === 'docs/shared.ts'));
		t.notRegex(JSON.stringify(changes), /hunter22/);

		const formatted = await withSecretNeighbour(t, true);
		writeFiles(formatted, files);
		await inFolder(formatted, async () => run({}));
		t.regex(readText(formatted, 'docs/shared.ts'), /use hunter22/);
		t.regex(readText(formatted, 'api/own.ts'), /use hunter22/);
	});
}
