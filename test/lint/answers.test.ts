import ava from 'ava';
import {tryCombinations} from '../../source/jobs/lint/combinations.js';
import {sampleText} from '../../source/jobs/lint/sample-text.js';
import {snapshot} from '../helpers/folders.js';
import {hookWith, workspace} from '../scaffold/helpers.js';
import {finds, lintIn} from './helpers.js';

const test = ava.serial;
const flagNames = count => Array.from({length: count}, (_, index) => `f${index}`);
const flags = count =>
	`params:\n${flagNames(count)
		.map(name => `  ${name}: {default: false}\n`)
		.join('')}`;
const usingFlags = count =>
	flagNames(count)
		.map(name => `{{ ${name} }}`)
		.join('');
const brokenIf = condition => `{"a": 1{{#if ${condition}}} 2{{/if}} }`;

test(
	'up to 256 combinations, a fault that needs many answers is found',
	finds,
	{manifest: flags(8), template: {'all.pp': usingFlags(8), 'a.json.pp': brokenIf('f0 and not f2 and f5 and f7')}},
	/^a.json.pp:1 error: .*\(with f0=true, f2=false, f5=true, f7=true\)$/,
);

test(
	'of several causes, the shortest is named',
	finds,
	{manifest: flags(3), template: {'a.json.pp': brokenIf('(not f0 and not f1) or f2')}},
	/\(with f2=true\)$/,
);

test(
	'past 256 combinations, a pair is found and named',
	finds,
	{manifest: flags(12), template: {'all.pp': usingFlags(12), 'a.json.pp': brokenIf('f3 and not f9')}},
	/\(with f3=true, f9=false\)$/,
);

test('every pair is tried, also of questions under a condition', async t => {
	const names = [...flagNames(10), 'x', 'y'];
	const isAsked = (name, answers) => ({x: answers.get('f1') === 1, y: answers.get('f2') === 2})[name] ?? true;
	const [known, tried] = [new Set(), []];
	await tryCombinations({
		get dimensions() {
			return [...known].map(name => ({name, size: 3, isClosed: true}));
		},
		async try(answers) {
			const asked = new Map(names.filter(name => isAsked(name, answers)).map(name => [name, answers.get(name) ?? 0]));
			for (const name of asked.keys()) {
				known.add(name);
			}

			tried.push(asked);
			return {asked};
		},
	});
	const answers = names.flatMap(name => [0, 1, 2].map(index => [name, index]));
	const untried = answers.flatMap(([a, i]) =>
		answers
			.filter(([b, j]) => a < b && !tried.some(row => row.get(a) === i && row.get(b) === j))
			.map(([b]) => `${a}=${i} ${b}`),
	);
	t.deepEqual([...new Set(untried)], ['f1=0 x', 'f1=2 x', 'f2=0 y', 'f2=1 y']);
});

test(
	'a parameter has no value while its condition is false',
	finds,
	{
		manifest: 'params: {name: {}, cli: {type: boolean}, kind: {enum: [a, b], when: cli}}',
		template: {'a.pp': '{{ name }}\n{{ kind }}', 'b.json.pp': brokenIf('kind == "b"')},
	},
	'a.pp:2 error: There is no value for kind. (with cli=false)',
	/^b.json.pp:1 .*\(with kind=b\)$/,
);

test(
	'names that collide, edits and hooks are checked',
	finds,
	{
		manifest: `params: {kind: {enum: [b, a, '..']}}
edits: [{file: '{{ kind }}/x', insert: y}]
hooks: [['{{ kind | replace "b" "" }}']]`,
		template: {'a.txt': '', '{{ kind }}.txt': ''},
	},
	/^paramplate.yaml:3 error: A hook needs a program.*\(with kind=b\)$/,
	/both give a.txt. \(with kind=a\)$/,
	/^paramplate.yaml:2 error: An edit must name a file in the workspace.*\(with kind=..\)$/,
);

test(
	'a list of choices is tried with its subsets',
	finds,
	{
		manifest: 'params: {envs: {type: array, minItems: 1, items: {enum: [dev, qa, prod]}}}',
		template: {'a.json.pp': '[{{#each envs}}1{{#if @index == 2}} 2{{/if}}{{/each}}]'},
	},
	/\(with envs=\["dev","qa","prod"]\)$/,
);

