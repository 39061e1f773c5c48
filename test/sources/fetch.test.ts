import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import test from 'ava';
import {GitError} from '../../source/sources/git/git-error.js';
import {isLocalUrl, resolveSubmoduleUrl} from '../../source/sources/git/submodule-url.js';
import {linkTo, makeFolder, modeOf, withMode, writeFiles} from '../helpers/folders.js';
import {commit, filesIn, git, scaffold} from '../scaffold/helpers.js';

const urlOf = folder => pathToFileURL(folder).href;

/** The variables that give git these settings. */
function configured(settings) {
	const entries = Object.entries(settings);
	const variables = entries.flatMap(([key, value], index) => [
		[`GIT_CONFIG_KEY_${index}`, key],
		[`GIT_CONFIG_VALUE_${index}`, value],
	]);
	return {GIT_CONFIG_COUNT: String(entries.length), ...Object.fromEntries(variables)};
}

/** Runs `new` in a fresh workspace. The package's files are left out of the result if it was not made. */
async function fetch(t, url, env = {}) {
	const root = makeFolder(t, {'pnpm-workspace.yaml': ''});
	const {said} = await scaffold(root, {template: `git+${url}`, env});
	return {root, said, files: fs.existsSync(path.join(root, 'out')) ? filesIn(root) : undefined};
}

/** Commits a folder with submodules, given as `{path: [url, commit]}`, and gives the commit. */
function commitWithSubmodules(folder, submodules) {
	const sections = Object.entries(submodules).map(
		([name, [url]], index) => `[submodule "part.${index}"]\npath = ${name}\n${url ? `url = ${url}\n` : ''}`,
	);
	writeFiles(folder, {'.gitmodules': sections.join('')});
	commit(folder);
	for (const [name, [, pinned]] of Object.entries(submodules)) {
		git(folder, 'update-index', '--add', '--cacheinfo', `160000,${pinned},${name}`);
	}

	git(folder, 'commit', '--quiet', '--message=Add submodules');
	return git(folder, 'rev-parse', 'HEAD');
}

test.serial('nested and relative submodules arrive at their commits, and only where the template is', async t => {
	const top = makeFolder(t, {'inner/a': 'pinned', 'middle/kit/b': 'middle', 'outer/kit/c': 'outer'});
	const inner = commit(path.join(top, 'inner'));
	writeFiles(top, {'inner/a': 'later'});
	commit(path.join(top, 'inner'));
	const middle = commitWithSubmodules(path.join(top, 'middle'), {'kit/deep': ['../inner', inner]});
	commitWithSubmodules(path.join(top, 'outer'), {
		'kit/part': [urlOf(path.join(top, 'middle')), middle],
		elsewhere: ['../absent', inner],
	});

	const url = urlOf(path.join(top, 'outer'));
	const whole = await fetch(t, `${url}//kit`);
	t.like(whole, {said: '', files: {c: 'outer', 'part/kit/b': 'middle', 'part/kit/deep/a': 'pinned'}});

	// With protocol 0, the server hands out no commit but the tip of a branch.
	const inside = await fetch(t, `${url}//kit/part/kit`, configured({'protocol.version': '0'}));
	t.deepEqual(inside.files, {b: 'middle', 'deep/a': 'pinned'});
});

test.serial('a submodule that cannot be fetched is named', async t => {
	const top = makeFolder(t, {'inner/a': '', 'outer/a': ''});
	const inner = commit(path.join(top, 'inner'));
	commitWithSubmodules(path.join(top, 'outer'), {
		'gone/part': ['../absent', inner],
		'rewritten/part': ['../inner', 'a'.repeat(40)],
		'nameless/part': ['', inner],
	});
	for (const [folder, cause] of Object.entries({
		gone: 'does not appear to be a git repository',
		rewritten: 'has no commit a{40}',
		nameless: 'no usable address',
	})) {
		const {said, files} = await fetch(t, `${urlOf(path.join(top, 'outer'))}//${folder}`);
		t.regex(said, new RegExp(`^git\\+file:.*//${folder}/part \\| error \\| Cannot fetch this submodule: .*${cause}`));
		t.is(files, undefined);
	}
});

test.serial('URL rewrites apply to submodules, and a remote repository may not name a local one', async t => {
	const top = makeFolder(t, {'inner/a': 'inner', 'outer/a': ''});
	const inner = commit(path.join(top, 'inner'));
	commitWithSubmodules(path.join(top, 'outer'), {
		'relative/part': ['../inner', inner],
		'local/part': [path.join(top, 'inner'), inner],
	});
	const env = configured({[`url.${urlOf(top)}/.insteadOf`]: 'https://git.invalid/'});
	t.deepEqual((await fetch(t, 'https://git.invalid/outer//relative', env)).files, {'part/a': 'inner'});
	t.regex((await fetch(t, 'https://git.invalid/outer//local', env)).said, /error.*is on this machine/);
});

