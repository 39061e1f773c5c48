// Random templates, near enough to the grammar that many render, and full of words that are also operators.

export const data = {
	n: 3,
	zero: 0,
	name: 'cart-api',
	'n-1': 'named',
	404: 'lost',
	1: {host: 'one'},
	'-': 'dash',
	'/': 'slash',
	':': 'colon',
	is: 'IS',
	defined: 'DEFINED',
	as: 'AS',
	not: 'NOT',
	with: {host: 'W'},
	let: ['l'],
	first: 'FIRST',
	keys: {host: 'K'},
	sort: false,
	zones: ['us', 'eu'],
	db: {host: 'H', name: 'inner'},
	Hi: 'Hi {{ host }}',
};

const operands = [...Object.keys(data), 'nope', '"x"', '2', 'true', 'this', '.', 'db.[name]', 'zones[0]', 'zones[-1]'];
const oddOperands = ['db[name]', 'zones[*]', '$.db.host', '../n', '@index', '(n)', 'c++', '~'];
const scopes = ['db', 'keys', 'with', '1', 'nope'];
const basicOperators = ['??', '??', '==', '!=', 'and', 'or', 'in', 'not in'];
const fullOperators = ['+', '-', '*', '/', '%', '>', '>=', '<=', '?', ':', 'is', 'is defined', 'as |a|', '='];
const filters = ['upper', 'length', 'json', 'join', 'join _', 'default _', 'replace _ _', 'mute', 'raw', 'own _ _'];
const fullFilters = ['first', 'truncate 2', 'keys', 'sort'];

/** What the templates are rendered with, beside `missing`. */
export const ownFilters = {own: (...values) => JSON.stringify(values)};

export function templatesFrom(seed, count) {
	let state = seed;
	const random = () => {
		state = (state * 48_271) % 2_147_483_647;
		return state / 2_147_483_647;
	};

	const pick = items => items[Math.floor(random() * items.length)];
	const mostly = (usual, rare) => pick(random() < 0.85 ? usual : rare);
	const operand = () => mostly(operands, oddOperands);
	const term = () => (random() < 0.15 ? `${operand()} < ${pick(scopes)}` : operand());
	const expression = () => {
		let text = mostly([''], ['not ', 'upper ', 'first ', 'with ', 'let ']) + term();
		while (random() < 0.5) {
			const filter = mostly(filters, fullFilters).replaceAll('_', operand);
			text += random() < 0.5 ? ` | ${filter}` : ` ${mostly(basicOperators, fullOperators)} ${term()}`;
		}

		return text;
	};

	const shapes = [
		text => `a {{${mostly([' '], ['~', '!', '& '])}${text}${mostly([' '], ['~', ''])}}} b`,
		text => `{{#if ${text}}}yes{{else}}no{{/if}}`,
		text => `{{#${text}}}<{{ host ?? name }}>{{/${text}}}`,
		text => `{{#each ${text}}}\n  {{ ${expression()} }}\n{{/each}}\n`,
		text => `{{#db}}{{ ${text} }}{{/db}}`,
	];
	return Array.from({length: count}, () => pick(shapes)(expression()));
}