test(
	'a loop over an empty default is rendered too',
	finds,
	{
		manifest: 'params: {users: {type: array, items: {properties: {id: {type: string}}}, default: []}}',
		template: {'a.json.pp': '[{{#each users}}"{{ id }}" 2{{/each}}]'},
	},
	/^a.json.pp:1 error: The output is not valid JSON.*\(with users=/,
);

test('made-up values fit their schemas', finds, {
	manifest: String.raw`params:
  a: {pattern: '^[A-Z]{2}-\d{3,}$'}
  b: {type: integer, minimum: 1024, multipleOf: 10}
  c: {type: string, format: uri}
  d: {type: array, minItems: 2, uniqueItems: true, items: {type: string, pattern: '^@[a-z]+$'}}
  e: {type: object, required: [k], properties: {k: {type: number, exclusiveMinimum: 0, exclusiveMaximum: 1}}}
  f: {type: string, minLength: 20, secret: true}
  g: {pattern: '^(?=.*z)(?=.*9)..$', examples: [no, z9]}`,
	template: {'a.pp': '{{ $ | json }}'},
});

test('sample text matches common patterns', t => {
	const patterns = [
		/^v?\d+\.\d+\.\d+(-[\w.]+)?$/,
		/^(@[a-z-]+\/)?[a-z][^\s/]*$/,
		/^(?:eu|us)-(west|east)-[1-3]$/,
		/^#[\da-f]{6}$/,
	];
	t.deepEqual(
		patterns.filter(pattern => !pattern.test(sampleText(pattern.source, 3))),
		[],
	);
});

test(
	'where no value can be made up, examples are asked for',
	finds,
	{manifest: "params: {a: {pattern: '^(?=.*z)(?=.*9)..$'}}", template: {'a.pp': '{{ a }}'}},
	/^paramplate.yaml:1 warning: No value could be made up that fits a/,
);

test(
	'the template is not blamed for a made-up value',
	finds,
	{
		manifest: 'params:\n  port: {}\n  hosts: {type: array}\n  jobs: {type: array}\nfiles: [{match: "c*", each: jobs}]',
		template: {'a.pp': '{{ port + 1 }}', 'b.pp': '{{#each hosts as |h|}}{{ h.ip }}{{/each}}', 'c{{ item.id }}': ''},
	},
	/^paramplate.yaml:2 warning: The value that was made up for port/,
	/^paramplate.yaml:3 warning: The value that was made up for hosts/,
	/^paramplate.yaml:4 warning: The value that was made up for jobs/,
);

test('it writes nothing, runs no hook, and reads no variable', async t => {
	const root = workspace(t, {
		manifest: {
			dest: 'out',
			params: {on: {type: 'boolean', env: 'ON'}},
			hooks: [hookWith()],
			edits: [{file: 'f', insert: 'x'}],
		},
		template: {'a.pp': '{{ on }}'},
	});
	const before = snapshot(root);
	t.deepEqual(await lintIn(root, {}, {ON: 'true'}), {
		templates: [{name: 'kit', combinations: 2, coverage: 'all'}],
		said: [],
	});
	t.deepEqual(snapshot(root), before);
});

test(
	'a broken template does not hide the faults of the next',
	finds,
	{manifest: 'a: [', files: {'templates/next/a.pp': '{{#if a}}'}},
	/^paramplate.yaml:1 error/,
	/^templates\/next\/a.pp:1 error/,
);

test(
	'a default that is none of the choices is an error',
	finds,
	{manifest: 'params:\n  tier: {enum: [web, job], default: wbe}\n', template: {'a.pp': '{{ tier }}'}},
	/^paramplate.yaml:2 error: tier is "wbe", but must be/,
);

test(
	'the booleans and choices inside an object are tried',
	finds,
	{
		manifest: 'params:\n  db:\n    properties: {ssl: {default: false}, pool: {properties: {kind: {enum: [a, b]}}}}\n',
		template: {'a.json.pp': brokenIf('db.ssl'), 'b.json.pp': brokenIf('(db.pool.kind ?? "a") == "b"')},
	},
	/^a.json.pp:1 error: .*\(with db=\{ssl: true}\)$/,
	/^b.json.pp:1 error: .*\(with db=\{pool: \{kind: b}}\)$/,
);

test('a made-up name does not collide with a file named example', finds, {
	manifest: 'params:\n  name: {type: string}\n',
	template: {'{{ name }}.ts': '', 'example.ts': ''},
});

test(
	'an anchor that is no pattern is an error',
	finds,
	{manifest: `${flags(1)}edits: [{file: a, insert: b, after: '(', when: f0}]`},
	/^paramplate.yaml:3 error: .*is no regular expression.*\(with f0=true\)$/,
);

test('a choice among the packages needs no package yet', finds, {
	manifest: "params:\n  uses: {enum: '{{ @packages }}'}\n",
	template: {'a.pp': '{{ uses }}'},
});
