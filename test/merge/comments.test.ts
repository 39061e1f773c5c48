import test from 'ava';
import fc from 'fast-check';
import {mergeFile} from '../../source/merge/merge-file.js';
import {seeded} from '../helpers/properties.js';

const names = ['a', 'b', 'c', 'd', 'e'];
const someNames = fc.shuffledSubarray(names, {minLength: 1});

/** Each name has a value of its own, so that no key can pass for another one, renamed. */
const formats = {
	'keys.yaml': {top: 'top: 1\n', line: name => `${name}: is-${name}`},
	'items.yaml': {top: 'top:\n', line: name => `- name: ${name}`},
	'a.toml': {top: 'top = 1\n', line: name => `${name} = "is-${name}"`},
	'.env': {top: 'top=1\n', line: name => `${name}=is-${name}`},
};

for (const [file, {top, line}] of Object.entries(formats)) {
	test(`${file}: after a clean merge, a user's comment is still with its line`, t => {
		const textOf = (keys, print = line) => top + keys.map(name => `${print(name)}\n`).join('');
		let cleanMerges = 0;
		const property = fc.property(someNames, someNames, fc.boolean(), (oldKeys, newKeys, isAbove) => {
			const subject = oldKeys[0];
			const commented = isAbove ? `# mine\n${line(subject)}` : `${line(subject)} # mine`;
			const print = name => (name === subject ? commented : line(name));
			const {text, hasConflict} = mergeFile(file, {
				base: textOf(oldKeys),
				ours: textOf(oldKeys, print),
				theirs: textOf(newKeys),
			});
			if (!hasConflict) {
				cleanMerges++;
				t.true(newKeys.includes(subject));
				t.is(text, textOf(newKeys, print));
			}
		});
		fc.assert(property, seeded(100));
		t.true(cleanMerges > 10);
	});
}
