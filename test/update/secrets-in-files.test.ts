import test from 'ava';
import {marked, spread, Workspace} from './helpers.js';

const key = '-----BEGIN KEY-----\nAAAA\nBBBB\n-----END KEY-----';
const secrets = {set: {token: 'first-one', password: 'other-one'}};

/** Makes a file, lets the user replace text in it, changes its template, and updates. */
async function updates(t, {name = 'a', base, next = base, made = secrets, around, typed = [], set, result}) {
	const workspace = await Workspace.made(t, {[`${name}.pp`]: base}, made, around);
	workspace.edit({[name]: workspace.files()[name].replace(...typed)});
	workspace.changeTemplate({[`${name}.pp`]: next});
	const {conflicts} = await workspace.update({set});
	t.is(workspace.files()[name], result);
	t.deepEqual(conflicts, result.includes('<<<<<<<') ? [name] : []);
	t.notRegex(workspace.record, /-one|typed/);
}

for (const [title, story] of Object.entries({
	'a typed secret stays beside a change': {
		base: 'A=1\nT={{ token }}\n',
		next: 'A=2\nT={{ token }}\n',
		typed: ['first-one', 'typed with blanks'],
		result: 'A=2\nT=typed with blanks\n',
	},
	'it follows its line, and fills a new place': {
		base: 'T={{ token }}\n',
		next: 'TOKEN="{{ token }}"\nAGAIN={{ token }}\n',
		typed: ['first-one', 'typed'],
		result: 'TOKEN="typed"\nAGAIN=typed\n',
	},
	'it keeps its escapes when JSON gets a neighbour': {
		name: 'a.json',
		base: '{\n"t": "{{ token }}"\n}\n',
		next: '{\n"t": "{{ token }}",\n"b": 1\n}\n',
		typed: ['first-one', String.raw`typed \"so\"`],
		result: '{\n"t": "typed \\"so\\"",\n"b": 1\n}\n',
	},
	'a key of several lines is taken whole': {
		base: 'k={{ token }}\nb\n',
		next: 'key={{ token }}\nc\n',
		made: {set: {token: key}},
		result: `key=${key}\nc\n`,
	},
	'a deleted line stays deleted': {
		base: spread('t={{ token }}'),
		next: spread('t={{ token }}', 'new'),
		typed: ['t=first-one\n', ''],
		result: '2\n3\n4\nnew\n',
	},
	'--set leaves another secret that the run lacks': {
		base: '{{ token }}:{{ password }}\nb={{ token | upper }}\n',
		typed: ['other-one', 'typed'],
		set: {token: 'second-one'},
		result: 'second-one:typed\nb=SECOND-ONE\n',
	},
	'--set leaves another secret that a parameter file has': {
		base: 't={{ token }}\np={{ password }}\n',
		made: {params: 'p.yaml', set: {token: 'first-one'}},
		around: {'p.yaml': 'password: other-one'},
		typed: ['other-one', 'typed'],
		set: {token: 'second-one'},
		result: 't=second-one\np=typed\n',
	},
	'--set of one item leaves the others in a loop': {
		base: '{{#each dbs}}\nname={{ name }}\np={{ password }}\n{{/each}}\n',
		made: {set: {dbs: {a: {name: 'a', password: 'first-one'}, b: {name: 'b', password: 'other-one'}}}},
		set: {'dbs.b.password': 'second-one'},
		result: 'name=a\np=first-one\nname=b\np=second-one\n',
	},
	'a removed place is a conflict, since its secret may exist nowhere else': {
		base: spread('t={{ token }}'),
		next: spread('none'),
		typed: ['first-one', 'typed'],
		result: `${marked('t=typed', 'none')}2\n3\n4\nend\n`,
	},
})) {
	test.serial(title, updates, story);
}

test.serial("a URL's new host keeps the typed password", async t => {
	const workspace = await Workspace.made(
		t,
		{'a.pp': 'u={{ url }}\n'},
		{params: 'p.yaml'},
		{'p.yaml': 'url: db://ada:x@one'},
	);
	workspace.edit({a: 'u=db://ada:typed@one\n'});
	workspace.write({'p.yaml': 'url: db://ada:x@two'});
	await workspace.update();
	t.is(workspace.files().a, 'u=db://ada:typed@two\n');
});

test.serial('following the hint for a missing secret erases none', async t => {
	const workspace = await Workspace.made(t, {'a.pp': 't={{ token }}\n'}, secrets);
	workspace.edit({a: 't=typed\n'});
	workspace.changeTemplate({'b.pp': '{{ token }}'});
	t.regex((await workspace.refused()).hint, /--set token=/);
	await workspace.update({set: {token: 'first-one'}});
	t.deepEqual(workspace.files(), {a: marked('t=typed', 't=first-one'), b: 'first-one'});
});

test.serial('--reset keeps a secret that only the file has', async t => {
	const workspace = await Workspace.made(t, {'a.pp': 't={{ token }}\n'}, secrets);
	workspace.edit({a: 't=typed\nmine\n'});
	await workspace.update({reset: 'a'});
	t.is(workspace.files().a, 't=typed\n');
});

test.serial("a new place does not get another section's secret after the user swapped the two", async t => {
	const base = '[a]\nk={{ token }}\n[b]\nk={{ password }}\n';
	const workspace = await Workspace.made(t, {'a.pp': `top\n\n${base}`}, secrets);
	workspace.edit({a: 'top\n\n[b]\nk=other-one\n[a]\nk=first-one\n'});
	workspace.changeTemplate({'a.pp': `top={{ password }}\n\n${base}`});
	await t.throwsAsync(workspace.update(), {message: /needs password/});
});
