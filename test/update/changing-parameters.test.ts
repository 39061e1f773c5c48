import test from 'ava';
import {update} from '../../source/jobs/update/update.js';
import {history, Workspace} from './helpers.js';

const template = (params, text) => ({'paramplate.yaml': `params: {${params}}`, 'a.pp': text});
const conditional = template(
	'docker: {default: true}, compose: {default: true, when: docker}, port: {default: 80, when: compose}',
	'{{ compose | default "-" }} {{ port | default "-" }}',
);

const histories = {
	'a renamed parameter takes over the answer': {
		base: template('summary: {}', '{{ summary }}'),
		made: {set: {summary: 'Baskets'}},
		next: template('about: {was: summary, default: x}', '{{ about }}! {{ summary | default "gone" }}'),
		result: {a: 'Baskets! gone'},
	},
	'a renamed object takes over its parts': {
		base: template('db: {type: object}', '{{ db | json }}'),
		made: {set: {db: {port: 1, host: 'h'}}},
		next: template('store: {type: object, was: db}', '{{ store.host }}:{{ store.port }}'),
		result: {a: 'h:1'},
	},
	'a parameter moves into an object of its old name': {
		base: template('db: {}', '{{ db }}'),
		made: {set: {db: 'h'}},
		next: template('db.host: {was: db}', '{{ db.host }}!'),
		result: {a: 'h!'},
	},
	'a renamed parameter takes its value from a file that has the old name': {
		base: template('summary: {}', '{{ summary }}'),
		made: {params: 'org.yaml'},
		around: {'org.yaml': 'summary: Baskets'},
		next: template('about: {was: summary, default: x}', '{{ about }}!'),
		result: {a: 'Baskets!'},
	},
	'--unset takes the default of today': {
		base: template('port: {default: 80}', '{{ port }}'),
		made: {set: {port: 81}},
		next: template('port: {default: 82}', '{{ port }}'),
		options: {unset: 'port'},
		result: {a: '82'},
	},
	'--unset takes the new name of a renamed parameter': {
		base: template('port: {}', '{{ port }}'),
		made: {set: {port: 81}},
		next: template('listen: {was: port, default: 82}', '{{ listen }}'),
		options: {unset: 'listen'},
		result: {a: '82'},
	},
	'--unset of no answer': {base: {a: ''}, options: {unset: 'port'}, result: {a: ''}, warnings: ['unused-unset']},
	'defaults lapse down a chain of conditions': {base: conditional, options: {set: {docker: false}}, result: {a: '- -'}},
	'a given answer outlasts its condition': {
		base: conditional,
		made: {set: {port: 81}},
		options: {set: {docker: false}},
		result: {a: '- 81'},
	},
	'a default that lapses need not be allowed any more': {
		base: template('on: {default: true}, py: {default: a, when: on}', '{{ py | default "-" }}'),
		next: template('on: {default: true}, py: {enum: [b], when: on}', '{{ py | default "-" }}'),
		options: {set: {on: false}},
		result: {a: '-'},
	},
};

for (const [title, story] of Object.entries(histories)) {
	test.serial(title, history, story);
}

test.serial('a renamed secret stays in its file', history, {
	base: template('old: {secret: true}', 'key={{ old }}\n'),
	made: {set: {old: 'first-secret'}},
	next: template('fresh: {secret: true, was: old}', 'token={{ fresh }}\n'),
	result: {a: 'token=first-secret\n'},
});

test.serial('a new value for a renamed secret stays out of the record', async t => {
	const made = {set: {old: 'first-secret'}};
	const workspace = await Workspace.made(t, template('old: {secret: true}', 'key={{ old }}\n'), made);
	workspace.changeTemplate(template('fresh: {was: old}', 'key={{ fresh }}\n'));
	await workspace.update({set: {fresh: 'second-secret'}});
	t.deepEqual(workspace.files(), {a: 'key=second-secret\n'});
	t.notRegex(workspace.record, /first-secret|second-secret/);
});

async function withOutdatedAnswer(t) {
	const workspace = await Workspace.made(t, template('py: {enum: [a, b], default: a}', '{{ py }}'));
	workspace.changeTemplate(template('py: {enum: [b, c], default: b}', '{{ py }}'));
	return workspace;
}

test.serial('an answer that is no longer allowed is named with its package and --set', async t => {
	const workspace = await withOutdatedAnswer(t);
	const {hint} = await workspace.refused();
	t.regex(hint, /paramplate update pkg --set py=.*--unset py/);
	await workspace.update({set: {py: 'c'}});
	t.deepEqual(workspace.files(), {a: 'c'});
});

test.serial('on a terminal it is asked for again, and then counts as given', async t => {
	const workspace = await withOutdatedAnswer(t);
	const asked: string[] = [];
	await update(
		{folders: ['pkg']},
		{
			async ask({name, read}) {
				asked.push(name);
				return read('c');
			},
		},
	);
	t.deepEqual(asked, ['py']);
	t.deepEqual(workspace.files(), {a: 'c'});
	t.notRegex(workspace.record, /"default"/);
});
