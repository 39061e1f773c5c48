import path from 'node:path';
import test from 'ava';
import {Pacer} from '../../source/core/pacing.js';
import {walk} from '../../source/files/walk.js';
import {checkTemplateIsComplete} from '../../source/sources/check-complete.js';
import {emptyFolder, makeFolder} from '../helpers/folders.js';
import {commit, git} from '../scaffold/helpers.js';

const pointer = `version https://git-lfs.github.com/spec/v1\noid sha256:${'a'.repeat(64)}\nsize 3000\n`;

/** The last part of each path that the check refuses in the template `kit`. */
async function refusedIn(root) {
	const folder = path.join(root, 'kit');
	const files = await walk(folder, name => name.endsWith('.git'), new Pacer());
	try {
		await checkTemplateIsComplete(folder, files, {});
		return [];
	} catch (error) {
		return error.problems.map(({code, file}) => `${code} ${path.basename(file)}`).sort();
	}
}

test('LFS pointers are refused, and a text that quotes one is not', async t => {
	const root = makeFolder(t, {
		'kit/a.png': pointer,
		'kit/b.png': pointer.replaceAll('\n', '\r\n'),
		'kit/before.md': `A pointer:\n${pointer}`,
		'kit/after.md': `${pointer}is a pointer.\n`,
	});
	t.deepEqual(await refusedIn(root), ['incomplete-template a.png', 'incomplete-template b.png']);
});

test('a submodule that .gitmodules names must be checked out', async t => {
	const root = makeFolder(t, {
		'.gitmodules': '[submodule "a"]\r\n\tpath = kit/my part\r\n[submodule "b"]\r\n\tpath = kit/present\r\n',
		'kit/my part': emptyFolder,
		'kit/present/a': '',
		'kit/plain': emptyFolder,
	});
	t.deepEqual(await refusedIn(root), ['incomplete-template my part']);
});

for (const name of ['kit/part', 'kit']) {
	test(`a submodule at ${name} that only the index knows must be checked out`, async t => {
		const root = makeFolder(t, {a: '', [name]: emptyFolder});
		git(root, 'update-index', '--add', '--cacheinfo', `160000,${commit(root)},${name}`);
		t.deepEqual(await refusedIn(root), [`incomplete-template ${path.basename(name)}`]);
	});
}
