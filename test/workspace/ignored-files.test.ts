import path from 'node:path';
import test from 'ava';
import {ignoredByGit} from '../../source/workspace/ignored-by-git.js';
import {makeFolder, readFiles, writeFiles} from '../helpers/folders.js';
import {commit, git, inFolder, under} from '../scaffold/helpers.js';

const emptyFiles = (...names) => Object.fromEntries(names.map(name => [name, '']));

/** Asserts which files of a folder are kept: when git answers, when it is missing, and when it refuses. */
async function keeps(t, folder, expected, env = {}) {
	const files = Object.keys(readFiles(folder)).filter(name => !/(?:^|\/)\.git(?:\/|$|ignore)/.test(name));
	for (const trouble of [{}, {PATH: ''}, {GIT_TEST_ASSUME_DIFFERENT_OWNER: '1'}]) {
		const ignored = await inFolder(folder, async () => ignoredByGit(folder, {}), {...env, ...trouble});
		const kept = files.filter(name => ![...ignored].some(other => `${name}/`.startsWith(`${other}/`)));
		t.deepEqual(kept.sort(), expected.toSorted(), JSON.stringify(trouble));
	}
}

test.serial('every ignore file counts, and the nearest wins', async t => {
	const kept = ['a', 'keep.log', 'build/a', 'sub/top', 'sub/cache', 'sub/doc/a.md', '#note', 'A.LOG.txt'];
	const ignored = ['.env', 'a.log', 'top', 'cache/a', 'doc/a.md', 'sub/x.tmp', 'sub/excluded', 'a.swp', '#hash'];
	const root = makeFolder(t, {
		'.gitignore': '\uFEFF.env\r\n*.log\r\nbuild/\r\n',
		'[kits]/.gitignore': '*.tmp  \n',
		'[kits]/{{ kit }}/.gitignore': '#note\n\\#hash\n\n!keep.log\n!build/\n/top\ncache/\ndoc/*.md\n',
		...under('[kits]/{{ kit }}', emptyFiles(...kept, ...ignored)),
	});
	git(root, 'init', '--quiet', '--initial-branch=main');
	writeFiles(root, {'.git/info/exclude': 'excluded\n'});
	const home = makeFolder(t, {
		'.gitconfig': '[include]\n\tpath = more\n',
		more: '[core]\n\texcludesfile = "~/my ignores" ; mine\n',
		'my ignores': '*.swp\n',
	});
	await keeps(t, path.join(root, '[kits]/{{ kit }}'), kept, {HOME: home});
});

test.serial("the user's default ignore file counts, and so does the main checkout's in a worktree", async t => {
	const top = makeFolder(t, {'main/kit/a': '', 'config/git/ignore': '*.swp\n'});
	commit(path.join(top, 'main'));
	git(path.join(top, 'main'), 'worktree', 'add', '--quiet', '../other');
	writeFiles(top, {'main/.git/info/exclude': '.env\n', ...under('other/kit', emptyFiles('.env', 'a.swp'))});
	await keeps(t, path.join(top, 'other/kit'), ['a'], {HOME: top, XDG_CONFIG_HOME: path.join(top, 'config')});
});

test.serial('a repository inside the template follows its own rules', async t => {
	const root = makeFolder(t, {
		'.gitignore': '*.log\n',
		'kit/part/.gitignore': '.env\n',
		...under('kit', emptyFiles('a.log', 'part/a.log', 'part/.env')),
	});
	commit(path.join(root, 'kit/part'));
	git(root, 'init', '--quiet', '--initial-branch=main');
	await keeps(t, path.join(root, 'kit'), ['part/a.log']);
});

test.serial('nothing is ignored outside a repository, or in a template that is ignored whole', async t => {
	const root = makeFolder(t, {'.gitignore': 'vendor\n.env\n', ...emptyFiles('vendor/kit/.env', 'kit/.env')});
	await keeps(t, path.join(root, 'kit'), ['.env']);
	git(root, 'init', '--quiet', '--initial-branch=main');
	await keeps(t, path.join(root, 'vendor/kit'), ['.env']);
	await keeps(t, path.join(root, 'kit'), []);
});
