import test from 'ava';
import {render} from '../../source/index.js';
import {table} from './table.js';

const data = {port: 80, offset: 1, count: '5', name: 'cart-api', day: '2024-01-05T09:30:00Z'};

table(data, {
	'a name with a dash in it is not corrected to a name that gives another number': [
		['{{ -port }}', /write 0 - port\./],
		['{{ port-1 }}', /operator: port - 1\./],
		['{{ port/offset }}', /operator: port \/ offset\./],
		['{{#if port-1 > 0}}{{/if}}', /operator: port - 1\./],
		['{{#if count/10 > 0}}{{/if}}', /operator: count \/ 10\./],
		['{{-name}}', /dropped with ~/],
	],
	"another language's way gets a hint that fits": [
		['{{ name | list }}', /The filters are/],
		['{{ name | ltrim }}', /The filters are/],
		['{{#if name is empty}}{{/if}}', /Conditions have/],
		['{{#if port => 1}}{{/if}}', /Conditions have/],
		['{{#if 1 < port < 5}}{{/if}}', /cannot be chained/],
		['{{ lookup ports name }}', /in brackets/],
	],
	'a number in quotes that is compared with a missing one gets a warning': [
		['{{#if count < most}}a{{else}}b{{/if}}', ['b', /^warning.*no value for most/]],
	],
	'a date format that mixes up months and minutes is refused': [
		...['yyyy-mm-dd', 'mm/dd/yyyy', 'dd.mm.yy', 'yyyymmdd', 'HH:MM'].map(format => [
			`{{ day | date "${format}" }}`,
			/the month MM/,
		]),
		['{{ day | date "yyyyMMddHHmm HH.mm.dd HH:mm/dd" }}', '202401050930 09.30.05 09:30/05'],
	],
	'round and date take a number that stands in the tag': [
		['{{ 2.5 | round }} {{ 1000000000 | date "yyyy" }} {{ 404 | default "x" }}', '3 2001 x'],
	],
	'a pattern may have needless escapes': [[String.raw`{{ name | matches '^\w+\-api$' }}`, 'true']],
	'the plural of a name that ends in an acronym': [
		['{{ "userID" | plural }} {{ "USER" | plural }} {{ "UserCategory" | plural }}', 'userIDs USERS UserCategories'],
	],
});

test('an async filter is named', t => {
	const filters = {late: async () => Promise.reject(new Error('no'))};
	t.throws(() => render('{{ name | late }}', data, {filters}), {message: /The filter late is async/});
});
