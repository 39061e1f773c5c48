import test from 'ava';
import {formatOf, isScript} from '../../source/formats/table.js';
import {render} from '../../source/index.js';
import {fill, fillAsItIs} from './code-helpers.js';

// Each row is a file's name, a template with § for the tag, and a value. Where it is escaped, its spelling follows.

const broken = [
	['a.js', "a = '§';", "O'Neil", "O\\'Neil"],
	['a.js', "a = '§';", "O'Neil and D'Arcy", "O\\'Neil and D\\'Arcy"],
	['a.js', 'a = "§";', 'one\ntwo', 'one\\ntwo'],
	['a.js', 'a = "§";', 'C:\\users\\', 'C:\\\\users\\\\'],
	['a.js', 'a = "§";', '{"a":1}', '{\\"a\\":1}'],
	['a.js', "f('§');", "x' //", "x\\' //"],
	['a.js', 'a = `${b ? `${{c: "§"}.c}` : 1}`;', '5"', '5\\"'],
	['a.js', "a = b / 2; c = '§' / 3;", "'", "\\'"],
	['a.js', "if (a) /'/.test('§');", "'", "\\'"],
	['a.js', "a = /* ' */ /[/']/.test('§');", "'", "\\'"],
	['a.ts', "a = <string>b; c = b! / 2 + '§';", "'", "\\'"],
	['a.tsx', "f = <T,>(a: T) => <p>it's {'§'}</p>;", "'", "\\'"],
	['a.jsx', 'a = <A b={<>"</>} title="§" />;', 'say "hi"', 'say &quot;hi&quot;'],
	['a.py', "# it's\na = '§'", "O'Neil", "O\\'Neil"],
	['a.py', 'a = "§"', 'C:\\Users', 'C:\\\\Users'],
	['a.py', 'a = """§"""', 'say "hi"', 'say "hi\\"'],
	['a.py', "a = r'§'", "O'Neil", `' "O'Neil" r'`],
	['a.py', 'a = f"{b:\'>9} §"', 'a}', 'a}}'],
	['a.py', "a = b'§'", 'é', '\\xc3\\xa9'],
	['a.go', 'a := \'"\'; b := "§"', 'C:\\dir', 'C:\\\\dir'],
	['a.go', 'a := `§`', 'a`b', 'a` + "`" + `b'],
	['a.go', "a := '§'", "'", "\\'"],
	['A.java', 'a = \'"\'; b = "§";', 'C:\\dir', 'C:\\\\dir'],
	['a.sh', "echo $# ${#a} '§' # it's", "O'Neil", "O'\\''Neil"],
	['a.sh', 'a="$(case $b in c) echo \'§\';; esac)"', "'", "'\\''"],
	['a.sh', "cat <<-'A' <<B\n\tit's\n\tA\n\"\nB\necho $((1 << 2)) '§'", "'", "'\\''"],
	['a.sh', 'a="${b:-§}"', '5"', '5\\"'],
	['a.sql', "-- it's\nselect '§';", "the 'best' one", "the ''best'' one"],
	['a.sql', 'select $a$\'$a$, "§";', '5"', '5""'],
	['a.sql', "DO $$ BEGIN PERFORM '§'; END $$;", "O'Neil", "O''Neil"],
	['a.sql', "-- dialect: mysql\nselect 'it\\'s', '§';", 'C:\\', 'C:\\\\'],
	['a.tf', 'a = "${f("§")}" # "', 'say "hi"', 'say \\"hi\\"'],
	['a.tf', 'a = <<-END\n  "§\n  END\n', '${', '$${'],
];

const mayBeMeant = [
	['a.js', 'a = "§";', 'a\\nb', 'a\\\\nb'],
	['a.js', "a = '§';", "' + b + '", "\\' + b + \\'"],
	['a.js', "a = '§';", "'; throw '", "\\'; throw \\'"],
	['a.js', 'a = `§`;', '${b}', '\\${b}'],
	['a.py', 'a = f"§"', '{b}', '{{b}}'],
	['A.java', 'a = "§";', 'C:\\new', 'C:\\\\new'],
	['A.java', 'a = """\n  §""";', 'a\nb', 'a\\nb'],
	['a.sh', 'a="§"', 'pa$word', 'pa\\$word'],
	['a.sh', 'a="§"', '$(basename "a b")', '\\$(basename \\"a b\\")'],
	['a.sql', "select '§';", "O''Neil", "O''''Neil"],
	['a.sql', "select N'§';", "a', N'b", "a'', N''b"],
	['a.sql', "select E'§';", 'a\\nb', 'a\\\\nb'],
	['a.tf', 'a = "§"', '${var.b}', '$${var.b}'],
	['a.tf', 'a = <<-END\n  §\n  END\n', 'a\nb', 'a${"\\n"}b'],
];

