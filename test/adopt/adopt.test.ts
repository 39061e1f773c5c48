import test from 'ava';
import {update} from '../../source/index.js';
import {paramplate} from '../helpers/command.js';
import {readText, snapshot} from '../helpers/folders.js';
import {filesIn, inFolder, scaffold, under, workspace} from '../scaffold/helpers.js';
import {adoptIn} from './helpers.js';

const cart = files => under('packages/cart', files);
const params = text => `dest: packages/{{ name }}\nparams:\n  name: {type: string}\n${text}\n`;

/** The answers besides `name` are worked out, no file changes, and the package is then up to date. */
const finds = test.macro(async (t, {manifest = '', template, files, says = /^$/}, expected) => {
	const root = workspace(t, {manifest: manifest === null ? null : params(manifest), template, files: cart(files)});
	const {answers, said} = await adoptIn(root);
	t.regex(said, says);
	t.deepEqual(answers, {name: 'cart', ...expected});
	t.deepEqual(filesIn(root, 'packages/cart'), files);
	t.deepEqual((await inFolder(root, async () => update({check: true}))).changes, []);
});

test.serial(
	'values in data are found by key, whatever the layout',
	finds,
	{
		manifest: '  about: {type: string}\n  port: {type: integer}',
		template: {'a.json.pp': '{"about": "{{ about }}", "url": "http://x:{{ port }}/"}\n'},
		files: {'a.json': '{\r\n\t"own": 1,\r\n\t"url": "http://x:81/",\r\n\t"about": "Say \\"hi\\"\\nnow"\r\n}'},
	},
	{about: 'Say "hi"\nnow', port: '81'},
);

test.serial(
	'values in text are found between edits, and in other quotes',
	finds,
	{
		manifest: '  owner: {type: string}\n  host: {type: string}',
		template: {'a.js.pp': "// Start\nconst host = '{{ host }}';\n", 'README.md.pp': '# Title\n\nBy {{ owner }}.\n'},
		files: {
			'a.js': 'import x from "x"\n// Start\n  const host = "db.local"\n',
			'README.md': 'By Team A.\n# Title\nMore\n',
		},
	},
	{owner: 'Team A', host: 'db.local'},
);

test.serial(
	'a value is found in a file name, and through a filter',
	finds,
	{
		manifest: '  model: {type: string}\n  table: {type: string}',
		template: {'src/{{ model }}.ts.pp': 'export class {{ table | pascal_case }} {}\n'},
		files: {'src/aaa.ts': 'other\n', 'src/order.ts': 'export class LineItem {}\n'},
	},
	{model: 'order', table: 'line-item'},
);

test.serial(
	'a boolean is found from a file that exists, however much that was edited',
	finds,
	{
		manifest:
			'  docker: {default: false}\n  ci: {type: boolean, default: true}\nfiles: [{match: Dockerfile, when: docker}, {match: ci, when: ci}]',
		template: {Dockerfile: 'a\nb\nc\nd\ne\nf\n', ci: 'x\n', kept: 'k\n'},
		files: {Dockerfile: 'FROM other\n', kept: 'k\n'},
	},
	{docker: 'true', ci: 'false'},
);

test.serial(
	'a choice is found with the values that only it prints',
	finds,
	{
		manifest:
			"  db: {enum: [none, postgres, mysql]}\n  port: {type: integer, when: db != 'none'}\n  extras: {type: array, items: {enum: [a, b, c]}}",
		template: {
			'a.txt.pp':
				"x\n{{#if db == 'mysql'}}\nmysql on {{ port }}\n{{/if}}\n{{#each extras}}\nuse {{ this }}\n{{/each}}\n",
		},
		files: {'a.txt': 'x\nmysql on 3307\nuse a\nuse c\n'},
	},
	{db: 'mysql', port: '3307', 'extras.[0]': 'a', 'extras.[1]': 'c'},
);

