import test from 'ava';
import {mergeFile} from '../../source/merge/merge-file.js';

const conflict = undefined;
const crlf = text => text.replaceAll('\n', '\r\n');

/** Each case is base, ours, theirs and the clean result, if there is one. It must also hold in a CRLF checkout. */
const merges = (file, cases) => {
	for (const [title, [base, ours, theirs, expected]] of Object.entries(cases)) {
		test(`${file}: ${title}`, t => {
			for (const checkOut of [text => text, crlf]) {
				const {text, hasConflict} = mergeFile(file, {base, ours: checkOut(ours), theirs});
				t.is(hasConflict ? conflict : text, expected && checkOut(expected), text);
			}
		});
	}
};

const role = (namespace, verbs) => `kind: Role\nmetadata: {name: r, namespace: ${namespace}}\nverbs: [${verbs}]\n`;

merges('items.yaml', {
	'two replacements of one item are not mixed': ['- script: a\n', '- uses: b\n', '- run: c\n', conflict],
	'a step that was added after a replaced one stays after it': [
		'- run: build\n',
		'- run: build\n- run: deploy\n',
		'- run: compile\n',
		'- run: compile\n- run: deploy\n',
	],
	'a line that was added after a replaced one stays after all that replace it': [
		'script:\n- make\n',
		'script:\n- make\n- deploy\n',
		'script:\n- compile\n- link\n',
		'script:\n- compile\n- link\n- deploy\n',
	],
	'replacements of neighbours keep their order': [
		'- run: a\n- run: b\n',
		'- run: a\n- run: y\n',
		'- run: x\n- run: b\n',
		'- run: x\n- run: y\n',
	],
	'edits to two equal items keep their order': [
		'- {p: 1, q: 1}\n- {p: 1, q: 1}\n',
		'- {p: 1, q: 1}\n- {p: 1, q: 2}\n',
		'- {p: 3, q: 1}\n- {p: 1, q: 1}\n',
		'- {p: 3, q: 1}\n- {p: 1, q: 2}\n',
	],
	'a command under the name of a task': [
		'start: [node, a.js]\n',
		'start: [node, a.js, dev]\n',
		'start: [bun, run, start]\n',
		conflict,
	],
	'a set under the name of a task': ['test: [a]\n', 'test: [a, b]\n', 'test: [c, a]\n', 'test: [c, a, b]\n'],
	'position alone pairs nothing': ['- run: lint\n', '- run: lint\n  if: x\n', '- run: test\n', conflict],
	'a command is found with more options': [
		'- run: t\n',
		'- run: t\n  if: x\n',
		'- run: t --all\n',
		'- run: t --all\n  if: x\n',
	],
	'a step is found under a new caption': [
		'- {name: a, run: t}\n',
		'- {name: a, run: t, if: x}\n',
		'- {name: b, run: t}\n',
		'- {name: b, run: t, if: x}\n',
	],
	'another name may be another item': [
		'- {name: a, v: 1, w: 1}\n',
		'- {name: a, v: 2, w: 1}\n',
		'- {name: b, v: 1, w: 1}\n',
		conflict,
	],
	'a tie pairs nothing': [
		'- {uses: a, d: x}\n',
		'- {uses: a, d: x, if: u}\n',
		'- {uses: a, d: y}\n- {uses: a, d: z}\n',
		conflict,
	],
	'an edit stays in its namespace': [
		role('dev', 'get'),
		role('dev', 'get, delete'),
		`${role('prod', 'get')}---\n${role('dev', 'list, get')}`,
		`${role('prod', 'get')}---\n${role('dev', 'list, get, delete')}`,
	],
	'a deleted step does not return renamed and moved': [
		'- {name: d, run: x}\n- a\n',
		'- a\n',
		'- a\n- {name: e, run: x}\n',
		conflict,
	],
	'a step that both deleted leaves room elsewhere': ['- run: x\n- a\n', '- a\n', '- a\n- run: z\n', '- a\n- run: z\n'],
	'a deleted job does not return under a new key': ['a: 1\nd: {run: x}\n', 'a: 1\n', 'e: {run: x}\na: 1\n', conflict],
});

