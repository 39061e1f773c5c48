import test from 'ava';
import {readText} from '../helpers/folders.js';
import {filesIn, hookWith, refuses, scaffold, workspace} from './helpers.js';

const template = {'values.pp': '{{ $ | json }}'};

const gives = test.macro(async (t, params: string, {says = /^$/, files, ...request}, expected) => {
	const root = workspace(t, {manifest: `dest: out\nparams: {${params}}`, template, files});
	t.regex((await scaffold(root, request)).said, says);
	t.deepEqual(JSON.parse(filesIn(root).values), expected);
});

test.serial(
	'defaults and derived values may use other values',
	gives,
	'a: {}, b: {default: "{{ a | upper }}"}, c: {value: ["{{ b }}!"]}',
	{set: {a: 'x'}},
	{a: 'x', b: 'X', c: ['X!']},
);
test.serial(
	'a value may use one that is declared below it',
	gives,
	'a: {value: "{{ b }}!"}, b: {default: x, when: c}, c: {default: true}',
	{},
	{a: 'x!', b: 'x', c: true},
);
test.serial(
	'a circle is harmless once one of its values is given',
	gives,
	'a: {default: "{{ b }}"}, b: {default: "{{ a }}"}',
	{set: {b: 'x'}},
	{a: 'x', b: 'x'},
);
test.serial('a default may use @dest and @cwd', gives, 'a: {default: "{{ @dest }} {{ @cwd }}"}', {}, {a: 'out .'});
test.serial(
	'a false condition leaves no value, not even the default',
	gives,
	'on: {default: false}, a: {when: on, default: 1}, b: {when: on}',
	{},
	{on: false},
);
test.serial(
	'a condition may be true or false itself',
	gives,
	'a: {when: true, default: 1}, b: {when: false, default: 2}',
	{},
	{a: 1},
);
test.serial(
	'a condition may stand in marks',
	gives,
	'a: {default: x}, b: {when: "{{ a == \'x\' }}", default: 2}',
	{},
	{a: 'x', b: 2},
);
test.serial(
	'a typo inside a condition gets a warning',
	gives,
	'docker: {default: true}, a: {when: not (dokcer or false), default: 1}',
	{says: /warning.*dokcer.*Did you mean docker/},
	{docker: true, a: 1},
);
test.serial(
	'text takes the declared type',
	gives,
	'a: {type: integer}, b: {type: string}, c: {type: array}',
	{set: {a: '1', b: 'true', c: 'x, y'}},
	{a: 1, b: 'true', c: ['x', 'y']},
);
test.serial(
	'so does what tags give',
	gives,
	'n: {default: 80}, a: {type: string, default: "{{ n }}"}, b: {type: integer, value: "80{{ n }}"}',
	{},
	{n: 80, a: '80', b: 8080},
);
test.serial(
	'dotted names nest',
	gives,
	'db.host: {default: h}, db.port: {type: integer}',
	{set: {'db.port': '1'}},
	{db: {host: 'h', port: 1}},
);
test.serial(
	'an object takes the defaults of its keys',
	gives,
	'db: {type: object, properties: {host: {default: h}}}',
	{},
	{db: {host: 'h'}},
);
test.serial(
	'a file gives values, but not a derived one',
	gives,
	'a: {default: 1}, b: {value: 2}',
	{files: {'p.yaml': 'a: 8\nb: 9'}, params: ['p.yaml']},
	{a: 8, b: 2},
);
test.serial(
	'a variable comes after --set and before the default',
	gives,
	'a: {env: KIT, default: d}, b: {env: KIT}, c: {env: KIT_EMPTY, default: d}',
	{env: {KIT: 'e', KIT_EMPTY: ''}, set: {b: 's'}},
	{a: 'e', b: 's', c: 'd'},
);
test.serial(
	'an answer is never a template',
	gives,
	'a: {}, b: {default: "{{ a }}"}',
	{set: {a: '{{ b }}'}},
	{a: '{{ b }}', b: '{{ b }}'},
);
test.serial(
	'an undeclared --set gets a warning',
	gives,
	'port: {default: 1}',
	{set: {prot: 'x'}, says: /warning.*prot.*Did you mean port/},
	{port: 1, prot: 'x'},
);

test.serial(
	'all that is missing is named, with how to give it',
	refuses,
	{manifest: 'params: {a: {description: The first}, b: {value: "{{ a }}"}, c: {enum: [x, y]}, d: {env: KIT_UNSET}}'},
	/^.*for a \(The first\).*--set a=.*\n.*for c.*choices are x, y.*\n.*\$KIT_UNSET.*$/,
);
test.serial(
	'a derived value cannot be set',
	refuses,
	{manifest: 'params: {a: {value: 1}}', request: {set: {a: '2'}}},
	/derives a/,
);
test.serial(
	'given values are checked together',
	refuses,
	{manifest: 'params: {a: {pattern: ^x}, b: {type: integer}}', request: {set: {a: 'y', b: 'z'}}},
	/a is "y"/,
	/b is "z"/,
);
test.serial(
	'a validator applies to defaults too',
	refuses,
	{manifest: 'params: {a: {default: y}}', files: {'v.json': {a: '^x'}}, request: {validator: ['v.json']}},
	/\^x/,
);

test.serial('questions come in order, and only for what is open', async t => {
	const root = workspace(t, {
		manifest: 'params: {a: {}, given: {}, b: {when: a == "no"}, c: {default: "{{ a }}{{ d }}"}, id: {value: 1}, d: {}}',
		template,
	});
	const asked = [];
	async function ask({name, defaultValue, read}) {
		asked.push(name);
		return defaultValue ?? read(name);
	}

	await scaffold(root, {set: {given: 'g'}, host: {ask}});
	t.deepEqual(asked, ['a', 'd', 'c']);
	t.is(JSON.parse(filesIn(root).values).c, 'ad');
});

test.serial('a secret reaches files, edits and hooks, but no diff, message or record', async t => {
	const manifest = {
		params: {key: {secret: true, env: 'KIT'}, url: {value: 'x/{{ key }}'}},
		edits: [{file: '.npmrc', insert: 'key={{ key }}'}],
		hooks: [hookWith('{{ url }}'), ['absent-program', '{{ key }}']],
	};
	const root = workspace(t, {manifest, template: {'a.pp': '{{ url }}'}});
	const env = {KIT: 'sesame-42'};
	const shown = [];
	shown.push(
		await scaffold(root, {env, diff: true}),
		await scaffold(root, {env, host: {onHook: line => shown.push(line)}}),
		readText(root, 'out/.paramplate.json'),
	);
	t.notRegex(JSON.stringify(shown), /sesame/);
	t.deepEqual(filesIn(root), {a: 'x/sesame-42', ran: '["x/sesame-42"]'});
	t.is(readText(root, '.npmrc'), 'key=sesame-42\n');
});

for (const [place, setting] of Object.entries({
	dest: {manifest: 'dest: "{{ token }}"'},
	'a name': {manifest: 'dest: out', template: {'{{ token }}': ''}},
	'the file of an edit': {manifest: 'dest: out\nedits: [{file: "{{ token }}", insert: x}]'},
	'an anchor': {manifest: 'dest: out\nedits: [{file: a, insert: x, after: "({{ token }}"}]'},
})) {
	test.serial(
		`a secret in ${place} is refused, and not shown`,
		refuses,
		{...setting, request: {dest: undefined, set: {token: 'sesame'}}},
		/a secret/,
		/^(?!.*sesame)/s,
	);
}
