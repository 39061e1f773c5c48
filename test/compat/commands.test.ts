import test from 'ava';
import {paramplate} from '../helpers/command.js';
import {makeFolder, readText, snapshot} from '../helpers/folders.js';

const secret = 'hunter22';
const files = {
	'v.json': {password: secret},
	'a.json.skid': '"{{ password }}"',
	't.json': '"{{ password }}"',
	'in/a.json': '"{{ password }}"',
	'd.yml': {
		startSigil: '{{',
		endSigil: '}}',
		templateDir: 'in',
		replaces: [{template: 'a.json', placeholders: {password: secret}}],
	},
};

for (const line of [
	'skid -rf v.json .',
	'glu -s v.json v.json -t t.json -o a.json',
	'boilerplate d.yml',
	'template-file v.json in/* .',
]) {
	const [name] = line.split(' ');

	test(`${name} previews without writing or showing a secret, and then writes`, async t => {
		const root = makeFolder(t, files);
		const before = snapshot(root);
		const preview = await paramplate(root, `${line} --check --diff --json`);
		t.is(preview.code, 3);
		t.deepEqual(JSON.parse(preview.stdout), {changes: [{path: 'a.json', action: 'create'}], problems: []});
		t.deepEqual(snapshot(root), before);

		t.deepEqual(await paramplate(root, `${line} --quiet`), {code: 0, stdout: '', stderr: ''});
		t.is(JSON.parse(readText(root, 'a.json')), secret);
	});

	test(`${name} alone is a wrong command line`, async t => {
		t.like(await paramplate(makeFolder(t), name), {code: 2, stdout: ''});
	});
}

test('a diff does not show a secret that only the old file holds', async t => {
	const root = makeFolder(t, {...files, 'a.json.skid': '""', 'a.json': `"${secret}"`});
	const {stdout} = await paramplate(root, 'skid -f v.json a.json.skid --diff --json');
	t.deepEqual(JSON.parse(stdout).changes, [{path: 'a.json', action: 'update'}]);
});

test('glu reads the environment only with -e, and never renders it', async t => {
	const root = makeFolder(t, {'s.json': {}, 't.json': '"{{ @env.STAGE }}"'});
	const options = {env: {STAGE: '{{ qa }}'}};
	t.like(await paramplate(root, 'glu -s s.json -t t.json -o o.json', options), {code: 1});
	await paramplate(root, 'glu -s s.json -t t.json -o o.json -e', options);
	t.is(readText(root, 'o.json'), '"{{ qa }}"\n');
});