merges('lists.json', {
	'words of a command': [
		'{"command": ["a", "b"]}',
		'{"command": ["a", "u", "b"]}',
		'{"command": ["c", "b"]}',
		conflict,
	],
	'words of a command, far apart': [
		'{"runArgs": [\n"a",\n"b",\n"c"\n]}',
		'{"runArgs": [\n"u",\n"b",\n"c"\n]}',
		'{"runArgs": [\n"a",\n"b",\n"t"\n]}',
		conflict,
	],
	'a command that one side changed': [
		'{"cmd": ["a"], "b": 1}',
		'{"cmd": ["a", "-u"], "b": 1}',
		'{"cmd": ["a"], "b": 2}',
		'{"cmd": ["a", "-u"], "b": 2}',
	],
	'options of a rule': ['{"rules": {"a": [2]}}', '{"rules": {"a": [2, "x"]}}', '{"rules": {"a": [2, "y"]}}', conflict],
	'the severity of a rule and its settings': [
		'["error", {"a": 1}]',
		'["warn", {"a": 1}]',
		'["error", {"a": 2}]',
		'["warn", {"a": 2}]',
	],
	'the settings of a plugin': [
		'[["p", {"a": "x"}]]',
		'[["p", {"a": "y"}]]',
		'[["p", {"a": "x", "b": 1}]]',
		'[["p", {"a": "y", "b": 1}]]',
	],
	'the settings of another plugin': ['[["p", {"a": 1}]]', '[["p", {"a": 2}]]', '[["q", {"a": 1}]]', conflict],
	'one requirement raised twice': ['["a", "b"]', '["x>=1", "a", "b"]', '["a", "b", "x>=2"]', conflict],
});

merges('order.json', {
	"the template's order": [
		'{"a": 1, "b": {"c": 1, "d": 1}}',
		'{"a": 2, "b": {"c": 2, "d": 1}}',
		'{"b": {"d": 1, "c": 1}, "a": 1}',
		'{"b": {"d": 1, "c": 2}, "a": 2}',
	],
	"the user's order inside what the template changed": [
		'{"x": {"a": 1, "b": 1}}',
		'{"x": {"b": 1, "a": 1}}',
		'{"x": {"a": 1, "b": 1, "c": 1}}',
		'{"x": {"b": 1, "c": 1, "a": 1}}',
	],
	'comments move with their keys': [
		'{\n  "a": 1,\n  "b": 1\n}\n',
		'{\n  // above\n  "a": 2, // beside\n  "b": 1\n}\n',
		'{\n  "b": 1,\n  "a": 1\n}\n',
		'{\n  "b": 1,\n  // above\n  "a": 2 // beside\n}\n',
	],
});

merges('spelling.yaml', {
	'blocks move whole': [
		'a:\n  x: 1\nb: |\n  t\n',
		'a:\n  x: 2 # mine\nb: |\n  t\n',
		'b: |\n  t\na:\n  x: 1\n',
		'b: |\n  t\na:\n  x: 2 # mine\n',
	],
	'new scalars and keys': [
		'{a: 1}\n',
		'{a: 2}\n',
		'{a: 1, on: no, 200: 2024-01-01, f: !!float 1, q: "no", n: ~}\n',
		'{a: 2, on: no, 200: 2024-01-01, f: !!float 1, q: "no", n: ~}\n',
	],
	'a changed scalar': ['a: x\n', 'a: x # mine\n', 'a: no\n', 'a: no # mine\n'],
	'the template takes quotes away': ['a: "no"\n', 'a: "no" # mine\n', 'a: no\n', 'a: no # mine\n'],
	'an item among quoted ones': ['["a"]\n', '["a", "u"]\n', '["a", off]\n', '["a", "u", off]\n'],
	"the user's quotes": [
		'a: x\nb: [22:22]\n',
		`a: 'x'\nb: ["22:22"]\n`,
		'a: no\nb: [22:23]\n',
		`a: 'no'\nb: ["22:23"]\n`,
	],
	"the user's quotes around plain text": ['a: x\n', 'a: "x"\n', 'a: z\n', 'a: "z"\n'],
});

