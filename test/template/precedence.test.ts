import {table} from './table.js';

const when = condition => `{{#if ${condition}}}yes{{else}}no{{/if}}`;

table(
	{t: true, f: false, a: 'x', list: ['X'], text: '{{ key }}', keys: {key: 'k'}, 1: 'one', not: 'N', or: 'O'},
	{
		'each operator binds more tightly than the one before it': [
			[when('t or t and f'), 'yes'],
			[when('(t or t) and f'), 'no'],
			[when('not f and f'), 'no'],
			[when('not a == "y"'), 'yes'],
			[when('a | upper in list'), 'yes'],
			['{{ a ?? "y" | upper }}', 'X'],
			['{{ a ?? text < keys }}', 'x'],
		],
		'a tighter operator cannot follow a looser one, nor a comparison another': [
			['{{ a | upper ?? "y" }}', /has "\?" where it needs an operator or its end/],
			[when('a == a == t'), /has "=" where it needs an operator or its end/],
		],
		'no word is reserved': [
			['{{ 1 | upper }} {{ no ?? 1 }}', 'ONE 1'],
			[when('not == "N"'), 'yes'],
			[when('f or or'), 'yes'],
		],
	},
);
