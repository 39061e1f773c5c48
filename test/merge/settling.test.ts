import test from 'ava';
import * as prettier from 'prettier';
import {hasConflictMarkers, settleConflicts} from '../../source/merge/conflict-markers.js';
import {mergeFile} from '../../source/merge/merge-file.js';

const clash = (ours, theirs) => `<<<<<<< yours\n${ours}=======\n${theirs}>>>>>>> template\n`;
const json = value => `${JSON.stringify(value, undefined, 2)}\n`;
const needs = range => json({devDependencies: {pino: range}});
const bump = (base, ours, theirs, file = 'web/package.json') =>
	mergeFile(file, {base: needs(base), ours: needs(ours), theirs: needs(theirs)});

test('the higher of two raised versions wins, and is listed if it is the template’s', t => {
	t.like(bump('^9.0.0', '^9.10.0', '^9.4.0'), {text: needs('^9.10.0'), templateBumps: []});
	t.like(bump('1.0.0-rc.1', '1.0.0', '1.0.0-rc.2'), {text: needs('1.0.0'), templateBumps: []});
	t.like(bump('~9', '~9.5', '~10'), {
		text: needs('~10'),
		templateBumps: [{key: 'devDependencies.pino', ours: '~9.5', theirs: '~10'}],
	});
});

test('a pin, a step back, another kind of range and another file are no bumps', t => {
	for (const ours of ['9.5.0', '~9.5.0', '^8.0.0', '^9.5.0 || ^11', 'workspace:^9.5.0', 'latest', '^']) {
		t.true(bump('^9.0.0', ours, '^10.0.0').hasConflict, ours);
	}

	t.true(bump('^9.0.0', '^9.5.0', '^10.0.0', 'my-package.json').hasConflict);
});

const data = {
	base: json({a: 1, b: {c: 1}, d: 1}),
	ours: json({a: 2, b: {c: 2}, d: 1}),
	theirs: json({a: 1, b: {c: 3}, d: 3}),
};

test('a conflict names its keys and lines', t => {
	t.like(mergeFile('a.json', data), {conflictKeys: ['b.c'], conflictLines: [{first: 4, last: 8}]});
	t.like(mergeFile('a.txt', {base: 'a\nb\n', ours: 'a\nu\n', theirs: 'a\nt\n'}), {
		conflictKeys: [],
		conflictLines: [{first: 2, last: 6}],
	});
});

test('prefer settles each clash, and keeps the other changes of both sides', t => {
	t.like(mergeFile('a.json', data, {prefer: 'ours'}), {text: json({a: 2, b: {c: 2}, d: 3}), hasConflict: false});
	t.like(mergeFile('a.json', data, {prefer: 'theirs'}), {text: json({a: 2, b: {c: 3}, d: 3}), hasConflict: false});
	const texts = {base: 'a\nb\nc\n', ours: 'u\nb\nU\n', theirs: 't\nb\nc\n'};
	t.like(mergeFile('a.txt', texts, {prefer: 'theirs'}), {text: 't\nb\nU\n', hasConflict: false});
});

test("the template's side of a clash keeps its tags", t => {
	const job = `a: 1\nb:\n  x: !If [old]\n  y: !Join\n    - !Sub |\n      z\n    - !Or\n      - 1\n`;
	const texts = {base: job, ours: 'a: 1\n', theirs: `${job}  k: 1\n`};
	t.is(
		mergeFile('a.yaml', texts, {prefer: 'theirs'}).text,
		'a: 1\nb:\n  x: !If\n    - old\n  y: !Join\n    - !Sub |\n      z\n    - !Or\n      - 1\n  k: 1\n',
	);
});

test('prefer settles a comment on a removed key, and keeps the edit beside it', t => {
	const texts = {base: 'a: 1\nz: 1\n', ours: 'a: 1 # mine\nz: 2\n', theirs: 'z: 1\n'};
	t.is(mergeFile('a.yaml', texts, {prefer: 'theirs'}).text, 'z: 2\n');
});

