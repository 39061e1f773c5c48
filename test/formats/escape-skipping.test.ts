import test from 'ava';
import fc from 'fast-check';
import {UnescapedOutput} from '../../source/formats/escape/unescaped-output.js';
import {escapingFor} from '../../source/formats/table.js';
import {seeded} from '../helpers/properties.js';

/** Makes a scanner read every character, and apply its rules to every value. */
class OutputWithoutSkipping extends UnescapedOutput {
	skipBeforeNextPoint(_pattern, from) {
		return from;
	}

	skipHarmlessValue() {}
}

const fragments = {
	'a.json': ['"a": "b",\n', '"§"', '§', '"', "'", '\\', '\n', '\r', '/*', '*/', '//', '*', '/', ':', ' ', '['],
	'a.toml': [
		'a = "b"\n',
		'a = ',
		'"§"',
		'§',
		'"',
		"'",
		'"""',
		"'''",
		'\\',
		'\n',
		'#',
		'[',
		']',
		'{',
		'}',
		',',
		'[t]\n',
	],
	'a.xml': [
		'<a b="c">',
		'</a>',
		'<a/>',
		'<a b="§"',
		'§',
		'<',
		'>',
		'"',
		' b=',
		'<!--',
		'-->',
		'<![CDATA[',
		']]>',
		'<script>',
		'&',
	],
	'a.yaml': [
		'a: b\n',
		'- b\n',
		'- {a: "b"}\n',
		'a: [b]\n',
		'a: "b"\n',
		'a: ',
		'- ',
		'  ',
		'§',
		'\n',
		'"',
		'|\n',
		'[',
		'#',
		'{',
		', ',
		'&a ',
		'!t ',
		'? ',
		'"§"',
		"'§'",
	],
};

for (const [name, parts] of Object.entries(fragments)) {
	test(`skipping what needs no escaping changes no result in ${name}`, t => {
		const {scan} = escapingFor(name);
		const templates = fc.array(fc.constantFrom(...parts), {minLength: 4, maxLength: 14, size: 'max'});
		const values = fc.constantFrom('a', '', '1', ' -a: @=+,./ ', '---', 'a: "b\'\n<>');
		const property = fc.property(templates, values, (template, text) => {
			const pieces = `${template.join('')}§`.split(/(§)/).map(part => (part === '§' ? {kind: 'string', text} : part));
			const outputs = [new UnescapedOutput(pieces), new OutputWithoutSkipping(pieces)];
			for (const output of outputs) {
				scan(output);
			}

			return JSON.stringify(outputs[0].escapedValues.all) === JSON.stringify(outputs[1].escapedValues.all);
		});
		t.notThrows(() => fc.assert(property, seeded(2000)));
	});
}
