import test from 'ava';
import {gives} from './helpers.js';

const checked = (parameters, rules) => ({'p.json': parameters, 'rules.json': rules});

test(
	'a pattern is searched for in the printed value',
	gives,
	checked('{"a": "shop", "b": 1.10, "c": false}', {a: 'ho', b: '10$', c: '^false$'}),
	{},
);
test('every failure is placed', gives, checked({a: 0, b: '', c: null, d: {}}, {a: '[1-9]', b: '.', c: '.', d: '.'}), {
	problems: [
		'p.json:2: error: a is 0, which does not match /[1-9]/. The pattern is from rules.json:2:3.',
		'b is ""',
		'c is null',
		'd is an object',
	],
});
test('one pattern checks every item', gives, checked({l: ['a', ['b']], none: []}, {l: 'a', none: 'a'}), {
	problems: ['l.[1].[0] is "b"'],
});
test(
	'a key is checked in every item, in either spelling',
	gives,
	checked({l: [{a: 'x', b: 'y'}]}, {l: {a: 'z'}, 'l.b': 'z'}),
	{problems: ['l.[0].a is', 'l.[0].b is']},
);
test('a list goes by index, and null checks nothing', gives, checked({l: ['a', 'b']}, {l: [null, 'a']}), {
	problems: ['l.[1] is "b"'],
});
test('spellings do not matter', gives, checked({'a.b': 'x', c: {d: 'x'}}, {a: {b: 'y'}, 'c.d': 'y'}), {
	problems: ['a.b is', 'c.d is'],
});
test(
	'an index may follow its name without a dot',
	gives,
	checked({l: [{a: 'x'}], 'm[0]': 'x'}, {'l[0].a': 'y', m: ['y']}),
	{problems: ['l[0].a is', 'm.[0] is']},
);
test('a pattern with no parameter warns', gives, checked({region: 1}, {regoin: '.'}), {
	problems: ['rules.json:2: warning: There is no parameter regoin for this pattern to check. Did you mean region?'],
});
test('a bad pattern does not stop the others', gives, checked({a: 1, b: 1}, {a: '(', b: '2'}), {
	problems: ['rules.json:2: error: The pattern for a, (, is no regular expression', 'b is 1'],
});
test(
	'Unicode mode is for \\p only',
	gives,
	checked({a: 'é-', b: '-', c: '\\p{'}, {a: String.raw`^\p{L}\-$`, b: String.raw`\-`, c: String.raw`\\p{`}),
	{},
);
test('accents apart get a hint', gives, checked({a: 'e\u0301'}, {a: '^\u00E9$'}), {problems: ['as two characters']});
test(
	'validators clash',
	gives,
	{...checked({a: 'y'}, {a: 'x'}), 'rules2.yaml': 'a: y'},
	{problems: ['rules2.yaml:1: error: a already has a different value']},
);
test(
	'validators layer',
	gives,
	{...checked({a: 'y', b: 'y'}, {a: 'x', b: 'x'}), 'rules2.yaml': 'a: y\nb:'},
	{overwrite: true},
);
test(
	'a script may give regular expressions',
	gives,
	{'p.json': {a: 'x'}, 'rules.cjs': String.raw`module.exports = {a: /^\d$/};`},
	{problems: [String.raw`does not match /^\d$/`]},
);
test(
	'but none with flags',
	gives,
	{'rules.cjs': 'module.exports = {a: /x/i};'},
	{problems: ['a is a regular expression with flags']},
);
test.serial('a runaway pattern is stopped', gives, checked({a: `${'a'.repeat(50)}!`}, {a: '^(a+)+$'}), {
	problems: ['rules.json:2: error: The pattern for a takes longer than the limit'],
});
