import test from 'ava';
import {gives} from './helpers.js';

const checked = (parameters, schema, others) => ({'p.json': parameters, 'schema.json': schema, ...others});
const says = (t, schema, value, ...problems) => gives(t, checked({a: value}, {properties: {a: schema}}), {problems});
const pair = [{type: 'string'}, {type: 'number'}];

for (const [$schema, a] of [
	['http://json-schema.org/draft-07/schema#', {items: pair}],
	['https://json-schema.org/draft/2019-09/schema', {items: pair}],
	['https://json-schema.org/draft/2020-12/schema', {prefixItems: pair}],
	[undefined, {items: pair}],
]) {
	test(`the draft ${JSON.stringify($schema)}`, gives, checked({a: ['x', 'y']}, {$schema, properties: {a}}), {
		problems: ['p.json:4: error: a.[1] is "y", but must be a number.'],
	});
}

test('draft-04 is refused', gives, checked({}, {$schema: 'http://json-schema.org/draft-04/schema#'}), {
	problems: ['schema.json:2: error: The draft'],
});
test(
	'references to files, anchors and ids',
	gives,
	checked(
		{a: 0, b: 0, c: 0},
		{
			$id: 'https://example.com/main.json',
			properties: {a: {$ref: 'parts/more.yaml#/$defs/one'}, b: {$ref: '#two'}, c: {$ref: 'three'}},
			$defs: {x: {$anchor: 'two', const: 2}, y: {$id: 'three', const: 3}},
		},
		{'parts/more.yaml': '$defs: {one: {$ref: "#/$defs/real"}, real: {const: 1}}'},
	),
	{problems: ['must be 1', 'must be 2', 'must be 3']},
);
test(
	'recursion',
	gives,
	checked({kids: [{kids: [{n: 'x'}]}]}, {properties: {n: {type: 'number'}, kids: {items: {$ref: '#'}}}}),
	{problems: ['kids.[0].kids.[0].n is "x"']},
);
test('a missing key at the top points at required', gives, checked({nmae: 1}, {type: 'object', required: ['name']}), {
	problems: ['schema.json:3: error: name is required, but is missing. Is nmae a typo for it?'],
});
test(
	'a dotted key is checked where the schema nests it',
	gives,
	checked(
		{'a.b': 1, 'c.d': 1},
		{
			additionalProperties: false,
			properties: {a: {properties: {b: {const: 2}}}, c: {additionalProperties: {const: 2}}},
		},
	),
	{problems: ['a.b is 1', 'c.d is 1']},
);
test(
	'a nested key is checked where the schema has dots',
	gives,
	checked({a: {b: 1}}, {additionalProperties: false, required: ['a.b'], properties: {'a.b': {const: 2}}}),
	{problems: ['a.b is 1, but must be 2.']},
);

test('type', says, {type: 'string'}, 1.5, 'a is 1.5, but must be text. Put it in quotes.');
test('bounds', says, {maximum: 3, multipleOf: 2}, 5, 'must be at most 3.', 'must be a multiple of 2.');
test(
	'formats and lengths',
	says,
	{minLength: 2, format: 'email'},
	'x',
	'must have at least 2 characters.',
	'must be a valid email.',
);
test(
	'plain patterns',
	says,
	{allOf: [{pattern: String.raw`^\p{L}\-`}, {pattern: String.raw`\_`}]},
	'é-',
	String.raw`must match /\_/.`,
);
test(
	'an unknown key',
	says,
	{properties: {port: {}}, additionalProperties: false},
	{prot: 1},
	'p.json:3: error: a.prot is not a known key. Did you mean port?',
);
test('names of keys', says, {propertyNames: {pattern: '^x'}}, {y: 1}, 'The name of a.y must match /^x/.');
test(
	'equal items, in any order of keys',
	says,
	{uniqueItems: true},
	[
		{x: 1, y: 2},
		{y: 2, x: 1},
	],
	'must not hold the same item twice.',
);
test('many different items', says, {uniqueItems: true}, [
	1,
	'1',
	...Array.from({length: 30_000}, (_, index) => ({index})),
]);
test('contains', says, {contains: {const: 1}}, [2, 3], 'must have 1 or more items that fit');
test(
	'a choice of values',
	says,
	{oneOf: [{const: 'web'}, {const: 'job'}, {type: 'boolean'}]},
	'x',
	'a is "x", but must be "web" or "job".',
);
test(
	'a choice of types',
	says,
	{anyOf: [{type: 'number'}, {type: 'boolean'}]},
	'x',
	'must be a number, true or false.',
);
test(
	'a choice of keys',
	says,
	{anyOf: [{required: ['x', 'y']}, {required: ['z']}]},
	{},
	'must have the key x and must have the key y, or must have the key z.',
);
test('two choices fit', says, {oneOf: [{type: 'number'}, {minimum: 1}]}, 2, 'must fit exactly one');

