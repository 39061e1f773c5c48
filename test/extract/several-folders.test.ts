import assert from 'node:assert/strict';
import fs from 'node:fs';
import test from 'ava';
import fc from 'fast-check';
import {adopt, create, update} from '../../source/index.js';
import {extract} from '../../source/library/extract.js';
import {readFiles, writeFiles} from '../helpers/folders.js';
import {seeded} from '../helpers/properties.js';
import {enterWorkspace, extractFrom, scaffold, withoutRecord} from './helpers.js';

const family = (names, filesOf) => Object.fromEntries(names.map((name, index) => [name, filesOf(name, index)]));

test.serial('the other packages tell a name from an ordinary word, and a shared prefix is no part of it', async t => {
	const packages = family(['plugin-text', 'plugin-auth', 'plugin-cart'], (folder, index) => ({
		'a.md': `${folder.slice('plugin-'.length)}: plain text\nOwn ${index}\n`,
	}));
	const {template} = await extractFrom(t, packages);
	t.is(template['a.md.pp'], '{{ name }}: plain text\n');
	t.regex(template['paramplate.yaml'], /^dest: packages\/plugin-\{\{ name }}$/m);
});

test.serial('YAML keeps its layout and shared comments, and a port explains the values that hold it', async t => {
	const packages = family(['auth', 'cart', 'mail'], (name, index) => ({
		'app.yaml': `# The ${name} service\nport: 300${index} # fixed\n\n# Own remark ${index}\nurl: 'http://host:300${index}'\nown${index}: 1\n${name}:\n    tags: [web, t${index}]\n`,
		Dockerfile: `FROM node\r\nRUN step${index}\r\nEXPOSE 300${index}\r\n`,
	}));
	const {template, report} = await extractFrom(t, packages);
	t.deepEqual(report.params, ['name', 'port']);
	t.is(
		template['app.yaml.pp'],
		"# The {{ name }} service\nport: {{ port }} # fixed\n\nurl: 'http://host:{{ port }}'\n{{ name }}:\n    tags: [web]\n",
	);
	t.is(template['Dockerfile.pp'], 'FROM node\r\nEXPOSE {{ port }}\r\n');
});

test.serial('a version has a default, a dependency is no parameter, and a package may lack a parameter', async t => {
	const descriptions = ["description = 'One'\n", "description = 'Two'\n", 'description = "It\'s \\"3\\""\n', ''];
	const packages = family(['auth', 'cart', 'mail', 'shop'], (name, index) => ({
		'Cargo.toml': `[package]\nname = "${name}"\nversion = "1.${index}.0"\n${descriptions[index]}\n[dependencies]\nserde = "1.${index + 8}"\n`,
	}));
	await extractFrom(t, packages);
	t.deepEqual(await scaffold({name: 'x', description: "Pat's"}), {
		'Cargo.toml':
			'[package]\nname = "x"\nversion = "0.1.0"\ndescription = "Pat\'s"\n\n[dependencies]\nserde = "1.11"\n',
	});
});

test.serial('shared code has no stray bracket or annotation, and a changelog has no release', async t => {
	const packages = family(['auth', 'cart', 'mail'], (name, index) => ({
		'a.rs': `use a;\n\n#[test]\nfn own${index}() {\n    start();\n}\n\nfn ${name}() {\n    own${index}();\n    stop();\n}\n`,
		'CHANGELOG.md': `# ${name}\n\n## 1.0.0\n\n- First release\n- Fix ${index}\n`,
	}));
	const {template} = await extractFrom(t, packages);
	t.is(template['a.rs.pp'], 'use a;\n\nfn {{ name | snake_case }}() {\n    stop();\n}\n');
	t.is(template['CHANGELOG.md.pp'], '# {{ name }}\n');
	t.regex(template['paramplate.yaml'], /\{match: CHANGELOG.md, once: true}/);
});