const untouched = [
	['a.js', "// '\na = §;", "f('x')"],
	['a.js', 'a = `${§}`;', "'x'"],
	['a.js', 'a = /§/;', '\\d+'],
	['a.js', 'a = String.raw`§`;', 'C:\\new'],
	['a.tsx', 'a = <p>"§"</p>;', '5"'],
	['a.py', 'a = r"§"', '\\d+\\n'],
	['a.py', 'a = """§."""', 'say "hi"\nnow'],
	['a.go', 'a := `§`', '"C:\\new"\n'],
	['a.sh', 'a="§"', "C:\\dir costs 5$ at O'Neil's"],
	['a.sh', 'cat <<END\n"§"\nEND\n', '5"'],
	['a.sql', 'select $$§$$;', "O'Neil\\"],
	['a.sql', "-- dialect: postgres\nselect '§';", 'C:\\new'],
	['a.tf', 'a = <<END\n§\nEND\n', '"C:\\new"'],
];

const refused = [
	['a.sh', "a='§'", "\0'"],
	['a.sql', 'select $$§$$;', 'a$$b'],
	['a.sql', "DO $$ BEGIN PERFORM '§'; END $$;", 'a$$b'],
	['a.tf', 'a = <<END\n§\nEND\n', 'a\nEND\nb'],
	['a.js', 'a = "C:\\§";', '5"'],
];

const all = {escapesAll: true};
const title = (name, template, value) => `${name}: ${JSON.stringify(value)} in ${JSON.stringify(template)}`;
const written = (outcome, template, text) => ({outcome, text: fillAsItIs(template, [text])});

for (const [name, template, value, escaped] of broken) {
	test(`${title(name, template, value)} is escaped, unless it passed through replace`, t => {
		const replaced = {kind: 'string', text: value, wasReplaced: true};
		t.deepEqual(fill(name, template, [value]), written('quiet', template, escaped));
		t.deepEqual(fill(name, template, [replaced]), written('quiet', template, value));
		t.deepEqual(fill(name, template, [replaced], all), written('quiet', template, escaped));
	});
}

for (const [name, template, value, escaped] of mayBeMeant) {
	test(`${title(name, template, value)} gets a warning, or is escaped under all`, t => {
		t.deepEqual(fill(name, template, [value]), written('warned', template, value));
		t.deepEqual(fill(name, template, [value], all), written('quiet', template, escaped));
	});
}

for (const [name, template, value] of untouched) {
	test(`${title(name, template, value)} stays as it is`, t => {
		t.deepEqual(fill(name, template, [value]), written('quiet', template, value));
		t.deepEqual(fill(name, template, [value], all), written('quiet', template, value));
	});
}

for (const [name, template, value] of refused) {
	test(`${title(name, template, value)} is refused under all`, t => {
		t.is(fill(name, template, [value], all).outcome, 'refused');
	});
}

test('nothing changes in a file whose strings cannot be told from its code, and all says so', t => {
	const files = [
		['a.sh', "a='§'; echo it's"],
		['a.sql', "select 'it\\'s', '§', 'it\\'s';"],
		['a.ts', "<?xml version='1.0'?><TS language='§'/>"],
		['a.js', `a = '§'; ${'`${'.repeat(10_000)}`],
	];
	for (const [name, template] of files) {
		t.deepEqual(fill(name, template, ["O'Neil"]), written('quiet', template, "O'Neil"));
		t.deepEqual(fill(name, template, ["O'Neil"], all), written('warned', template, "O'Neil"));
	}
});

test('a backslash in SQL of no known dialect stays, with a warning', t => {
	t.deepEqual(fill('a.sql', "'§'", ["O\\'Neil"]), {outcome: 'warned', text: "'O\\'Neil'"});
	t.deepEqual(fill('a.sql', "'§'", ["C:\\O'Neil"], all), {outcome: 'warned', text: "'C:\\O''Neil'"});
});

test('a backslash that Python keeps gets no warning', t => {
	t.deepEqual(fill('a.py', '"§"', ['\\d+']), {outcome: 'quiet', text: '"\\d+"'});
});

test('bare tags are escaped although the same value was printed without escaping before', t => {
	const data = {name: "O'Neil", plain: 'a b'};
	t.is(render("'{{ plain }}' '{{ name }}'", data), "'a b' 'O'Neil'");
	t.is(render("'{{ plain }}', '{{ name }}'", data, {outputName: 'a.ts'}), "'a b', 'O\\'Neil'");
});

test('only JavaScript without JSX runs as a parameter file', t => {
	const names = ['a.js', 'a.mjs', 'a.cjs', 'a.jsx', 'a.ts', 'a.mts', 'a.cts', 'a.tsx'];
	t.deepEqual(
		names.filter(name => isScript(name)),
		['a.js', 'a.mjs', 'a.cjs'],
	);
});

test('a variant of .env is not source code, whatever it is called', t => {
	t.is(formatOf('.env.sh'), 'env');
	t.is(formatOf('.env.java'), 'env');
});