test.serial(
	'lists and objects are found',
	finds,
	{
		manifest: `  tags: {type: array}
  labels: {type: object}
  db: {properties: {host: {type: string}}}
  routes: {type: array, items: {properties: {path: {type: string}, port: {type: integer}}}}`,
		template: {
			'a.json.pp': '{"labels": {{ labels | json }}, "host": "{{ db.host }}"}\n',
			'b.txt.pp': 'Tags: {{ tags | join ", " }}\n{{#each routes}}\nroute {{ path }}\nto\nport {{ port }}\n{{/each}}\n',
		},
		files: {
			'a.json': '{"labels": {"team": "a"}, "host": "h"}',
			'b.txt': 'Tags: x, y z\nroute /a\nto\nport 1\nroute /b\nto\nport 2\n',
		},
	},
	{
		'tags.[0]': 'x',
		'tags.[1]': 'y z',
		'labels.team': 'a',
		'db.host': 'h',
		'routes.[0].path': '/a',
		'routes.[0].port': '1',
		'routes.[1].path': '/b',
		'routes.[1].port': '2',
	},
);

test.serial(
	'a template without a manifest has the parameters that its tags name',
	finds,
	{
		manifest: null,
		template: {'a.txt.pp': '# {{ name }}\n{{#if tests}}\nRun the tests.\n{{/if}}\n'},
		files: {'a.txt': '# cart\nRun the tests.\n'},
	},
	{tests: 'true'},
);

test.serial(
	'a default is taken with a warning if the files should show the value, and do not',
	finds,
	{
		manifest: '  port: {default: 80}\n  unused: {default: x}',
		template: {'a.txt.pp': 'a\nport {{ port }}\n'},
		files: {'a.txt': 'a\n'},
		says: /^packages\/cart \| warning \| .*what port is, so it was taken to be 80\.[^\n]*$/,
	},
	{port: '80', unused: 'x'},
);

test.serial(
	'two values that fit equally well get a warning',
	finds,
	{
		manifest: '  owner: {type: string}',
		template: {'a.txt.pp': 'By {{ owner }}\n', 'b.txt.pp': 'Ask {{ owner }}\n'},
		files: {'a.txt': 'By A\n', 'b.txt': 'Ask B\n'},
		says: /what owner is, so it was taken to be "A"/,
	},
	{owner: 'A'},
);

test.serial(
	"a name that is not the folder's gets a warning",
	finds,
	{
		template: {'a.txt.pp': '# {{ name }}\nuse {{ name }}\nget {{ name }}\n'},
		files: {'a.txt': '# cart-5\nuse cart-5\nget cart-5\n'},
		says: /what name is, so it was taken to be "cart-5"/,
	},
	{name: 'cart-5'},
);

test.serial(
	'a default that only an edit uses gets a warning',
	finds,
	{
		manifest: "  team: {default: web}\nedits: [{file: CODEOWNERS, insert: '/{{ @dest }} @{{ team }}'}]",
		template: {'a.txt': 'a\n'},
		files: {'a.txt': 'a\n'},
		says: /^[^\n]*what team is, so it was taken to be "web"[^\n]*$/,
	},
	{team: 'web'},
);

test.serial('an access token that is read from a file is a secret, whatever its parameter is called', async t => {
	const token = `ghp_${'a1'.repeat(18)}`;
	const template = {'a.txt.pp': 'login {{ login }}\n'};
	const root = workspace(t, {manifest: params('  login: {}'), template, files: cart({'a.txt': `login ${token}\n`})});
	const result = await adoptIn(root);
	t.like(result, {said: '', packages: [{fit: 1, answers: {login: '<secret>'}}]});
	t.false(readText(root, 'packages/cart/.paramplate.json').includes(token));
	t.deepEqual(await inFolder(root, async () => update({check: true})), {changes: [], problems: []});
});

test.serial('no secret reaches the record or the report', async t => {
	const manifest = params('  token: {type: string}\n  password: {type: string}\n  region: {env: ADOPT_TEST_REGION}');
	const template = {'a.txt.pp': 'token {{ token }}\nregion {{ region }}\n', 'b.txt.pp': '{{ password }}\n'};
	const root = workspace(t, {manifest, template, files: cart({'a.txt': 'token hunter2\nregion north\n'})});
	const result = await adoptIn(root);
	t.is(result.said, '');
	t.notRegex(JSON.stringify(result) + readText(root, 'packages/cart/.paramplate.json'), /hunter2|north/);
});

