import test from 'ava';
import {decideOutcome} from '../../source/plan/update/decide-outcome.js';
import {snapshotOf} from '../../source/plan/update/snapshots.js';

const file = text => (text === undefined ? undefined : {kind: 'file', content: Buffer.from(text), mode: 0o644});

function versionsOf(oldText, newText, userText) {
	const entry = file(newText);
	return {
		oldOutput: oldText === undefined ? undefined : snapshotOf(file(oldText)),
		newOutput: entry && {output: {name: 'a.txt', source: 'a.txt', entry}, snapshot: snapshotOf(entry)},
		readUserFile: () => file(userText),
	};
}

const none = undefined;
const conflict = '<<<<<<< yours\nmine\n=======\nnew\n>>>>>>> template\n';

/** Each row is the old output, the new output, the user's file, the outcome and the file's text afterwards. */
const table = {
	'only the template changed a file': ['old\n', 'new\n', 'old\n', 'rewrite', 'new\n'],
	'only the user changed it': ['old\n', 'old\n', 'mine\n', 'leave-alone'],
	'both changed it, in different places': ['a\nb\nc\n', 'A\nb\nc\n', 'a\nb\nC\n', 'rewrite', 'A\nb\nC\n'],
	'both changed one line': ['old\n', 'new\n', 'mine\n', 'conflict-markers', conflict],
	'the template changed what the user deleted': ['old\n', 'new\n', none, 'stays-deleted'],
	'the template dropped an unedited file': ['old\n', none, 'old\n', 'delete'],
	'the template dropped an edited file': ['old\n', none, 'mine\n', 'keep-dropped'],
	'the template added a file': [none, 'new\n', none, 'rewrite', 'new\n'],
	'both added different files': [none, 'new\n', 'mine\n', 'conflict-markers', conflict],
	'both changed a binary file': ['\0old', '\0new', '\0mine', 'conflict-beside', '\0mine'],
};

for (const [title, [oldText, newText, userText, kind, text]] of Object.entries(table)) {
	test(`decided without a plan or a disk: ${title}`, t => {
		const outcome = decideOutcome(versionsOf(oldText, newText, userText));
		t.is(outcome.kind, kind);
		t.is('entry' in outcome ? textIn(outcome.entry) : undefined, text);
	});
}

test('a file that the template left alone is not read', t => {
	const readUserFile = () => t.fail('The file was read.');
	t.deepEqual(decideOutcome({...versionsOf('old\n', 'old\n', none), readUserFile}), {kind: 'leave-alone'});
});

function textIn(entry) {
	return Buffer.from(entry.content).toString();
}

for (const [title, oldText, newText, userText, text] of [
	['reaches an unedited file', 'a\r\nb\r\n', 'a\nb\n', 'a\r\nb\r\n', 'a\nb\n'],
	['reaches an edited file', 'a\r\nb\r\n', 'a\nb\n', 'a\r\nmine\r\n', 'a\nmine\n'],
	['comes with a merge', 'a\r\nb\r\nc\r\n', 'A\nb\nc\n', 'a\r\nb\r\nC\r\n', 'A\nb\nC\n'],
]) {
	test(`a change from CRLF to LF ${title}`, t => {
		t.is(textIn(decideOutcome(versionsOf(oldText, newText, userText)).entry), text);
	});
}