merges('a.xml', {
	'edits apart': [
		'<a\n x="1"\n y="1"\n/>\n',
		'<a\n u="1"\n x="1"\n y="1"\n/>\n',
		'<a\n x="1"\n y="1"\n t="1"\n/>\n',
		'<a\n u="1"\n x="1"\n y="1"\n t="1"\n/>\n',
	],
	'one attribute added twice': [
		'<a\n x="1"\n y="1"\n/>\n',
		'<a\n k="1"\n x="1"\n y="1"\n/>\n',
		'<a\n x="1"\n y="1"\n k="2"\n/>\n',
		conflict,
	],
	'tags that cross': [
		'<r>\n1\n2\n3\n4\n</r>\n',
		'<r>\n<u>\n1\n2\n</u>\n3\n4\n</r>\n',
		'<r>\n1\n<t>\n2\n3\n</t>\n4\n</r>\n',
		conflict,
	],
});

merges('.env', {
	'new lines keep their quotes': ['A=1\n', 'A=2\n', `A=1\n# why\nB='$x'\nC="$x"\n`, `A=2\n# why\nB='$x'\nC="$x"\n`],
	"the user's quotes": ['A=1\n', 'A="1"\n', 'A=2\n', 'A="2"\n'],
	'a value that the template has expanded': ["A='$x'\nB=1\n", "A='$x'\nB=2\n", 'A="$x"\nB=1\n', 'A="$x"\nB=2\n'],
	'the same on a line that the user changed': ["A='$x'\n", "A='$x' # mine\n", 'A="$x"\n', conflict],
	"the template's order": ['A=1\nB=1\n', 'A=2\nB=1\n', 'B=1\nA=1\n', 'B=1\nA=2\n'],
	'one key added twice': ['A=1\nB=1\n', 'L=u\nA=1\nB=1\n', 'A=1\nB=1\nL=t\n', conflict],
});

merges('a.toml', {
	'values keep their spelling': [
		'a = 1\n',
		'a = 2\n',
		"a = 1\nd = 2024-01-01 # c\nl = 'x'\nh = 0xff\n",
		"a = 2\nd = 2024-01-01 # c\nl = 'x'\nh = 0xff\n",
	],
	"the user's quotes": ['a = "x"\n', "a = 'x'\n", 'a = "y"\n', "a = 'y'\n"],
	"the template's order": ['a = 1\nb = 1\n', 'a = 2\nb = 1\n', 'b = 1\na = 1\n', 'b = 1\na = 2\n'],
	'tables pair by name': [
		'[[bin]]\nname = "a"\n',
		'[[bin]]\nname = "a"\ntest = false\n',
		'[[bin]]\nname = "b"\n\n[[bin]]\nname = "a"\npath = "x"\n',
		'[[bin]]\nname = "b"\n\n[[bin]]\nname = "a"\npath = "x"\ntest = false\n',
	],
	'one key added twice': ['a = 1\nb = 1\n', 'l = 1\na = 1\nb = 1\n', 'a = 1\nb = 1\nl = 2\n', conflict],
});

const upload = fields => `- {uses: upload, ${fields}}\n`;

merges('replaced.yaml', {
	'an item that keeps only its action may be another': [
		upload('file: a, days: 1'),
		upload('file: a, days: 1, if: x'),
		upload('file: b, days: 2'),
		conflict,
	],
	'an item with one changed input is the same': [
		upload('file: a'),
		upload('file: a, if: x'),
		upload('file: b'),
		upload('file: b, if: x'),
	],
});

const table = (header, c = 3, [a, b] = [1, 2]) => `${header}\na = ${a}\nb = ${b}\n\nc = ${c}\n`;

merges('renamed.toml', {
	'an edit follows a renamed table': [table('[x]'), table('[x]', 4), table('[y]'), table('[y]', 4)],
	'and one that the user renamed': [table('[x]'), table('[y]'), table('[x]', 4), table('[y]', 4)],
	'and one that moved below itself': [table('[x]'), table('[x]', 4), table('[x.lint]'), table('[x.lint]', 4)],
	'and one that changed too': [table('[x]'), table('[x]', 4), table('[y]', 3, [0, 2]), table('[y]', 4, [0, 2])],
	'and an array of tables': [table('[[x]]'), table('[[x]]', 4), table('[[y]]'), table('[[y]]', 4)],
	'a table with other values may be another': [table('[x]'), table('[x]', 4), table('[y]', 3, [8, 9]), conflict],
	'an edit does not fall into the table above': [
		table('[w]\nv = 0\n[x]'),
		table('[w]\nv = 0\n[x]', 4),
		table('[w]\nv = 0'),
		conflict,
	],
});