test.serial('the report hides an answer that is only named like a secret', async t => {
	const manifest = params('  db_pwd: {type: string}');
	const root = workspace(t, {
		manifest,
		template: {'a.txt.pp': 'pwd {{ db_pwd }}\n'},
		files: cart({'a.txt': 'pwd hunter2\n'}),
	});
	const result = await adoptIn(root);
	t.is(result.answers.db_pwd, '<secret>');
	t.notRegex(JSON.stringify(result), /hunter2/);
});

test.serial('given values win, and an answer that nothing shows is named', async t => {
	const manifest = params('  owner: {type: string}\n  port: {type: integer, minimum: 100}');
	const template = {'a.txt.pp': 'a\nBy {{ owner }}\nport {{ port }}\n'};
	const root = workspace(t, {manifest, template, files: cart({'a.txt': 'a\nBy A\nport 5\n'})});
	t.regex((await adoptIn(root)).said, /error \| There is no value for port\. \(For packages\/cart\.\)/);

	const {packages} = await adoptIn(root, {set: {owner: 'B', port: 100}});
	t.deepEqual(packages, [{path: 'packages/cart', fit: 0.33, answers: {name: 'cart'}}]);
	t.regex(readText(root, 'packages/cart/.paramplate.json'), /"owner": "B"/);
});

test.serial('one bad folder keeps all from being adopted', async t => {
	const files = {
		...cart({a: '1\n'}),
		'packages/go/main.go': 'package main\n',
		'packages/done/a': '1\n',
		'packages/README.md': '',
	};
	const root = workspace(t, {manifest: params(''), template: {a: '1\n', b: '2\n'}, files});
	await adoptIn(root, {folders: 'packages/done'});
	const before = snapshot(root);
	const {said} = await adoptIn(root, {
		folders: ['cart', 'go', 'done', 'gone', 'README.md'].map(name => `packages/${name}`),
	});
	t.regex(said, /packages\/go \| error \| .*almost nothing of the template: 0 of its 2 files\. \| .*--force/);
	t.regex(said, /packages\/done \| error \| This package follows that template already/);
	t.regex(said, /packages\/gone \| error \| There is no package here/);
	t.regex((await adoptIn(root, {folders: 'packages/README.md'})).said, /README.md \| error \| This is a file/);
	t.deepEqual(snapshot(root), before);

	t.like((await adoptIn(root, {folders: 'packages/go', force: true})).packages, [{fit: 0, answers: {name: 'go'}}]);
});

test.serial('new --adopt warns of a package that has almost nothing of the template', async t => {
	const root = workspace(t, {template: {a: '1\n'}, files: {'out/main.go': ''}});
	t.regex((await scaffold(root, {adopt: true})).said, /^out \| warning \| This package has almost nothing/);
});

test('the command prints the fit and the answers', async t => {
	const template = {'a.txt.pp': '{{ name }}\nBy {{ owner }}\n'};
	const root = workspace(t, {manifest: params('  owner: {}'), template, files: cart({'a.txt': 'By Team A\n'})});
	const {stdout} = await paramplate(root, ['adopt', 'kit', 'packages/cart']);
	t.regex(stdout, /^packages\/cart +50% {2}name=cart {2}owner="Team A"$/m);
});

test('new prints the message of its manifest at the end', async t => {
	const root = workspace(t, {manifest: `${params('')}message: Now run cd {{ @dest }}\n`, template: {a: ''}});
	t.notRegex((await paramplate(root, ['new', 'kit', '--set', 'name=cart', '--dry-run'])).stdout, /Now run/);
	t.regex((await paramplate(root, ['new', 'kit', '--set', 'name=cart'])).stdout, /\n\nNow run cd packages\/cart\n$/);
});

const twoTexts = '  a: {type: string}\n  b: {type: string}';

test.serial(
	'a split that could lie elsewhere is called a guess',
	finds,
	{
		manifest: twoTexts,
		template: {'a.pp': 'id {{ a }}-{{ b }}\n'},
		files: {a: 'id x-y-z\n'},
		says: /for sure what a is.*\n.*for sure what b is/,
	},
	{a: 'x', b: 'y-z'},
);

test.serial(
	'a split that another place shows is no guess',
	finds,
	{
		manifest: twoTexts,
		template: {'a.pp': 'id {{ a }}-{{ b }}\nfirst {{ a }}\n'},
		files: {a: 'id x-y-z\nfirst x-y\n'},
	},
	{a: 'x-y', b: 'z'},
);
