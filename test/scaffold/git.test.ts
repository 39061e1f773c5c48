import fs from 'node:fs';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import test from 'ava';
import {linkTo, makeFolder, readFiles, readText, writeFiles} from '../helpers/folders.js';
import {commit, filesIn, git, hookWith, scaffold, under} from './helpers.js';

/** A repository with a template under `kit`, and a workspace to use it in. */
function setUp(t, template) {
	const remote = makeFolder(t, {...under('kit', template), outside: '{}'});
	const root = makeFolder(t, {'pnpm-workspace.yaml': ''});
	const temporary = makeFolder(t);
	const address = `git+${pathToFileURL(remote).href}`;
	async function fetch(folderAndRef, request = {}) {
		const result = await scaffold(root, {
			template: address + folderAndRef,
			...request,
			env: {...request.env, TMPDIR: temporary},
		});
		t.deepEqual(fs.readdirSync(temporary), []);
		t.notRegex(result.said, /paramplate-git-/);
		return result;
	}

	return {remote, root, address, fetch, first: commit(remote)};
}

test.serial('a ref is a branch, a tag or a commit, and the record keeps the commit', async t => {
	const {remote, root, address, fetch, first} = setUp(t, {a: 'old'});
	git(remote, 'tag', '--message=One', 'v1');
	git(remote, 'branch', 'release/1');
	writeFiles(remote, {'kit/a': 'new'});
	const second = commit(remote);
	for (const [index, ref] of ['', '#v1', '#release/1', `#${first}`, `#${first.slice(0, 6)}`].entries()) {
		t.is((await fetch(`//kit${ref}`, {dest: `out${index}`})).said, '');
		t.deepEqual(filesIn(root, `out${index}`), {a: ref ? 'old' : 'new'});
		t.like(JSON.parse(readText(root, `out${index}/.paramplate.json`)).templates, [
			{source: `${address}//kit${ref}`, commit: ref ? first : second},
		]);
	}
});

test.serial('without a folder, the template is the whole repository', async t => {
	const {root, fetch} = setUp(t, {a: '', 'node_modules/b': ''});
	await fetch('');
	t.deepEqual(filesIn(root), {'kit/a': '', outside: '{}'});
});

test.serial('what cannot be fetched is named', async t => {
	const {root, fetch} = setUp(t, {a: ''});
	for (const ref of ['v9', 'abcdef12', 'a'.repeat(40)]) {
		t.regex((await fetch(`//kit#${ref}`)).said, new RegExp(`has no branch, tag or commit ${ref}`));
	}

	t.regex((await fetch('//absent')).said, /has no folder absent/);
	t.regex((await fetch('-absent')).said, /Cannot fetch .*-absent.*repository/);
	t.false(fs.existsSync(path.join(root, 'out')));
});

test.serial("the user's git settings do not alter the files", async t => {
	const {root, fetch} = setUp(t, {a: 'x\n'});
	const home = makeFolder(t, {attributes: '* text eol=crlf\n'});
	writeFiles(home, {config: `[core]\nautocrlf = true\nattributesFile = ${home}/attributes\n`});
	await fetch('//kit', {env: {GIT_CONFIG_GLOBAL: path.join(home, 'config'), GIT_DIR: path.join(home, 'absent')}});
	t.deepEqual(filesIn(root), {a: 'x\n'});
});

const needsTrust = {
	'a.pp': '{{ user }}',
	'paramplate.json': {
		params: {user: {env: 'KIT', default: 'nobody'}},
		edits: [{file: 'list', insert: 'x'}],
		hooks: [hookWith()],
	},
};
const env = {KIT: 'me'};

test.serial('hooks, edits and env need trust', async t => {
	const {root, fetch} = setUp(t, needsTrust);
	t.regex(
		(await fetch('//kit', {env})).said,
		/^(?:git\+file:.*\/\/kit\/paramplate\.json:\d+ \| warning .*--trust.*\n?){3}$/,
	);
	t.deepEqual([filesIn(root), readFiles(root).list], [{a: 'nobody'}, undefined]);
	t.is((await fetch('//kit', {env, dest: 'trusted', trust: true})).said, '');
	t.deepEqual([filesIn(root, 'trusted'), readFiles(root).list], [{a: 'me', ran: '[]'}, 'x\n']);
});

test.serial('--adopt counts the edits as applied without trust', async t => {
	const {root, fetch} = setUp(t, needsTrust);
	writeFiles(root, {'out/a': ''});
	t.is((await fetch('//kit', {adopt: true, set: {user: 'me'}})).said, '');
	t.is(JSON.parse(readText(root, 'out/.paramplate.json')).templates[0].edits.length, 1);
});

for (const [way, template] of Object.entries({
	'a link': {a: linkTo('../outside')},
	'a linked manifest': {'paramplate.json': linkTo('../outside')},
	'a $ref': {'paramplate.yaml': 'params: {a: {$ref: ../outside}}'},
	'its partials': {'paramplate.yaml': 'partials: ..'},
	'a partial': {'paramplate.yaml': 'partials: parts', 'parts/a': '', 'a.pp': '{{> ../../outside }}'},
})) {
	test.serial(`even a trusted template reads nothing outside through ${way}`, async t => {
		t.regex((await setUp(t, template).fetch('//kit', {trust: true})).said, /error.*leads out/);
	});
}
