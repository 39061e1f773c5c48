import fs from 'node:fs';
import test from 'ava';
import {renderTargets} from '../../source/index.js';
import {readText} from '../helpers/folders.js';
import {history, marked, Workspace} from '../update/helpers.js';
import {assertFormatted, withFormatter} from './helpers.js';

const around = withFormatter('prettier');
const raw = (first, last = 'end') => `a( '${first}' )\nb( 2 )\nc( 3 )\nd( '${last}' )\n`;
const neat = (first, last = 'end') => `a("${first}");\nb(2);\nc(3);\nd("${last}");\n`;

for (const name of ['prettier', 'biome']) {
	test.serial(`${name}: files, edits and records are formatted, and stay as they are`, async t => {
		const manifest = 'params: {tags: {default: [a, b]}}\nedits: [{file: root.json, merge: {refs: [b]}}]\n';
		const template = {'paramplate.yaml': manifest, 'a.ts': raw('one'), 'notes.txt': 'a  b'};
		const workspace = await Workspace.made(t, template, {}, withFormatter(name, {'root.json': '{"refs":["a"]}'}));
		t.deepEqual(workspace.files(), {'a.ts': neat('one'), 'notes.txt': 'a  b'});
		t.is(readText(workspace.root, 'root.json'), '{ "refs": ["a", "b"] }\n');
		assertFormatted(workspace, name);
		await workspace.isSettled();

		workspace.edit({'a.ts': neat('one', 'mine')});
		workspace.changeTemplate({'a.ts': raw('two'), 'b.ts': raw('new')});
		await workspace.update();
		t.deepEqual(workspace.files(), {'a.ts': neat('two', 'mine'), 'b.ts': neat('new'), 'notes.txt': 'a  b'});
		assertFormatted(workspace, name);
		await workspace.isSettled();
	});

	test.serial(`${name}: a syntax error names the file, and nothing is written`, async t => {
		const workspace = await Workspace.made(t, {'a.ts': raw('one')}, {}, withFormatter(name));
		workspace.changeTemplate({'a.ts': 'a();\nb( (\n', 'b.ts': raw('new')});
		const problem = await workspace.refused();
		t.like(problem, {code: 'formatter-failed', file: 'pkg/a.ts'});
		t.regex(problem.message, /expected/i);
	});

	test.serial(`${name}: one that is not installed is named`, async t => {
		const workspace = await Workspace.made(t, {'a.ts': raw('one')});
		workspace.write({'paramplate.config.yaml': `formatter: ${name}`});
		workspace.changeTemplate({'a.ts': raw('two')});
		const problem = await workspace.refused();
		t.like(problem, {code: 'formatter-failed', file: 'pkg/a.ts'});
		t.regex(problem.message, /is not installed/);
	});
}

test.serial("Prettier's config, overrides, plugins, .editorconfig and ignore files apply", async t => {
	const plugin = `export const languages = [{name: 'shout', extensions: ['.shout'], parsers: ['shout']}];
		export const parsers = {shout: {parse: text => ({text}), astFormat: 'shout', locStart: () => 0, locEnd: () => 0}};
		export const printers = {shout: {print: path => path.node.text.toUpperCase()}};`;
	const config = {semi: false, plugins: ['./shout.mjs'], overrides: [{files: 'pkg/o.ts', options: {semi: true}}]};
	const code = 'if(a){b}';
	const template = {'a.ts': code, 'o.ts': code, 'skip.ts': code, 'dist/a.ts': code, 'a.shout': 'hey'};
	const files = {
		'.prettierrc': JSON.stringify(config),
		'shout.mjs': plugin,
		'.editorconfig': '[*]\nindent_style = tab\n',
		'.prettierignore': 'pkg/skip.ts\n',
		'.gitignore': 'pkg/dist\n',
	};
	const workspace = await Workspace.made(t, template, {}, {...around, ...files});
	t.deepEqual(workspace.files(), {
		...template,
		'a.ts': 'if (a) {\n\tb\n}\n',
		'o.ts': 'if (a) {\n\tb;\n}\n',
		'a.shout': 'HEY',
	});
});

test.serial("Biome's exclusions apply to files that do not exist yet", async t => {
	const config = {files: {includes: ['**', '!**/gen']}, formatter: {includes: ['**', '!pkg/skip.ts']}};
	const template = {'a.ts': raw('a'), 'gen/a.ts': raw('a'), 'skip.ts': raw('a')};
	const workspace = await Workspace.made(
		t,
		template,
		{},
		withFormatter('biome', {'biome.json': JSON.stringify(config)}),
	);
	t.deepEqual(workspace.files(), {...template, 'a.ts': neat('a')});
});

