import test from 'ava';
import fc from 'fast-check';
import {SourceText} from '../../source/core/place.js';
import {fromPlain} from '../../source/core/plain-data.js';
import {Problems} from '../../source/core/problem.js';
import {renderText, Scope} from '../../source/template/index.js';
import {renderPlainTags} from '../../source/template/plain-tags.js';
import {seeded} from '../helpers/properties.js';

const data = {
	a: '{{ b }}',
	b: 0,
	c: {d: null, this: 'x'},
	'e.f': true,
	this: 't',
	else: 'e',
	not: 'n',
	if: 'i',
	true: 'y',
	upper: 'u',
	list: [1],
};
const names = [...Object.keys(data), 'c.d', 'c.this', 'this.a', 'no'];
const pieces = [
	...names.flatMap(name => [`{{ ${name} }}`, `{{${name}}}`]),
	'{',
	'}',
	'}}',
	'$',
	' ',
	'\n',
	'\r\n',
	'é',
];

test('the short cut for plain tags gives what the parser would', t => {
	const scope = new Scope(fromPlain(data, {file: 'data'}), () => undefined);
	let taken = 0;
	fc.assert(
		fc.property(fc.array(fc.constantFrom(...pieces), {maxLength: 5}), parts => {
			const quick = renderPlainTags(parts.join(''), scope);
			if (quick !== undefined) {
				// A comment prints nothing, and is beyond the short cut.
				const problems = new Problems();
				const {text} = renderText(new SourceText('t', `{{!-- --}}.${parts.join('')}`), {settings: {}, scope, problems});
				t.deepEqual([text, problems.all], [`.${quick}`, []]);
				taken++;
			}
		}),
		seeded(1000),
	);
	t.true(taken > 100);
});