test.serial('a short value explains no other by chance, and no emptied element is left', async t => {
	const packages = family(['auth', 'cart', 'mail'], (_name, index) => ({
		'a.yaml': `replicas: ${index}\nabout: Part ${index}\n`,
		'a.xml': `<a>\n  <b/>\n  <c>\n    <own${index}/>\n  </c>\n</a>\n`,
	}));
	const {template} = await extractFrom(t, packages);
	t.like(template, {'a.yaml.pp': 'replicas: {{ replicas }}\nabout: {{ about }}\n', 'a.xml': '<a>\n  <b/>\n</a>\n'});
});

test.serial('a package may be named like a file that all have', async t => {
	const packages = family(['auth', 'cart', 'utils'], name => ({[`${name}.txt`]: 'main\n', 'utils.txt': 'help\n'}));
	await extractFrom(t, packages);
	t.deepEqual(await scaffold({name: 'x'}), {'x.txt': 'main\n', 'utils.txt': 'help\n'});
});

test.serial('the report gives the fit, and an edit to the template reaches each package around its own', async t => {
	const packages = family(['auth', 'cart', 'mail'], (_name, index) =>
		index === 0 ? {'a.json': {a: 1, b: 0, own: true}} : {'a.json': {a: 1, b: 2}, 'b.txt': 'b\n'},
	);
	const {root, report} = await extractFrom(t, packages);
	t.deepEqual(report.packages.slice(0, 2), [
		{path: 'packages/auth', fit: 0.33, modified: ['a.json'], missing: ['b.txt']},
		{path: 'packages/cart', fit: 1, modified: [], missing: []},
	]);
	writeFiles(root, {'templates/lib/a.json': {a: 5, b: 2}});
	await update();
	t.deepEqual(JSON.parse(readFiles('packages/auth')['a.json']), {a: 5, b: 0, own: true});
});

const tags = ['name', 'name | pascal_case', 'name | constant_case', 'name | camel_case', 'name | snake_case'];
const piece = fc.constantFrom(...tags.map(tag => `{{ ${tag} }}`), 'text', 'Core', 'plain', '{{ "{{" }} a }}', '$', '#');
const phrase = fc.array(piece, {minLength: 1, maxLength: 3}).map(pieces => pieces.join(' '));
const linesOf = print =>
	fc.array(phrase, {maxLength: 5}).map(all => all.map((one, index) => print(one, index)).join(''));
const templates = fc.record({
	'README.md.pp': linesOf((one, index) => `${' '.repeat(index % 3)}${one}\n`).map(
		text => `${text}About: {{ about }}\n`,
	),
	'src/{{ name }}.ts.pp': linesOf(one => `// ${one}\r\n`),
	'a.json.pp': linesOf((one, index) => `\t"k${index}": "${one}",\n`).map(
		text => `{\n${text}\t"about": "{{ about }}"\n}\n`,
	),
	'a.yaml.pp': linesOf((one, index) => `k${index}: "${one}" # note\n`).map(text => `${text}port: {{ port }}\n`),
	'a.toml.pp': linesOf((one, index) => `k${index} = "${one}"\n`).map(text => `[{{ name }}]\n${text}`),
});
const names = fc.shuffledSubarray(['text', 'core', 'shop-cart', 'auth', 'big-gift-card', 'plain'], {minLength: 1});

test.serial('packages that one template made give a template that makes them again', async t => {
	const root = enterWorkspace(t, {});
	const property = fc.asyncProperty(templates, names, async (files, chosen) => {
		for (const folder of ['packages', 'templates', 'again']) {
			fs.rmSync(folder, {recursive: true, force: true});
		}

		writeFiles(`${root}/templates/first`, {...files, 'paramplate.yaml': 'record: false\nescape: all\n'});
		const answersOf = name => ({name, about: `Say "hi": ${chosen.indexOf(name)}x`, port: 8000 + chosen.indexOf(name)});
		for (const name of chosen) {
			await create({template: 'first', dest: `packages/${name}`, set: answersOf(name)});
		}

		const {params} = await extract({name: 'lib', folders: chosen.map(name => `packages/${name}`)});
		for (const name of chosen) {
			const answers = Object.fromEntries(params.map(key => [key, answersOf(name)[key]]));
			const [again, original] = [await scaffold(answers, `again/${name}`), withoutRecord(`packages/${name}`)];
			assert.deepEqual(again, original);
		}
	});
	await t.notThrowsAsync(fc.assert(property, seeded(15)));
});