merges('keys.yaml', {
	"the user's quotes around a key": ['on: {a: 1}\n', '"on": {a: 1}\n', 'on: {a: 2}\n', '"on": {a: 2}\n'],
	'and around one further in': ['r:\n  200: a\n', 'r:\n  "200": a\n', 'r:\n  200: b\n', 'r:\n  "200": b\n'],
	"the template's quotes around a key": ['on: a\n', 'on: b\n', '"on": a\n', '"on": b\n'],
});

merges('escapes.json', {
	"the template's escapes": [
		'{"a": 1}',
		'{"a": 2}',
		'{"a": 1, "\\u00e9": "\\u00e9\\/"}',
		'{"a": 2, "\\u00e9": "\\u00e9\\/"}',
	],
	"the user's escapes": [
		'{"a": "é", "b": 1}',
		'{"a": "\\u00e9", "b": 1}',
		'{"a": "é", "b": 2}',
		'{"a": "\\u00e9", "b": 2}',
	],
});

merges('comments.yaml', {
	'a comment does not land on the key that replaces its own': ['a: 1\n', 'a: 1 # mine\n', 'b: 2\n', conflict],
	'nor on the item that replaces its own': ['- run: a\n', '- run: a # mine\n', '- uses: b\n', conflict],
	'nor on the key below a removed one': ['x: 1\na: 1\nz: 1\n', 'x: 1\n# mine\na: 1\nz: 1\n', 'x: 1\nz: 1\n', conflict],
	'nor on the item below a moved one': [
		's:\n- a\n- b\n- c\n',
		's:\n# mine\n- a\n- b\n- c\n',
		's:\n- b\n- c\n- a\n',
		conflict,
	],
	'it follows a renamed key': ['a: x\n', 'a: x # mine\n', 'b: x\n', 'b: x # mine\n'],
	'it stays on a list that loses an item': ['a: [x, z]\n', 'a: [x, z] # mine\n', 'a: [x]\n', 'a: [x] # mine\n'],
	'one that opens the file is about the file': ['a: 1\nz: 1\n', '# mine\na: 1\nz: 1\n', 'z: 1\n', '# mine\nz: 1\n'],
	'a line that is commented out is about nothing': [
		'x: 1\na: 1\nb: 1\n',
		'x: 1\n# a: 1\nb: 1\n',
		'x: 1\na: 1\n',
		'x: 1\n# a: 1\n',
	],
});

merges('anchors.yaml', {
	'one name from each side': [
		'a: 1\nb: 1\nc: 1\n',
		'u: &x 1\na: 1\nb: 1\nc: 1\nv: *x\n',
		'a: 1\nt: &x 2\nb: 1\nc: 1\n',
		conflict,
	],
	'one name in a new document from each side': [
		'id: a\n',
		'id: u\nk: &x 1\n---\nid: a\n',
		'id: a\n---\nid: t\nk: &x 2\n',
		'id: u\nk: &x 1\n---\nid: a\n---\nid: t\nk: &x 2\n',
	],
	'an anchor that the template moved': [
		'a: &x 1\nb: 2\nc: *x\n',
		'a: &x 5\nb: 6\nc: *x\n',
		'a: 1\nb: &x 2\nc: *x\n',
		conflict,
	],
});

merges('wrapped.yaml', {
	'different lines of a folded text': [
		'a: >\n  one\n  two\n  three\n',
		'a: >\n  ONE\n  two\n  three\n',
		'a: >\n  one\n  two\n  THREE\n',
		'a: >\n  ONE\n  two\n  THREE\n',
	],
	'different words of one line': ['a: one two three\n', 'a: ONE two three\n', 'a: one two THREE\n', conflict],
});

merges('tuples.yaml', {
	'numbers that may be a set or a tuple': ['[800, 600]\n', '[1024, 600]\n', '[800, 1024]\n', conflict],
	'numbers that merge alike as both': ['[80, 443]\n', '[81, 443]\n', '[80, 444]\n', '[81, 444]\n'],
	'a script that is run under any key': ['x: [node, a.js]\n', 'x: [node, a.js, dev]\n', 'x: [bun, start]\n', conflict],
	'keywords that look like one': [
		'keywords: [node, next.js]\n',
		'keywords: [node, next.js, u]\n',
		'keywords: [t, node, next.js]\n',
		'keywords: [t, node, next.js, u]\n',
	],
});

