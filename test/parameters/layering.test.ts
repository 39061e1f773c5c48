import test from 'ava';
import {gives, load} from './helpers.js';

const layers = (...texts) => Object.fromEntries(texts.map((text, index) => [`${'abc'[index]}.yaml`, text]));
const overwrite = true;

test('a clash names both places', gives, layers('k: 1', '\nk: 2'), {
	problems: ['b.yaml:2: error: k already has a different value, from a.yaml:1:1.'],
});
test('another type or shape is a clash', gives, layers('{k: 1, o: {a: 1}}', '{k: "1", o: [1]}'), {
	problems: ['k already', 'o already'],
});
test('the later file wins with overwrite', gives, layers('{k: 1, o: {a: 1}}', '{o: x, k: 0}'), {
	overwrite,
	values: {k: '0', o: '"x"'},
});
test('blanks are filled', gives, layers('{n: null, o: {}, l: []}', '{n: 1, o: x, l: [1]}'), {
	data: {n: 1, o: 'x', l: [1]},
});
test('empty text is no blank', gives, layers('k: ""', 'k: x'), {problems: ['k already']});
test('.env repeats a value', gives, {'a.json': {port: 80}, 'b.env': 'port=80'}, {data: {port: 80}});
test('a value repeats .env', gives, {'a.env': 'port=80', 'b.json': {port: 80}}, {data: {port: 80}});
test('a null that erases warns', gives, layers('o: {a: 1}', 'o:'), {
	overwrite,
	data: {o: null},
	problems: ['b.yaml:1: warning: o is null here, which erases the object'],
});
test('the users of an anchor part ways', gives, layers('{x: &d {k: 1}, y: *d}', 'y: {k: 2}'), {
	overwrite,
	data: {x: {k: 1}, y: {k: 2}},
});

test('a tail warns', gives, layers('l: [a, b]', 'l: [c]'), {
	overwrite,
	data: {l: ['c', 'b']},
	problems: ['warning: Lists merge by index, so l keeps its last item'],
});
test('an empty list leaves a tail', gives, layers('l: [a, b]', 'l: []'), {problems: ['keeps its last 2 items']});
test('mixed keys warn', gives, layers('l: [{a: 1}]', 'l: [{b: 2}]'), {
	data: {l: [{a: 1, b: 2}]},
	problems: ['keeps some keys of item 0'],
});
test('arrays replace', gives, layers('{l: [a, b], m: [a]}', '{l: [c], m: []}'), {
	overwrite,
	arrays: 'replace',
	data: {l: ['c'], m: []},
});

test('two spellings clash', gives, layers('db.host: a', 'db: {host: b}'), {problems: ['db.host already']});
test('the dotted spelling came first', gives, layers('db.host: a', 'db: {host: b}'), {
	overwrite,
	data: {'db.host': 'b'},
});
test('the nested spelling came first', gives, layers('db: {host: a}', 'db.host: b'), {
	overwrite,
	data: {db: {host: 'b'}},
});
test('a dotted key reaches into a list', gives, layers('l: [a]', '"l.[0]": b'), {overwrite, data: {l: ['b']}});
test('a list takes in an earlier dotted key', gives, layers('"l.[0].k": a', 'l: [{k: b}]'), {
	data: {l: [{k: 'b'}]},
	problems: ['l.[0].k already'],
});
test('two spellings in one file', gives, layers('db.host: a\ndb: {host: a}\n"l.[0]": 1\nl: [1]'), {
	problems: ['a.yaml:2: error: The key "db.host" is given twice', 'a.yaml:4: error: The key "l.[0]"'],
});
test('two spellings that part ways above a list', gives, layers('{a.b: {"c.[0]": 1}, a: {b.c: [2]}}'), {
	problems: ['given twice'],
});
test('the same, with the shorter key first', gives, layers('{a: {"b.[0]": 1}, a.b: [2]}'), {problems: ['given twice']});
test('accents are composed', gives, layers('caf\u00E9: 1', 'cafe\u0301: 2'), {overwrite, data: {'caf\u00E9': 2}});

test('set wins, split at the first =', gives, layers('a: {b: 1}'), {set: ['a.b=x=y,z'], data: {a: {b: 'x=y,z'}}});
test('set takes the type that it replaces, where it can', gives, layers('{n: 1, m: 1, s: x, b: true, l: [1]}'), {
	set: ['n=2', 'm=two', 's=true', 'b=false', 'l=[3]', 'new=5', 'flag=true'],
	data: {n: 2, m: 'two', s: 'true', b: false, l: [3], new: '5', flag: true},
});
test(
	'set makes parents',
	gives,
	{},
	{
		set: ['l[0].k=a', 'l.1=b', 'pages.404=c', 'm["a.b"]=d'],
		data: {l: [{k: 'a'}, 'b'], pages: {404: 'c'}, m: {'a.b': 'd'}},
	},
);
test('set finds the other spelling', gives, layers('db.port: 1'), {set: ['db.port=2'], data: {'db.port': 2}});
test('set leaves no hole in a list', gives, {}, {set: ['l.[1]=a'], data: {}, problems: ['its next index is 0']});
test(
	'set has the limit on nesting',
	gives,
	{},
	{set: [`${'a.'.repeat(5000)}a=1`], problems: ['deeper than 256 levels']},
);
test('set-json replaces whole', gives, layers('o: {a.b: 1, c: 2}'), {
	setJson: ['o={"a": {"b": 3}}'],
	data: {o: {a: {b: 3}}},
});
test('set-json finds the other spelling', gives, layers('db.host: a'), {
	setJson: ['db={"host": "b", "port": 1}'],
	data: {'db.host': 'b', db: {port: 1}},
});

const declared = properties => ({'schema.json': {properties}});

test(
	'the schema decides the type',
	gives,
	{
		'p.env': 'zip=007\nport=80',
		...declared({
			zip: {type: 'string'},
			port: {type: 'integer'},
			level: {enum: [1, 2]},
			ids: {type: 'array', items: {type: 'number'}},
		}),
	},
	{set: ['level=2', 'ids=1, 2'], data: {zip: '007', port: 80, level: 2, ids: [1, 2]}},
);
test(
	'a boolean that is due may have capitals',
	gives,
	{
		'a.json': {a: true},
		'b.env': 'a=False\nb=TRUE\nc=False\nd=False',
		...declared({b: {type: 'boolean'}, c: {type: ['boolean', 'string']}}),
	},
	{overwrite, data: {a: false, b: true, c: 'False', d: 'False'}},
);
test(
	'a key such as l[0] names an item',
	gives,
	{'a.json': {l: ['a', 'b']}, 'b.json': {'l[1]': 'c'}},
	{overwrite, data: {l: ['a', 'c']}},
);
test(
	'and clashes with one',
	gives,
	{'a.json': {'l[0]': 'c'}, 'b.json': {l: ['a']}},
	{problems: ['l.[0] already has a different value']},
);
test('an index is typed in any spelling', gives, declared({ids: {type: 'array', items: {type: 'number'}}}), {
	set: ['ids.0=1', 'ids.1=2'],
	data: {ids: [1, 2]},
});
test('a property with dots types the nested key', gives, declared({'db.port': {type: 'integer'}}), {
	set: ['db.port=1'],
	data: {db: {port: 1}},
});

test('every overwrite is noted, also that of a scalar in the way', async t => {
	const {listing} = await load(t, layers('{a: 1, b: 1, c: 1}', '{a: 2, b: 1}'), {overwrite, set: ['c.d=1']});
	t.deepEqual(
		listing.overwrites.map(({key}) => key),
		['a', 'c'],
	);
});
