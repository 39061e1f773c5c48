import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import test from 'ava';
import {mirror} from '../../source/index.js';

/** Mirrors one template, and gives its output's bytes as Latin-1 and the codes of the warnings. */
async function rendered(t, name, template, params, destName = name) {
	const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'paramplate-'));
	t.teardown(() => fs.rmSync(folder, {recursive: true}));
	const src = path.join(folder, `${name}.pp`);
	const dest = path.join(folder, 'out', destName);
	fs.writeFileSync(src, template, 'latin1');
	const {problems} = await mirror({src, dest, params: [params]});
	return [fs.readFileSync(dest, 'latin1'), ...problems.map(({code}) => code)];
}

test('an empty value takes its line out of a folded block', async t => {
	const block = 'a: >\n  one\n  {{ v }}\n  two\n';
	t.deepEqual(await rendered(t, 'a.yaml', block, {v: ''}), ['a: >\n  one\n  two\n']);
	// A key twice has the output rendered again with a trace.
	t.deepEqual(await rendered(t, 'a.yaml', `${block}a: 1\n`, {v: ''}), ['a: >\n  one\n  two\na: 1\n', 'duplicate-key']);
});

test('a value outside ASCII gets a warning in a template that is not Unicode', async t => {
	t.deepEqual(await rendered(t, 'a.txt', 'café {{ v }}', {v: 'é'}), ['café é', 'ambiguous-value']);
	t.deepEqual(await rendered(t, 'a.txt', 'café {{ v }}', {v: 'e'}), ['café e']);
});

test('an output has the encoding that it declares', async t => {
	const declaration = '<?xml version="1.0" encoding="ISO-8859-1"?>';
	t.deepEqual(await rendered(t, 'a.xml', `${declaration}<a>{{ v }}</a>`, {v: 'ë€'}), [`${declaration}<a>ë&#8364;</a>`]);
});

test('a JSON template stays JSON under a less telling name', async t => {
	t.deepEqual(await rendered(t, 'a.json', '["{{ v }}"]', {v: '\\n'}, 'b.csv'), ['["\\\\n"]']);
});

test('.eslintrc may be YAML', async t => {
	t.deepEqual(await rendered(t, '.eslintrc', 'extends: {{ v }}\n', {v: '@a/b'}), ['extends: "@a/b"\n']);
});
