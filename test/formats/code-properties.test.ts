import test from 'ava';
import fc from 'fast-check';
import {seeded} from '../helpers/properties.js';
import {fill, fillAsItIs} from './code-helpers.js';
import * as readers from './code-readers.js';

const fragments = [
	...'\'"`\\$%{}()#/*- \t\nabnux0é'.split(''),
	'😀',
	'\\',
	'${',
	'"""',
	"'''",
	'$(',
	'\r',
	'O',
	'\\u',
	'$$',
	'--',
];
const value = fc.array(fc.constantFrom(...fragments), {maxLength: 5}).map(parts => parts.join(''));

/** An expression, and the text that it stands for. Both have § for each value. */
const between = (open, close = open) => [
	[`${open}§${close}`, '§'],
	[`${open}<§§>${close}`, '<§§>'],
];

const languages = {
	JavaScript: {
		name: 'a.js',
		program: process.execPath,
		read: readers.readJavaScript,
		forms: [
			...["'", '"', '`'].flatMap(quote => between(quote)),
			...between('String.raw`', '`'),
			['`$§ §{${`§${"§"}`}`', '$§ §{§§'],
		],
	},
	Python: {
		name: 'a.py',
		program: 'python3',
		read: readers.readPython,
		forms: [
			...['', 'r', 'f', 'b', 'rb', 'Rf'].flatMap(prefix =>
				["'", '"""'].flatMap(quote => between(prefix + quote, quote)),
			),
			['""" "§" """', ' "§" '],
			['f"{1:>{1}}§{{§}}"', '1§{§}'],
		],
	},
	sh: {name: 'a.sh', program: 'sh', read: readers.readShell('sh'), forms: shellForms()},
	Bash: {
		name: 'a.sh',
		program: 'bash',
		read: readers.readShell('bash'),
		forms: [...shellForms(), ...between("$'", "'")],
	},
	SQLite: {
		name: 'a.sql',
		program: 'sqlite3',
		read: readers.readSqlite,
		forms: between("\n-- dialect: sqlite\n'", "'"),
		// Its command line drops the carriage return of each line.
		skips: text => text.includes('\r\n'),
	},
	Java: {
		name: 'A.java',
		program: 'javac',
		read: readers.readJava,
		forms: [
			...between('"'),
			...between('"""\n  ', '"""'),
			['"""\n  a\n  §\n  """', 'a\n§\n'],
			['"""\na§\n"""', 'a§\n'],
		],
	},
	Go: {name: 'a.go', program: 'go', read: readers.readGo, forms: [...between('"'), ...between('`')]},
	HCL: {
		name: 'a.tf',
		program: 'tofu',
		read: readers.readHcl,
		forms: [
			...between('"'),
			['"§${"§"}§{"', '§§§{'],
			['<<END\n<§§${1}>\nEND', '<§§1>\n'],
			['<<-END\n  §>\n  <§>\n  END', '§>\n<§>\n'],
		],
	},
};

function shellForms() {
	return [...between("'"), ...between('"'), ...between('"${unset:-', '}"'), [`"$(printf %s '§' "§".)"`, '§§.']];
}

function sampleCases(forms, runs) {
	return forms.flatMap(([template, meaning]) => {
		const length = template.split('§').length - 1;
		const samples = fc.sample(fc.array(value, {minLength: length, maxLength: length}), seeded(runs));
		return samples.map(values => ({template, values, expected: fillAsItIs(meaning, values)}));
	});
}

for (const [language, {name, program, read, forms, skips}] of Object.entries(languages)) {
	const testIfInstalled = readers.isInstalled(program) ? test : test.skip;
	testIfInstalled(`${language} reads back every value that is written without a warning`, t => {
		const cases = sampleCases(forms, 100).filter(({expected}) => !skips?.(expected));
		const [byDefault, underAll] = [false, true].map(escapesAll =>
			cases
				.map(item => ({...item, ...fill(name, item.template, item.values, {escapesAll})}))
				.filter(({outcome}) => outcome === 'quiet'),
		);
		t.true(underAll.length > cases.length * 0.97);

		const written = [...byDefault, ...underAll];
		const readBack = read(written.map(({text}) => text));
		const misread = written
			.map((item, index) => ({...item, got: readBack[index]}))
			.filter(item => item.got !== item.expected);
		t.deepEqual(misread.slice(0, 5), []);
	});
}

/** The programs with one value, which the default changes, as they would be without that change. */
function changedByDefault({name, forms}) {
	const formsWithOneValue = forms.filter(([, meaning]) => meaning === '§');
	return sampleCases(formsWithOneValue, 200)
		.map(({template, values}) => ({asItIs: fillAsItIs(template, values), ...fill(name, template, values)}))
		.filter(({text, asItIs}) => text !== asItIs)
		.map(({asItIs}) => asItIs);
}

test('the default changes no JavaScript that parses', t => {
	const changed = changedByDefault(languages.JavaScript);
	t.true(changed.length > 50);
	t.deepEqual(
		changed.filter(expression => readers.parsesAsJavaScript(expression)),
		[],
	);
});

(readers.isInstalled('python3') ? test : test.skip)('the default changes no Python that parses', t => {
	const changed = changedByDefault(languages.Python);
	const parses = readers.parseAsPython(changed);
	t.true(changed.length > 50);
	t.deepEqual(
		changed.filter((_, index) => parses[index]),
		[],
	);
});
