import test from 'ava';
import {linkTo} from '../helpers/folders.js';
import {filesIn, hookWith, makes, refuses, scaffold, workspace} from './helpers.js';

test.serial(
	'to renames a file or a folder, and links follow',
	makes,
	{
		manifest: `
params: {name: {default: cart}}
files:
  - {match: _gitignore, to: .gitignore}
  - {match: deep/lib, to: 'src/{{ name }}'}
  - {match: deep/lib/b, to: top}`,
		template: {
			'_gitignore.pp': '{{ name }}',
			'deep/lib/in/a.pp': '1',
			'deep/lib/b': '2',
			l: linkTo('deep/lib/in/a.pp'),
		},
	},
	{'.gitignore': 'cart', 'src/cart/in/a': '1', top: '2', l: '-> src/cart/in/a'},
);

test.serial(
	'to names each item',
	makes,
	{
		manifest: 'params: {all: {default: [x, y]}}\nfiles: [{match: a, each: all, to: "{{ item }}.md"}]',
		template: {a: ''},
	},
	{'x.md': '', 'y.md': ''},
);

for (const to of ['../up', '.git/config', '{{ token }}']) {
	test.serial(
		`to cannot be ${to}`,
		refuses,
		{manifest: `params: {token: {default: x}}\nfiles: [{match: a, to: '${to}'}]`, template: {a: ''}},
		/paramplate.yaml:2.*This name/,
	);
}

const keeping = target => ({manifest: 'files: [{match: l, link: keep}]', template: {l: linkTo(target)}});

test.serial('a kept link ends at the same file, however deep the package is', async t => {
	const root = workspace(t, {...keeping('../../Makefile'), files: {Makefile: ''}});
	t.like(await scaffold(root, {dest: 'a/b/c'}), {said: ''});
	t.deepEqual(filesIn(root, 'a/b/c'), {l: '-> ../../../Makefile'});
});

test.serial('one that leads to nothing from the template stays as written', makes, keeping('../x'), {l: '-> ../x'});
test.serial('a kept link must end in the workspace', refuses, keeping('../../../x'), /^templates\/kit\/l .*workspace/);
test.serial('even by way of another', refuses, {...keeping('../../x'), files: {x: linkTo('..')}}, /workspace/);
test.serial('a kept link cannot lead to itself', refuses, keeping('../out/l'), /take the place of/);

test.serial(
	'a hook runs if its condition holds',
	makes,
	{
		manifest: JSON.stringify({
			params: {docker: {default: false}},
			hooks: [
				{run: hookWith('yes'), when: 'not docker'},
				{run: hookWith('no'), when: 'docker'},
			],
		}),
	},
	{ran: '["yes"]'},
);

const choosing = (rule, set) => ({
	manifest: `params:\n  x: ${rule}\n  ports: {default: [80, 443]}\n  none: {default: []}`,
	template: {'a.pp': '{{ x | json }}'},
	request: {set},
});

test.serial('choices come from a tag', makes, choosing('{type: integer, enum: "{{ ports }}"}', {x: '80'}), {a: '80'});
test.serial('with no type declared', makes, choosing('{enum: "{{ ports }}"}', {x: '80'}), {a: '80'});
test.serial('another value is refused', refuses, choosing('{enum: "{{ ports }}"}', {x: '81'}), /80.*443/);
test.serial('in a list too', refuses, choosing('{type: array, items: {enum: "{{ ports }}"}}', {x: '80,1'}), /443/);
test.serial('a missing value lists them', refuses, choosing('{enum: "{{ ports }}"}', {}), /choices are 80, 443/);
test.serial('no choices are an error', refuses, choosing('{enum: "{{ none }}"}', {}), /yaml:2.*nothing to choose/);
test.serial('so is a text', refuses, choosing('{enum: web}', {}), /yaml:2.*takes a list/);

test.serial(
	'an empty value that leaves no stem gets a warning, but a name that means it does not',
	makes,
	{
		manifest: 'params: {name: {default: ""}, dot: {default: .}}',
		template: {'{{ name }}.ts': '', '{{ dot }}x.rc': ''},
		says: /^[^\n]*warning \| This name becomes ".ts", because {{ name }} is empty.$/,
	},
	{'.ts': '', '.x.rc': ''},
);

for (const [rule, pattern] of [
	['edits: [{file: a, insert: x, sorted: true}]', /needs an anchor/],
	['edits: [{file: a, insert: x, after: y, sorted: true, last: true}]', /either last or sorted/],
	['edits: [{id: e, file: a, insert: x}, {id: e, file: a, insert: y}]', /Another edit has the id e/],
	['files: [{match: a, managed: [a..b]}]', /not a key/],
	['hooks: [{run: npm install}]', /no shell/],
	['filters: ../other.js', /outside the template/],
	['filters: none.js', /no module of filters/],
]) {
	test.serial(`${rule} is refused`, refuses, {manifest: rule}, /paramplate.yaml:1/, pattern);
}