test('prefer does not break a file', t => {
	const texts = {base: '<a>\n1\n2\n</a>\n', ours: '<b>\n1\n2\n</b>\n', theirs: '<a x="1">\n1\n2\n</a>\n'};
	t.true(mergeFile('a.xml', texts, {prefer: 'theirs'}).hasConflict);
});

test('open conflicts are settled for one side', t => {
	const text = `a\n${clash('u\n', 't\n')}b\n${clash('', 'T\n')}`;
	t.is(settleConflicts(text, 'ours'), 'a\nu\nb\n');
	t.is(settleConflicts(text.replaceAll('\n', '\r\n'), 'theirs'), 'a\r\nt\r\nb\r\nT\r\n');
	t.is(settleConflicts(text, 'ours', clash('', 'T\n')), `a\nu\nb\n${clash('', 'T\n')}`);
});

test('conflicts whose sides are unclear are not settled', t => {
	t.is(settleConflicts(clash('Install\n=======\n', 't\n'), 'ours'), undefined);
	t.is(settleConflicts('<<<<<<< yours\nu\n=======\nt\n', 'ours'), undefined);
	t.is(settleConflicts(`<<<<<<< yours\n${clash('u\n', 't\n')}`, 'ours'), undefined);
});

const formatted = {
	paragraphs: ['markdown', `Text\n${clash('mine\n', 'theirs\n')}more\n`],
	headings: ['markdown', clash('', '# Theirs\n')],
	lists: ['markdown', `- a\n${clash('- mine\n', '- theirs\n')}- b\n`],
	tables: ['markdown', `| a |\n| - |\n${clash('| mine |\n', '| theirs |\n')}`],
	YAML: ['yaml', clash('mine\n', 'theirs\n')],
	HTML: ['html', `<p>Text\n${clash('mine\n', 'theirs\n')}</p>\n`],
	CSS: ['css', `${clash('a {top: 0}\n', 'a {top: 1px}\n')}b {top: 0}\n`],
};

for (const [title, [parser, text]] of Object.entries(formatted)) {
	test(`markers in ${title} are seen after Prettier`, async t => {
		for (const proseWrap of ['preserve', 'always', 'never'] as const) {
			const mangled = await prettier.format(text, {parser, proseWrap});
			t.true(hasConflictMarkers(mangled), mangled);
		}
	});
}

test('ordinary text has no markers', t => {
	const texts = [
		'Title\n=======\n',
		'Delete `<<<<<<< yours`, `=======` and `>>>>>>> template`.\n',
		'Look for <<<<<<< yours in the file.\n',
		'<<<<<<< HEAD\n=======\n>>>>>>> template-fixes\n',
		'> > template\n',
	];
	t.deepEqual(
		texts.filter(text => hasConflictMarkers(text)),
		[],
	);
});

for (const [base, ours, theirs] of [
	['!Ref x', '!Ref y', '!Ref z'],
	['!Ref x', '!Sub x', '!GetAtt x'],
	['!Join [a, b]', '!Join [A, b]', '!Join [a, B]'],
]) {
	test(`a clash on ${ours} and ${theirs} leaves its neighbours out`, t => {
		const texts = {
			base: `u: 1\na: ${base}\nt: 1\n`,
			ours: `u: 2\na: ${ours}\nt: 1\n`,
			theirs: `u: 1\na: ${theirs}\nn: 1\nt: 2\n`,
		};
		const around = middle => `u: 2\n${middle}n: 1\nt: 2\n`;
		t.is(mergeFile('a.yaml', texts).text, around(clash(`a: ${ours}\n`, `a: ${theirs}\n`)));
		t.is(mergeFile('a.yaml', texts, {prefer: 'ours'}).text, around(`a: ${ours}\n`));
		t.is(mergeFile('a.yaml', texts, {prefer: 'theirs'}).text, around(`a: ${theirs}\n`));
	});
}

test('a settled conflict adds no last line end', t => {
	for (const file of ['a.txt', 'a.yaml']) {
		const {text} = mergeFile(file, {base: 'a: 1\nb: 1\n', ours: 'a: 1\nb: 2', theirs: 'a: 1\nb: 3\n'});
		t.is(settleConflicts(text, 'ours'), 'a: 1\nb: 2');
	}
});
