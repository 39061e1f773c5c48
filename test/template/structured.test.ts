import test from 'ava';
import {render} from './helpers.js';
import {table} from './table.js';

const data = {
	name: 'cart',
	port: 80,
	version: '1.10',
	none: null,
	blank: '',
	zones: ['eu'],
	Host: {url: '{{ id }}.io'},
	api: {id: 'api'},
};
const yaml = {as: 'a.yaml'};

table(
	data,
	{
		'a string that is one tag takes its type': [
			[
				'["{{ port }}", "{{ none }}", "{{ version }}", "{{ port }} ", "{{ zones | json }}"]',
				'[80, null, "1.10", "80 ", "[\\"eu\\"]"]',
			],
			['a: "{{ port }}"\nb: \'{{ zones }}\'\nc: "{{ Host < api }}"\n', 'a: 80\nb:\n  - eu\nc:\n  url: api.io\n', yaml],
			['["{{ a }}"]', '[2.50]', {data: '{"a": 2.50}'}],
		],
		'layout stays': [
			[
				'{\r\n\t// why\r\n\t"{{ name }}": 1.0,\r\n\t"b": "{{#zones}}{{.}}{{/zones}}"\r\n}',
				'{\r\n\t// why\r\n\t"cart": 1.0,\r\n\t"b": "eu"\r\n}',
			],
			[
				'# {{ x }}\na: ${{ name }} # why\n---\nb: my-{{ name }}\n',
				'# {{ x }}\na: ${{ name }} # why\n---\nb: my-cart\n',
				yaml,
			],
		],
		mute: [
			['{"a": "{{ x | mute }}", "b": "{{ blank | mute }}", "c": "{{ blank | mute_if_empty }}"}', '{"b": ""}'],
			['["{{ x | mute }}", "a{{ x | mute }}"]', '["a"]'],
		],
		faults: [
			['{\n  "a": "b {{ x }}",\n  "c": "{{ zones }}!"\n}', [/missing-value t:2:11/, /not-text t:3:9/]],
			['a: |\n  one\n  two {{ x }}\n', /missing-value t:3:7/, yaml],
			['["{{ x }}"]', ['["{{ x }}"]', /^warning/], {missing: 'keep'}],
			['["{{ zones | upper }}"]', ['["{{ zones | upper }}"]', /^warning not-text/], {missing: 'keep'}],
			['["{{ !blank }}"]', /required-value/],
			['{"cart": 1, "{{ name }}": 2}', /duplicate-key/],
			['{"{{ zones }}": 1}', /bad-key/],
			['a: {{ port }}', /quotes/, yaml],
		],
	},
	{structured: true, as: 'a.json'},
);

test('a secret is masked', t => {
	const {text, masked} = render('{"a": "x{{ name }}", "b": "{{ port }}"}', data, {
		structured: true,
		as: 'a.json',
		secrets: ['name'],
	});
	t.is(text, '{"a": "xcart", "b": 80}');
	t.is(masked, '{"a": \0x<secret>\0, "b": 80}');
});
