import test from 'ava';
import {render} from './helpers.js';
import {table} from './table.js';

const numbers = length => Array.from({length}, (_, index) => index);
const nested = (depth, inside) => '{{#a}}'.repeat(depth) + inside + '{{/a}}'.repeat(depth);
/** Values that each refer to the next. */
const chain = (length, refer) => ({
	expandsValues: true,
	data: Object.fromEntries(
		numbers(length).map(index => [`k${index}`, index === length - 1 ? 'end' : refer(`{{ k${index + 1} }}`)]),
	),
});

table(
	{a: 'x', list: numbers(500)},
	{
		nesting: [
			[nested(256, '{{ a }}'), 'x'],
			[nested(257, ''), /^error limit .*Sections nest deeper/, {missing: 'keep'}],
			['{{> me}}', /^error limit .*Partials nest deeper/, {partials: {me: '{{> me}}'}}],
			['{{> me}}', /^error limit/, {partials: {me: nested(200, '{{> me}}')}}],
			['{{ k0 }}', 'end', chain(200, tag => tag)],
			['{{ k0 }}', /^error limit .*refer to each other/, chain(2000, tag => tag)],
			[`{{#if ${'('.repeat(300)}a${')'.repeat(300)}}}{{/if}}`, /nests deeper/],
		],
		'the length of a tag': [
			[`{{ "${'x'.repeat(5000)}" }}\n{{ a`, [/within the limit of 4096 characters/, /on its line/]],
		],
		work: [
			['{{#list}}{{#list}}{{#list}}{{/list}}{{/list}}{{/list}}', /^error limit .*more work/],
			['{{#list}}{{#list}}{{#list}}{{ list | upper }}{{/list}}{{/list}}{{/list}}', [/not-text/, /^error limit/]],
			['{{ k0 }}', /^error limit/, chain(60, tag => tag + tag)],
			['{{ k0 | json }}', /^error limit/, chain(60, tag => [tag, tag])],
			[`{{ a${' | replace "x" "xxxxxxxxxx"'.repeat(12)} }}`, /^error limit/],
		],
		queries: [
			['{{ $..*..*..*..*..*..* | length }}', /^error limit .*query/, {data: `${'{"a":'.repeat(80)}1${'}'.repeat(80)}`}],
			['{{ $[?search(@, "(x+)+y")] }}', /^error limit .*pattern/, {data: {a: 'x'.repeat(64)}}],
		],
	},
);

for (const tag of ['{{ x }}', '{{ ? }}', '{{/x}}']) {
	test(`a file full of ${tag} lists only its first problems`, t => {
		const {problems} = render(tag.repeat(5000));
		t.is(problems.length, 1001);
		t.regex(problems.at(-1), /too-many-problems/);
	});
}

test('in a long output, each use of one tag has its own place and spelling', t => {
	const many = '- {{ a }}\n'.repeat(20_000);
	t.is(render(`${many}- x{{ a }}`, {a: 'no'}, {as: 'a.yaml'}).text, `${'- "no"\n'.repeat(20_000)}- xno`);
	t.deepEqual(
		render(`${many}- {{ a }}x\n- {{ a }}y`, {a: '*'}, {as: 'a.yaml'}).details.map(({line}) => line),
		[20_001, 20_002],
	);
	t.is(
		render(
			'{{#l}}{{ a }},{{/l}}',
			{a: 1, l: numbers(10_000).flatMap(() => [{a: 1}, {}])},
			{as: 'a.json', secrets: ['a']},
		).masked,
		'1,\0a\0,'.repeat(10_000),
	);
});

test('a long output keeps its order, with and without escaping', t => {
	const list = numbers(10_000);
	for (const as of ['a.txt', 'a.json']) {
		t.is(render('{{#list}}{{.}},{{/list}}', {list}, {as}).text, `${list.join(',')},`);
	}
});