for (const [name, file, config] of [
	['prettier', '.prettierrc', '{"singleQuote": true}'],
	['prettier', 'package.json', '{"prettier": {"singleQuote": true}}'],
	['prettier', 'prettier.config.mjs', "export {default} from '../shared.mjs';"],
	['biome', 'biome.json', '{"root": false, "javascript": {"formatter": {"quoteStyle": "single"}}}'],
]) {
	test.serial(`a ${file} that the template gives applies to the same run`, async t => {
		const files = withFormatter(name, {'biome.json': '{}', 'shared.mjs': 'export default {singleQuote: true};'});
		const workspace = await Workspace.made(t, {[file]: config, 'src/a.ts': 'a( "x" )'}, {}, files);
		t.is(workspace.files()['src/a.ts'], "a('x');\n");
		t.true(fs.existsSync('shared.mjs'));
		assertFormatted(workspace, name);
	});
}

for (const [state, userText, result] of [
	['untouched', raw('one'), neat('two')],
	['formatted', neat('one'), neat('two')],
	['edited', raw('one', 'mine'), neat('two', 'mine')],
]) {
	test.serial(`a file from before the setting that is ${state} gives no conflict`, async t => {
		const workspace = await Workspace.made(t, {'a.ts': raw('one'), 'same.ts': raw('one'), 'gone.ts': raw('x')});
		workspace.write(around);
		workspace.edit({'a.ts': userText, 'gone.ts': state === 'formatted' ? neat('x') : raw('x')});
		await workspace.isSettled();
		workspace.changeTemplate({'a.ts': raw('two'), 'gone.ts': null});
		t.deepEqual((await workspace.update()).warnings, []);
		t.deepEqual(workspace.files(), {'a.ts': result, 'same.ts': raw('one')});
		await workspace.isSettled();
	});
}

test.serial('a dropped file with an edit keeps its bytes', async t =>
	history(t, {
		around,
		base: {'a.ts': raw('one'), b: ''},
		next: {'a.ts': null},
		user: {'a.ts': raw('mine')},
		result: {'a.ts': raw('mine'), b: ''},
		warnings: ['kept'],
	}),
);

test.serial('a rename to a name with other rules takes the edits along', async t =>
	history(t, {
		around: {...around, '.prettierrc': '{"overrides": [{"files": "b.ts", "options": {"singleQuote": true}}]}'},
		base: {'a.ts': raw('one')},
		next: {'a.ts': null, 'b.ts': raw('one')},
		user: {'a.ts': neat('one', 'mine')},
		result: {'b.ts': neat('one', 'mine').replaceAll('"', "'")},
	}),
);

test.serial('a rename to an ignored name takes the edits along', async t =>
	history(t, {
		around: {...around, '.prettierignore': 'b.ts'},
		base: {'a.ts': 'a( 1 )\n'},
		next: {'a.ts': null, 'b.ts': 'a( 1 )\n'},
		user: {'a.ts': 'a(1);\n\nmine();\n'},
		result: {'b.ts': 'a(1);\n\nmine();\n'},
	}),
);

test.serial('a merged file is formatted again', async t =>
	history(t, {
		around,
		base: {'a.json': '{\n"a": [1]\n}'},
		next: {'a.json': `{\n"a": [1, "${'t'.repeat(40)}"]\n}`},
		user: {'a.json': `{\n  "a": ["${'u'.repeat(40)}", 1]\n}\n`},
		result: {
			'a.json': `{\n  "a": [\n    "${'u'.repeat(40)}",\n    1,\n    "${'t'.repeat(40)}"\n  ]\n}\n`,
		},
	}),
);

test.serial('conflict markers are not formatted', async t =>
	history(t, {
		around,
		base: {'a.md': '*  one\n'},
		next: {'a.md': '*  theirs\n'},
		user: {'a.md': '- mine\n'},
		result: {'a.md': marked('- mine', '- theirs')},
		conflicts: ['a.md'],
	}),
);

