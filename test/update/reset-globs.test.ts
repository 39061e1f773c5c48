import test from 'ava';
import {history} from './helpers.js';

test.serial('a part of a --reset glob that is a recorded name resets no other file', history, {
	base: {'app/[id]/a': '1', 'app/i/a': '2'},
	user: {'app/[id]/a': 'mine', 'app/i/a': 'mine'},
	options: {reset: 'app/[id]'},
	result: {'app/[id]/a': '1', 'app/i/a': 'mine'},
});
