import test from 'ava';
import fc from 'fast-check';
import {SourceText} from '../../source/core/place.js';
import {fromPlain} from '../../source/core/plain-data.js';
import {Problems} from '../../source/core/problem.js';
import {escaperFor} from '../../source/formats/escape/escaper.js';
import {isYamlLike} from '../../source/formats/table.js';
import {Scope, traceText} from '../../source/template/index.js';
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
	quotes: 'a "b": \'<$c>',
	lines: 'x\ny\n',
	word: 'no',
	empty: '',
};
const names = [...Object.keys(data), 'c.d', 'c.this', 'this.a', 'no'];
const tags = names.flatMap(name => [`{{ ${name} }}`, `{{${name}}}`]);
const texts = ['{', '}', '}}', '$', ' ', '\n', '\r\n', 'é', '"', "'", '\\', 'k: ', '- ', 'k = ', '|\n  ', '<a>', '#'];
const templates = fc.array(fc.oneof(fc.constantFrom(...tags), fc.constantFrom(...texts)), {maxLength: 6});

for (const name of ['a.txt', 'a.json', 'a.yaml', 'a.toml', 'a.xml', '.env', 'a.ts', 'a.sh', 'a.csv', 'a.yml.dist']) {
	test(`plain tags give what the parser would in ${name}`, t => {
		const scope = new Scope(fromPlain(data, {file: 'data'}), () => undefined);
		const options = {scope, escaper: escaperFor(name), isYaml: isYamlLike(name)};
		let taken = 0;
		fc.assert(
			fc.property(templates, parts => {
				const quick = renderPlainTags(parts.join(''), options);
				if (quick !== undefined) {
					// A trace is always made from the tree.
					const problems = new Problems();
					const {rendered} = traceText(new SourceText('t', parts.join('')), {settings: {}, scope, problems}, name);
					t.deepEqual([rendered.text, problems.all], [quick, []]);
					taken += Number(parts.some(part => tags.includes(part)));
				}
			}),
			seeded(400),
		);
		t.true(taken > 10);
	});
}