test.serial('extract and adopt report the same fit, in which line ends and once files do not count', async t => {
	const packages = family(['auth', 'cart', 'mail'], (_name, index) => ({
		'a.txt': index === 0 ? '\uFEFFone\r\ntwo' : 'one\ntwo\n',
		'b.json': {a: 1, b: index === 0 ? 0 : 2},
		'CHANGELOG.md': index === 0 ? 'Own\n' : '# Changes\n',
	}));
	const {report} = await extractFrom(t, packages);
	t.deepEqual(report.packages[0], {path: 'packages/auth', fit: 0.75, modified: ['b.json'], missing: []});

	fs.rmSync('packages/auth/.paramplate.json');
	t.like(await adopt({template: 'lib', folders: 'packages/auth'}), {packages: [{fit: 0.75}]});
});

test.serial('a clause is not shared without its statement, nor a part of a continued command', async t => {
	const packages = family(['auth', 'cart', 'mail'], (_name, index) => ({
		'a.py': `import a\ntry:\n    own${index}()\nexcept E:\n    pass\nif a:\n    b()\nelse:\n    c()\n`,
		'a.sh': `start \\\n  --now\nif [ own${index} ]; then\n  a\nelse\n  b\nfi\nrun --a \\\n  --own${index}\nstop\n`,
	}));
	const {template} = await extractFrom(t, packages);
	t.like(template, {'a.py': 'import a\nif a:\n    b()\nelse:\n    c()\n', 'a.sh': 'start \\\n  --now\nstop\n'});
});

test.serial('a value is not found in a part of a number', async t => {
	const packages = family(['auth', 'cart', 'mail'], (_name, index) => ({
		'a.toml': `port = 50${index}\nratio = 0.50${index}\nown${index} = 1\n`,
	}));
	const {template} = await extractFrom(t, packages);
	t.is(template['a.toml.pp'], 'port = {{ port }}\nratio = {{ ratio }}\n');
});

test.serial('a file that the vote has broken gets a warning, and one that was broken before gets none', async t => {
	const packages = family(['auth', 'cart', 'mail'], (name, index) => ({
		'a.xml': `<a>\n<b own="${index}">\n${name}\n</b>\n</a>\n`,
		'fixture.json': `{"${name}" oops}`,
	}));
	const {report} = await extractFrom(t, packages);
	t.deepEqual(
		report.problems.map(({code, file}) => `${code} ${file}`),
		['invalid-output templates/lib/a.xml.pp'],
	);
});

test.serial('the records are formatted, and the template is not', async t => {
	const formatter = [{match: '*.json', run: ['tr', '-d', '\t\n']}];
	const otherFiles = {'paramplate.config.json': {formatter}};
	const {template} = await extractFrom(t, {cart: {'a.json': '{"a":\t1}\n'}}, {otherFiles});
	t.is(template['a.json'], '{"a":\t1}\n');
	t.notRegex(readFiles('packages/cart')['.paramplate.json'], /\n/);
});

test.serial('a title stays although the quote under it differs, and a tag keeps its end', async t => {
	const packages = family(['auth', 'cart', 'mail'], (name, index) => ({
		'a.md': `# ${name}\n\n> Own ${index}\n\nShared\n`,
		'a.html': `<p\n  id="a"\n>\n<i\n  own${index}\n/>\n`,
	}));
	const {template} = await extractFrom(t, packages);
	t.like(template, {'a.md.pp': '# {{ name }}\n\nShared\n', 'a.html': '<p\n  id="a"\n>\n'});
});

test.serial('a flag is not shared without its value', async t => {
	const packages = family(['auth', 'cart', 'mail'], (name, index) => ({
		'a.yaml': `args: [run, --team, own${index}, --name, ${name}, -v, --own${index}]\n`,
	}));
	const {template} = await extractFrom(t, packages);
	t.is(template['a.yaml.pp'], 'args: [run, --name, {{ name }}, -v]\n');
});
