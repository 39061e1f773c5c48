import {spawnSync} from 'node:child_process';
import test from 'ava';
import fc from 'fast-check';
import * as jsYaml from 'js-yaml';
import {hasConflictMarkers} from '../../source/merge/conflict-markers.js';
import {mergeFile} from '../../source/merge/merge-file.js';
import {makeFolder, writeFiles} from '../helpers/folders.js';
import {seeded} from '../helpers/properties.js';

/** A function that gives a number from 0 to 11 on each call. */
const dice = fc.infiniteStream(fc.noBias(fc.nat(11))).map(stream => () => stream.next().value);
const resolveConflicts = (text, side) =>
	text.replaceAll(/^<{7} yours\r?\n([^]*?)^={7}\r?\n([^]*?)^>{7} template\r?\n/gm, side === 'ours' ? '$1' : '$2');

/** Whatever a side adds gets a word of its own, such as `user3`, so that it can be looked for afterwards. */
function editor(name, roll) {
	let count = 0;
	const word = () => `${name}${count++}`;
	const editAll = (members, added, change) => [
		...members.flatMap(member => [...(roll() === 0 ? [added()] : []), ...(roll() === 0 ? [] : [change(member)])]),
		...(roll() < 3 ? [added()] : []),
	];

	function edit(value) {
		if (Array.isArray(value)) {
			const items = editAll(value, word, edit);
			return roll() === 0 ? items.toReversed() : items;
		}

		if (typeof value === 'object' && value !== null) {
			return Object.fromEntries(
				editAll(
					Object.entries(value),
					() => [word(), {list: [1]}],
					([key, child]) => [key, edit(child)],
				),
			);
		}

		return roll() === 0 ? word() : value;
	}

	return edit;
}

const textHistory = line =>
	fc.tuple(line, dice).map(([lines, roll]) => {
		const [base, ours, theirs] = [lines, editor('user', roll)(lines), editor('new', roll)(lines)].map(version =>
			version.map(text => `${text}\n`).join(''),
		);
		return {base, ours, theirs};
	});

const key = fc.constantFrom('a', 'b', 'c', 'name', 'x y');
const {collection} = fc.letrec(tie => ({
	value: fc.oneof(
		{maxDepth: 2},
		fc.constantFrom(null, true, 1, 'a', 'b', '-x', '', 'x\ny\n', 'a: b'),
		tie('collection'),
	),
	collection: fc.oneof(
		fc.array(tie('value'), {maxLength: 4}),
		fc.dictionary(key, tie('value'), {maxKeys: 4, noNullPrototype: true}),
	),
}));

const formats = {
	json: {
		parse: text => JSON.parse(text.replaceAll(/\/\/.*/g, '')),
		spellings: [
			value => JSON.stringify(value, undefined, 2),
			value => JSON.stringify(value, undefined, '\t'),
			value => JSON.stringify(value),
		],
		comment: '//',
	},
	yaml: {
		parse: text => jsYaml.load(text),
		spellings: [
			value => jsYaml.dump(value),
			value => jsYaml.dump(value, {indent: 4}),
			value => jsYaml.dump(value, {flowLevel: 1}),
		],
		comment: '#',
	},
};

const dataHistory = ({spellings, comment}) =>
	fc.tuple(collection, fc.constantFrom(...spellings), dice).map(([value, print, roll]) => {
		const annotate = (text, name) =>
			text.replaceAll(/(?<=[:-] \w+,?)$/gm, (_, offset) => (roll() === 0 ? ` ${comment} ${name}${1000 + offset}` : ''));
		const [base, ours, theirs] = [
			spellings[0](value),
			annotate(print(editor('user', roll)(value)), 'user'),
			annotate(spellings[0](editor('new', roll)(value)), 'new'),
		].map(text => `${text.replace(/\n$/, '')}\n`);
		return {base, ours, theirs};
	});

const histories = {
	txt: textHistory(fc.array(fc.constantFrom('a', 'b', 'c', '', '}'), {maxLength: 12})),
	json: dataHistory(formats.json),
	yaml: dataHistory(formats.yaml),
};

for (const [extension, history] of Object.entries(histories)) {
	const merge = (base, ours, theirs) => mergeFile(`a.${extension}`, {base, ours, theirs});

	test(`${extension}: a change on one side alone is taken as it is`, t => {
		fc.assert(
			fc.property(history, ({base, ours, theirs}) => {
				t.like(merge(base, base, theirs), {text: theirs, hasConflict: false});
				t.like(merge(base, ours, base), {text: ours, hasConflict: false});
			}),
			seeded(100),
		);
	});

	test(`${extension}: nothing that the user added is lost, and a second update changes nothing`, t => {
		fc.assert(
			fc.property(history, ({base, ours, theirs}) => {
				const {text, hasConflict} = merge(base, ours, theirs);
				t.is(hasConflictMarkers(text), hasConflict);
				const kept = new Set(resolveConflicts(text, 'ours').match(/user\d+/g));
				t.deepEqual(
					(ours.match(/user\d+/g) ?? []).filter(word => !kept.has(word)),
					[],
				);
				t.is(merge(theirs, text, theirs).text, text);
			}),
			seeded(),
		);
	});
}

for (const [extension, {parse}] of Object.entries(formats)) {
	test(`${extension}: a clean result parses, and has all that the template added`, t => {
		fc.assert(
			fc.property(histories[extension], versions => {
				const {text, hasConflict} = mergeFile(`a.${extension}`, versions);
				fc.pre(!hasConflict);
				const wordsIn = source =>
					JSON.stringify(parse(source))
						.match(/new\d+/g)
						?.toSorted();
				t.deepEqual(wordsIn(text), wordsIn(versions.theirs));
			}),
			seeded(),
		);
	});
}

// Among repeated lines, several diffs are equally short, and git may choose another.
test('text merges as it does in git', t => {
	const cwd = makeFolder(t);
	fc.assert(
		fc.property(textHistory(fc.uniqueArray(fc.nat(99), {minLength: 3, maxLength: 11})), versions => {
			writeFiles(cwd, versions);
			const {status, stdout} = spawnSync('git', ['merge-file', '--stdout', 'ours', 'base', 'theirs'], {
				cwd,
				encoding: 'utf8',
			});
			fc.pre(status === 0);
			t.like(mergeFile('a.txt', versions), {text: stdout, hasConflict: false});
		}),
		seeded(60),
	);
});
