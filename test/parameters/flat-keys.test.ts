import test from 'ava';
import {gives} from './helpers.js';

test(
	'keys such as 404 keep their order, and __proto__ is a key',
	gives,
	{'p.json': '{"z": 1, "__proto__": 2, "pages": {"home": 3, "404": 4, "200": {}}}'},
	{values: {z: '1', ['__proto__']: '2', 'pages.home': '3', 'pages.404': '4', 'pages.200': '{}'}},
);

const slowText = `${'a'.repeat(40)}!`;
const slowSchema = '{"pattern": "^(a+)+$"}';

test(
	'a pattern that is too slow names the key, with its indexes',
	gives,
	{
		'p.json': `{"pages": {"404": ["a", "${slowText}"]}}`,
		'schema.json': `{"properties": {"pages": {"additionalProperties": {"items": ${slowSchema}}}}}`,
	},
	{problems: ['pages.404.[1]']},
);

test(
	'a pattern that is too slow names the key __proto__',
	gives,
	{'p.json': `{"__proto__": "${slowText}"}`, 'schema.json': `{"additionalProperties": ${slowSchema}}`},
	{problems: ['__proto__']},
);
