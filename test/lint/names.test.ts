import ava from 'ava';
import {finds} from './helpers.js';

const test = ava.serial;
const manifest = 'params:\n  name: {type: string}\n';

test(
	'an undeclared name is told once, wherever it is',
	finds,
	{
		manifest: `${manifest}dest: '{{ a }}'
partials: parts
message: '{{ b }}'
files: [{match: x.pp, when: c}]
edits: [{file: f, insert: "one\\n{{ d }}", when: name}]
hooks: [{run: [echo], when: e}]`,
		template: {
			'x.pp': '{{#if false}}{{> p }}{{> p }}{{/if}}\n{{ @dset }}',
			'parts/p': '{{ f }}',
			'{{ g }}/1': '',
			'{{ g }}/2': '',
		},
	},
	'paramplate.yaml:3 error: No parameter declares a.',
	'paramplate.yaml:5 error: No parameter declares b.',
	'paramplate.yaml:7 error: No parameter declares d.',
	'paramplate.yaml:8 error: No parameter declares e.',
	'paramplate.yaml:6 error: No parameter declares c.',
	'parts/p:1 error: No parameter declares f.',
	'x.pp:2 error: There is no built-in value @dset.',
	'{{ g }} error: No parameter declares g.',
);

test(
	'bad tags and missing partials are found in branches that no answer takes',
	finds,
	{manifest, template: {'a.pp': '{{#if name == "z"}}\n{{ name | uper }}\n{{> gone }}\n{{/if}}'}},
	/^a.pp:2 error: .*uper/,
	/^a.pp:3 error: There is no partial named gone/,
);

test('local names, items, built-in values and given values are no alarm', finds, {
	manifest: `partials: parts
params:
  users: {type: array, items: {properties: {id: {type: integer}, mail: {format: email}}}}
  zones: {type: array, items: {type: string}, default: []}
  db.port: {default: 5432}
files: [{match: 'z-*', each: zones, as: zone, when: zone != "no"}]`,
	template: {
		'a.pp': `{{#each users as |user i|}}{{ id }} {{ user.mail }} {{ i }} {{ @index }} {{ ../db.port }}{{/each}}
{{#let n = db.port + 1}}{{> p title=n }}{{/let}} {{ org }} {{ @git.name }} {{ @env.HOME }} {{ @dest }} {{ @uuid_1 }}
{{ proxy ?? "none" }} {{#if extra is defined}}{{ extra }}{{/if}}`,
		'parts/p': '{{ title }} {{ n }}',
		'z-{{ zone }}.pp': '{{ @key }}',
		'ci.yml.pp': 'a: ${{ github.ref }}\n',
		plain: '{{ other }}',
	},
	files: {'org.yaml': 'org: acme'},
	options: {params: 'org.yaml'},
});

test(
	'a section on a scalar has no keys, and an object has those that it lists',
	finds,
	{
		manifest: "params: {note: {type: string, maxLength: 0, default: ''}, db: {properties: {host: {default: h}}}}",
		template: {'a.pp': '{{#note}}{{ nope }}{{/note}}\n{{ db.host }}{{ db.hots }}'},
	},
	'a.pp:1 error: No parameter declares nope.',
	'a.pp:2 error: No parameter declares db.hots.',
);

test(
	'a typo is told even where a fallback hides it',
	finds,
	{manifest, template: {'a.pp': '{{ name }}{{ nmae ?? "x" }}'}},
	'a.pp:1 warning: No parameter declares nmae.',
);

test(
	'only the strings of a structured file hold tags',
	finds,
	{
		manifest: `${manifest}files: [{match: a.yaml, structured: true}]`,
		template: {'a.yaml': '# {{ note }}\na: "{{ name | append \\"x\\" }}"\nb: "{{ other }}"\n'},
	},
	'a.yaml:3 error: No parameter declares other.',
);

for (const [kind, text] of [
	['manifest', null],
	['params', 'description: A kit'],
]) {
	test(
		`a template without ${kind} takes any name, and its outputs are still checked`,
		finds,
		{
			manifest: text,
			template: {
				'{{ name }}.pp': '{{ db.host }} {{ port + 1 }} {{#each users}}{{ id }}{{/each}} {{ tags | join }} {{ a[0] }}',
				'b.json.pp': '{"name": "{{ name }}" "b": 1}',
			},
		},
		/^b.json.pp:1 error: /,
	);
}

test(
	'a parameter that nothing uses gets a warning',
	finds,
	{manifest: `${manifest}  id: {value: '{{ name }}'}\n  spare: {default: 1}`, template: {'a.pp': '{{ id }}'}},
	'paramplate.yaml:4 warning: Nothing uses the parameter spare.',
);

test('a query may use any parameter', finds, {manifest, template: {'a.pp': '{{ $ | json }}'}});

test(
	'a rule that matches nothing is told',
	finds,
	{manifest: 'files: [{match: a, once: true}, {match: c, once: true}]', template: {a: '', b: ''}},
	'paramplate.yaml:1 warning: No file of the template matches c.',
);

test(
	'the names in a former file name count',
	finds,
	{manifest: `${manifest}files: [{match: a, was: '{{ name }}-{{ other }}'}]`, template: {a: ''}},
	'paramplate.yaml:3 error: No parameter declares other.',
);

test(
	'in a loop over items that list their keys, a name must be one of those or a parameter',
	finds,
	{
		manifest: `${manifest}  routes: {type: array, items: {properties: {path: {type: string}}}, default: [{path: a, port: 1}]}`,
		template: {'a.pp': '{{#each routes}}{{#if path == "/"}}{{ name }}{{ port }}{{ paht }}{{/if}}{{/each}}'},
	},
	'a.pp:1 error: No parameter declares paht.',
);