test('a relative address starts at that of the repository', t => {
	for (const [written, parent, expected] of [
		['../b.git', 'https://me:pw@git.example/acme/a.git/', 'https://me:pw@git.example/acme/b.git'],
		['./b', 'ssh://git@git.example:22/a', 'ssh://git@git.example:22/a/b'],
		['../../other/b', 'git@git.example:acme/a', 'git@git.example:other/b'],
		['../b', '/srv/a', '/srv/b'],
		['../../other.example/b', 'https://git.example/a', undefined],
	]) {
		t.is(resolveSubmoduleUrl(written, parent), expected);
	}

	t.deepEqual(
		['file:///a', '/a:b', 'a', 'C:/a', 'git@host:a', 'https://host/a'].map(url => isLocalUrl(url)),
		[true, true, true, true, false, false],
	);
});

test.serial(
	"the user's filters, hooks and link setting change nothing, and the repository's line ends hold",
	async t => {
		const remote = makeFolder(t, {
			'.gitattributes': '*.txt filter=loud\n*.bat eol=crlf\n',
			'kit/a.txt': 'small\n',
			'kit/a.bat': 'x\n',
			'kit/b': linkTo('a.txt'),
		});
		commit(remote);
		const home = makeFolder(t, {'hooks/post-checkout': withMode(0o755, '#!/bin/sh\ntouch kit/hooked\n')});
		const settings = {'filter.loud.smudge': 'tr a-z A-Z', 'core.symlinks': 'false', 'core.hooksPath': `${home}/hooks`};
		for (const [key, value] of Object.entries(settings)) {
			git(home, 'config', '--file=.gitconfig', key, value);
		}

		for (const env of [configured(settings), {HOME: home}, {GIT_CONFIG_SYSTEM: path.join(home, '.gitconfig')}]) {
			const {files} = await fetch(t, `${urlOf(remote)}//kit`, env);
			t.deepEqual(files, {'a.txt': 'small\n', 'a.bat': 'x\r\n', b: '-> a.txt'});
		}
	},
);

test.serial('a SHA-256 repository is read by any kind of ref', async t => {
	const remote = makeFolder(t, {a: '1'});
	git(remote, 'init', '--quiet', '--object-format=sha256', '--initial-branch=main');
	const hash = commit(remote);
	for (const ref of ['', '#main', `#${hash}`, `#${hash.slice(0, 8)}`]) {
		t.like(await fetch(t, urlOf(remote) + ref), {said: '', files: {a: '1'}});
	}
});

test.serial("a SHA-1 repository is read whatever the user's default hash is", async t => {
	const remote = makeFolder(t, {a: '1'});
	commit(remote);
	t.deepEqual((await fetch(t, urlOf(remote), {GIT_DEFAULT_HASH: 'sha256'})).files, {a: '1'});
});

test.serial('an LFS pointer whose file cannot be had is refused', async t => {
	const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'a'.repeat(64)}\nsize 3000\n`;
	const remote = makeFolder(t, {'kit/logo.png': pointer, 'plain/a': '1'});
	commit(remote);
	const {said, files} = await fetch(t, `${urlOf(remote)}//kit`);
	t.regex(said, /error.*Git LFS files \(logo\.png\)/);
	t.is(files, undefined);
	t.deepEqual((await fetch(t, `${urlOf(remote)}//plain`)).files, {a: '1'});
});

const testWithLfs = spawnSync('git', ['lfs', 'version']).status === 0 ? test.serial : test.serial.skip;

testWithLfs('the files of a real LFS repository arrive', async t => {
	const attributes = '*.bin filter=lfs -text\n';
	const remote = makeFolder(t, {'.gitattributes': attributes, 'a, [b]/in/c.bin': withMode(0o755, 'large')});
	git(remote, 'init', '--quiet', '--initial-branch=main');
	git(remote, 'lfs', 'install', '--local', '--skip-repo');
	commit(remote);
	t.regex(git(remote, 'show', 'HEAD:a, [b]/in/c.bin'), /^version https:/);

	const unhelpful = {
		...configured({'lfs.fetchexclude': '*', 'lfs.fetchinclude': 'other'}),
		GIT_LFS_SKIP_SMUDGE: '1',
		GIT_CONFIG_NOSYSTEM: '1',
		HOME: makeFolder(t),
	};
	for (const env of [{}, unhelpful]) {
		const whole = await fetch(t, urlOf(remote), env);
		t.deepEqual([whole.said, whole.files], ['', {'.gitattributes': attributes, 'a, [b]/in/c.bin': 'large'}]);
		const part = await fetch(t, `${urlOf(remote)}//a, [b]`, env);
		t.deepEqual([part.said, part.files], ['', {'in/c.bin': 'large'}]);
		t.is(modeOf(part.root, 'out/in/c.bin') & 0o100, 0o100);
	}
});

test("a failure shows git's error, not its progress", t => {
	for (const [errorOutput, expected] of [
		['remote: Counting objects:  50% (1/2)\rremote: Total 2 (delta 0)\nfatal: early EOF\n', 'early EOF'],
		['Downloading a.bin (5 B)\nError: object not found\n', 'object not found'],
		[
			'Welcome\nPermission denied (publickey).\r\nfatal: Could not read from remote repository.\n',
			'Permission denied (publickey)',
		],
		['Receiving objects: 12% (3/25)\r', 'git exited with 128'],
	]) {
		t.is(new GitError({failure: 'exited with 128', output: '', errorOutput}).message, expected);
	}
});
