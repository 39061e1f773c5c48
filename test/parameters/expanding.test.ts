import test from 'ava';
import {BuiltIns} from '../../source/parameters/built-ins.js';
import {gives} from './helpers.js';

Object.assign(process.env, {SOURCE_DATE_EPOCH: '86399', TZ: 'Asia/Tokyo', TEST_TAG: '{{ a }}', TEST_PORT: '80'});
const expand = true;

test('values are text', gives, {'p.json': {a: 1, b: '{{ a }}'}}, {data: {a: 1, b: '{{ a }}'}});
test(
	'values refer to each other before they are checked',
	gives,
	{
		'p.json': {url: 'https://{{ host }}', host: '{{ name }}.io', name: 'a', n: 1, m: '{{ n }}'},
		'rules.json': {url: 'b.io$'},
	},
	{expand, set: ['name=b'], data: {url: 'https://b.io', host: 'b.io', name: 'b', n: 1, m: 1}},
);
test(
	'a missing value can be kept',
	gives,
	{'p.json': {a: 1, b: '{{ a }} {{ $labels.job }}', c: '{{ x }}'}},
	{
		expand,
		missing: 'keep',
		data: {a: 1, b: '1 {{ $labels.job }}', c: '{{ x }}'},
		problems: ['warning: There is no value for $labels.job', 'warning: There is no value for x'],
	},
);
test('a missing value can be empty', gives, {'p.json': {a: '<{{ x }}>'}}, {expand, missing: 'empty', data: {a: '<>'}});
test('a cycle shows its chain', gives, {'p.json': {a: '{{ b }}', b: '{{ a }}'}}, {expand, problems: ['a → b → a']});
test(
	'the environment is never expanded',
	gives,
	{'p.json': {a: 1, b: '{{ @env.TEST_TAG }}'}},
	{expand, useEnv: true, data: {a: 1, b: '{{ a }}'}},
);
test(
	'the environment needs use-env',
	gives,
	{'p.json': {a: '{{ @env.TEST_PORT }}'}},
	{expand, problems: ['--use-env']},
);
test(
	'text from the environment takes the declared type',
	gives,
	{'p.json': {port: '{{ @env.TEST_PORT }}'}, 'schema.json': {properties: {port: {type: 'integer'}}}},
	{expand, useEnv: true, data: {port: 80}},
);
test(
	'SOURCE_DATE_EPOCH sets the clock, in UTC',
	gives,
	{'p.json': {a: '{{ @date }} {{ @year }} {{ @timestamp }}'}},
	{expand, data: {a: '19700101 1970 86399'}},
);

test('each of ten UUIDs is fixed for one run', t => {
	const {lookUp} = new BuiltIns({});
	const uuids = () => Array.from({length: 10}, (_, index) => lookUp([`@uuid_${index}`]).text);
	t.deepEqual(uuids(), uuids());
	t.is(new Set(uuids()).size, 10);
	t.is(lookUp(['@uuid_10']), undefined);
});
