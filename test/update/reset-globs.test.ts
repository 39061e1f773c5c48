import test from 'ava';
import {history, Workspace} from './helpers.js';

test.serial('a part of a --reset glob that is a recorded name resets no other file', history, {
	base: {'app/[id]/a': '1', 'app/i/a': '2'},
	user: {'app/[id]/a': 'mine', 'app/i/a': 'mine'},
	options: {reset: 'app/[id]'},
	result: {'app/[id]/a': '1', 'app/i/a': 'mine'},
});

test.serial('the hint for a deleted file has a command only if that resets no other file', async t => {
	const workspace = await Workspace.made(t, {'src/a': '1', '[id]': '1', b: '1'});
	async function hintsAfterChange(text) {
		workspace.changeTemplate({'src/a': text, '[id]': text});
		const {problems} = await workspace.update();
		return problems.map(({hint}) => /paramplate .*|--dry-run/.exec(hint)?.[0]);
	}

	workspace.edit({'src/a': null, '[id]': null});
	t.deepEqual(await hintsAfterChange('2'), ['--dry-run', 'paramplate update pkg --reset src/a']);
	await workspace.create({dest: 'pkg/inner'});
	t.deepEqual(await hintsAfterChange('3'), ['--dry-run', '--dry-run']);
});
