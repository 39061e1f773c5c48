import test from 'ava';
import {SourceText} from '../../source/core/place.js';
import {Problems} from '../../source/core/problem.js';
import {renderText} from '../../source/template/index.js';
import {scopeOf} from './helpers.js';

test('an injected value renders the same whichever file used it first', t => {
	const scope = scopeOf({text: '${{ a }}', keys: {a: 'x'}});
	const expected = {'a.txt': '$x', 'a.yaml': '${{ a }}'};
	for (const names of [
		['a.txt', 'a.yaml'],
		['a.yaml', 'a.txt'],
	]) {
		const context = {settings: {escape: 'none'}, scope, problems: new Problems()};
		for (const name of names) {
			t.is(renderText(new SourceText('t', '{{ text < keys }}'), context, name).text, expected[name]);
		}
	}
});

test('calls that share their settings keep their own values and problems', t => {
	const settings = {partials: name => new SourceText(name, '{{ a }}')};
	const source = new SourceText('t', '{{> p}}');
	const outcomes = [{}, {a: 1}, {}, {a: 2}].map(data => {
		const problems = new Problems();
		const {text} = renderText(source, {settings, scope: scopeOf(data), problems});
		return [text, ...problems.all.map(({code}) => code)];
	});
	t.deepEqual(outcomes, [['', 'missing-value'], ['1'], ['', 'missing-value'], ['2']]);
});