merges('syntax.env', {
	"the user's quotes around a variable": ['A=$X\n', "A='$X'\n", 'A=$Y\n', conflict],
	'one variable in different quotes': ['A=1\n', "A='$X'\n", 'A="$X"\n', conflict],
	"the template's export": ['A=1\n', 'A=2\n', 'export A=1\n', conflict],
	"the user's export": ['A=1\n', 'export A=1\n', 'A=2\nB=1\n', 'export A=2\nexport B=1\n'],
	'a key that is there twice hides no other': [
		'A=1\nA=2\nB=1\n',
		'K=1\nA=1\nA=2\nB=1\n',
		'A=1\nA=2\nB=1\nK=2\n',
		conflict,
	],
	'and is itself no fault': ['A=1\nA=2\nB=1\n', 'K=1\nA=1\nA=2\nB=1\n', 'A=1\nA=2\nB=2\n', 'K=1\nA=1\nA=2\nB=2\n'],
});

const script = (quotes, first, last, below = '') => `s = ${quotes}\n${first}\nb\n${last}${quotes}\n${below}`;

for (const [quotes, last] of [
	['"'.repeat(3), String.raw`"C\\" \""x\"`],
	["'".repeat(3), String.raw`C\ 'x' y`],
]) {
	merges('script.toml', {
		[`a text between ${quotes} keeps its lines`]: [
			script(quotes, 'a', 'c'),
			script(quotes, 'A', 'c', 'u = 1\n'),
			script(quotes, 'a', last, 'v = 1\n'),
			script(quotes, 'A', last, 'u = 1\nv = 1\n'),
		],
	});
}

test('a TOML file with only carriage returns merges', t => {
	const {text} = mergeFile('a.toml', {base: 'a=1\rb=1\r', ours: 'a=2\rb=1\r', theirs: 'a=1\rb=2\r'});
	t.is(text, 'a=2\rb=2\r');
});

merges('dates.toml', {
	'a string that became a date': ['d = "2024-01-01"\n', 'd = 2024-01-01\n', 'd = "2024-02-02"\n', conflict],
	'a time that became a string': ['d = 07:32:00\n', 'd = 08:00:00\n', 'd = "07:32:00"\n', conflict],
	'a change of type beside another change': [
		't = {d = "2024-01-01", n = 1} # 2024-01-01\n',
		't = {d = "2024-01-01", n = 2} # 2024-01-01\n',
		't = {d = 2024-01-01, n = 1} # 2024-01-01\n',
		't = {d = 2024-01-01, n = 2} # 2024-01-01\n',
	],
	'dates in a list, and as a key': [
		"2024-01-01 = ['a']\n",
		"2024-01-01 = ['a', 2024-01-01 07:32:00Z]\n",
		"2024-01-01 = [1979-05-27, 'a']\n",
		"2024-01-01 = [1979-05-27, 'a', 2024-01-01 07:32:00Z]\n",
	],
});

merges('tags.yaml', {
	"the user's tag on a value that the template changes": ['a: 1\n', 'a: !!float 1\n', 'a: 2\n', conflict],
	"the template's tag on a value that the user changes": ['a: 1\n', 'a: 2\n', 'a: !!float 1\n', conflict],
	'a tag inside what the template removes': ['a: [1]\nb: 1\n', 'a: [!!float 1]\nb: 1\n', 'b: 1\n', conflict],
	'first items with tags': ['l: []\n', 'l:\n  - !Ref a\n', 'l:\n  - !Ref b\n', 'l:\n  - !Ref a\n  - !Ref b\n'],
	'a tag that both add': ['a: 1\n', 'a: !!float 1\n', 'a: !!float 2\n', 'a: !!float 2\n'],
	'one new value, with a tag on one side': ['a: 1\n', 'a: 2\n', 'a: !!float 2\n', 'a: !!float 2\n'],
});

merges('hash.env', {
	"the user's quotes stay": ['A=a#b\n', 'A="a#b"\n', 'A=c#d\n', 'A="c#d"\n'],
	'quotes that the new value cannot take': ['A=a#b\n', 'A="a#b"\n', 'A=a#b$C\n', conflict],
	"the template's quotes": ['A=a#b\n', 'A=c#d\n', 'A="a#b"\n', conflict],
	'a new # in old quotes': ['A=a\n', 'A="a"\n', 'A=a#b\n', 'A="a#b"\n'],
});