const store = {
	properties: {db: {oneOf: [{$ref: '#/$defs/server'}, {$ref: '#/$defs/file'}, {type: 'string'}]}},
	$defs: {
		server: {properties: {kind: {const: 'server'}, port: {$ref: '#/$defs/port'}}},
		file: {properties: {kind: {const: 'file'}}, required: ['path']},
		port: {type: 'integer'},
	},
};
test('the branch that was meant gives its own errors', gives, checked({db: {kind: 'server', port: 'x'}}, store), {
	problems: ['p.json:4: error: db.port is "x", but must be a whole number.'],
});
test('no branch was meant', gives, checked({db: {kind: 'x'}}, store), {
	problems: ['db is an object, but its kind must be "server" or "file".'],
});

test(
	'a bad keyword value',
	says,
	{type: 'strng'},
	1,
	'schema.json:4: error: properties.a.type is "strng", but must be "array"',
);
test('text in place of a schema', says, 'string', 1, 'schema.json:3: error: a is "string", where a schema is needed.');
test('a bad pattern', says, {pattern: '('}, 1, 'schema.json:4: error: The pattern for a, (, is no regular expression');
test('typos warn', says, {maxLenght: 1, format: 'emial'}, 1, 'Did you mean maxLength?', 'Did you mean email?');
test(
	'a missing file',
	says,
	{$ref: 'none.json'},
	1,
	'schema.json:4: error: The $ref none.json cannot be followed to none.json: it does not exist.',
);
test('an address', says, {$ref: 'urn:example:a'}, 1, 'schemas are never fetched');
test('an encoded slash', says, {$ref: 'a%2Fb'}, 1, 'is no local file');
test('a reference to nothing', says, {$ref: '#/none'}, 1, 'leads to no schema');
test('a reference to itself', says, {$ref: '#/properties/a'}, 1, 'refers to itself without end');
test.serial(
	'a runaway pattern is stopped',
	says,
	{pattern: '^(a+)+$'},
	`${'a'.repeat(50)}!`,
	'schema.json:4: error: The pattern for a takes longer than the limit',
);

const port = {properties: {port: {default: 1}}};
test(
	'defaults fill gaps, and only gaps',
	gives,
	checked(
		{given: {port: null}, l: [{}]},
		{
			properties: {
				given: port,
				l: {items: port},
				absent: {properties: {inner: port}},
				both: {...port, default: {x: 2}},
			},
		},
	),
	{data: {given: {port: null}, l: [{port: 1}], absent: {inner: {port: 1}}, both: {x: 2, port: 1}}},
);
test(
	'no default comes from a branch, or makes an incomplete object',
	gives,
	checked({}, {properties: {a: {anyOf: [port]}, b: {...port, required: ['host']}}}),
	{data: {}},
);
test(
	'a default does not beat the other spelling',
	gives,
	checked(
		{'a.port': 2, 'b.port': 2, c: {port: 2}},
		{properties: {a: port, b: {default: {port: 1, x: 1}}, 'c.port': {default: 1}}},
	),
	{data: {'a.port': 2, 'b.port': 2, c: {port: 2}, b: {x: 1}}},
);

const names = Array.from({length: 14}, (_, index) => `n${index}`);
const $defs = Object.fromEntries(
	names.map(name => [
		name,
		{properties: {size: {default: 1}, ...Object.fromEntries(names.map(other => [other, {$ref: `#/$defs/${other}`}]))}},
	]),
);
test(
	'defaults stop where schemas refer to each other',
	gives,
	checked({}, {$defs, properties: {a: {$ref: '#/$defs/n0'}}}),
	{data: {a: {size: 1}}},
);