test.serial("a syntax error in the user's file or in the old output does not stop an update", async t => {
	const workspace = await Workspace.made(t, {'a.ts': neat('one'), 'b.ts': 'b( ('});
	workspace.write(around);
	workspace.edit({'a.ts': `${neat('one')}unfinished(\n`});
	workspace.changeTemplate({'a.ts': raw('two'), 'b.ts': 'b( 1 )'});
	await workspace.update();
	t.deepEqual(workspace.files(), {'a.ts': `${neat('two')}unfinished(\n`, 'b.ts': 'b(1);\n'});
});

test.serial('a template that is only reformatted leaves its packages current', async t => {
	const workspace = await Workspace.made(t, {'a.ts': raw('one')}, {}, around);
	workspace.edit({'a.ts': raw('mine')});
	workspace.changeTemplate({'a.ts': neat('one')});
	t.deepEqual((await workspace.update({check: true})).changes, []);
	await workspace.update();
	t.deepEqual(workspace.files(), {'a.ts': raw('mine')});
});

test.serial('a file that holds a secret is not formatted', async t => {
	const template = {'a.ts.pp': raw('{{ password }}'), 'b.ts': raw('one')};
	const workspace = await Workspace.made(t, template, {set: {password: 'hunter2'}}, around);
	workspace.changeTemplate({'a.ts.pp': raw('{{ password }}', 'new')});
	await workspace.update();
	t.deepEqual(workspace.files(), {'a.ts': raw('hunter2', 'new'), 'b.ts': neat('one')});
});

test.serial('a once file is formatted when it is written, and never again', async t => {
	const template = {'paramplate.yaml': "files: [{match: '*.ts', once: true}]", 'a.ts': raw('one')};
	const workspace = await Workspace.made(t, template, {}, around);
	t.deepEqual(workspace.files(), {'a.ts': neat('one')});
	workspace.edit({'a.ts': raw('mine')});
	workspace.changeTemplate({'a.ts': raw('two'), 'b.ts': raw('new')});
	await workspace.update();
	t.deepEqual(workspace.files(), {'a.ts': raw('mine'), 'b.ts': neat('new')});
	await workspace.isSettled();
});

test.serial('render writes formatted files, and then finds them current', async t => {
	const config = 'formatter: prettier\ntargets: {all: {src: templates/app, dest: pkg, set: {name: x}}}\n';
	const workspace = new Workspace(t, {'a.ts.pp': raw('{{ name }}')}, {...around, 'paramplate.config.yaml': config});
	await renderTargets();
	t.deepEqual(workspace.files(), {'a.ts': neat('x')});
	t.deepEqual((await renderTargets({check: true})).changes, []);
});

for (const [sign, files, warnings] of [
	['a config', {'.prettierrc': '{}'}, ['no-formatter']],
	['a dependency', {'package.json': '{"devDependencies": {"@biomejs/biome": "2"}}'}, ['no-formatter']],
	['no sign', {}, []],
] as const) {
	test.serial(`a conflict in a workspace with ${sign} of a formatter`, async t =>
		history(t, {
			around: files,
			base: {'a.ts': 'a\n'},
			next: {'a.ts': 'b\n'},
			user: {'a.ts': 'a;\n'},
			options: {strict: true},
			result: {'a.ts': marked('a;', 'b')},
			conflicts: ['a.ts'],
			warnings,
		}),
	);
}

test.serial('a file that is moved and changed takes the edits along', async t =>
	history(t, {
		around,
		base: {'a.ts': raw('one')},
		next: {'a.ts': null, 'b.ts': raw('two')},
		user: {'a.ts': raw('one', 'mine')},
		result: {'b.ts': neat('two', 'mine')},
	}),
);

test.serial('a conflict that --prefer settles gives a formatted file', async t => {
	const workspace = await Workspace.made(t, {'a.ts': raw('one')}, {}, around);
	workspace.edit({'a.ts': neat('mine')});
	workspace.changeTemplate({'a.ts': raw('two')});
	t.deepEqual((await workspace.update()).conflicts, ['a.ts']);
	workspace.changeTemplate({'a.ts': raw('two', 'later')});
	await workspace.update({prefer: 'yours'});
	t.deepEqual(workspace.files(), {'a.ts': neat('mine', 'later')});
	await workspace.isSettled();
});

test.serial('a skipped file does not reach the formatter', async t => {
	const workspace = await Workspace.made(t, {'a.ts': raw('one')}, {}, around);
	workspace.changeTemplate({'a.ts': 'a( ('});
	await workspace.update({skip: 'a.ts'});
	t.deepEqual(workspace.files(), {'a.ts': neat('one')});
});
