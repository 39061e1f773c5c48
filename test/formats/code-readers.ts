// Each language's own reader. One takes many string expressions, and gives what each stands for, in one process.
import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import vm from 'node:vm';

export const isInstalled = program => spawnSync(program, ['--version'], {input: ''}).error === undefined;

function run(program, args, files, input = '') {
	const cwd = fs.mkdtempSync(path.join(os.tmpdir(), 'paramplate-reader-'));
	try {
		for (const [name, text] of Object.entries(files)) {
			fs.writeFileSync(path.join(cwd, name), text);
		}

		const {status, stdout, stderr} = spawnSync(program, args, {cwd, input, encoding: 'utf8', maxBuffer: 2 ** 28});
		if (status !== 0) {
			throw new Error(`${program} failed: ${stderr.slice(0, 1000)}`);
		}

		return stdout;
	} finally {
		fs.rmSync(cwd, {recursive: true});
	}
}

const splitAtNul = text => text.split('\0').slice(0, -1);
const fromHexLines = text =>
	text
		.split(/\r?\n/)
		.slice(0, -1)
		.map(line => Buffer.from(line, 'hex').toString());

export const readJavaScript = expressions => expressions.map(expression => vm.runInThisContext(`(${expression})`));

export function readPython(expressions) {
	const program = [
		`values = [${expressions.join(',\n')}]`,
		'for value in values: print((value if isinstance(value, bytes) else value.encode()).hex())',
	];
	return fromHexLines(run('python3', ['main.py'], {'main.py': program.join('\n')}));
}

export const readShell = shell => expressions => {
	const script = expressions.map(expression => `printf '%s\\0' ${expression}\n`).join('');
	return splitAtNul(run(shell, ['main.sh'], {'main.sh': script}));
};

export function readSqlite(expressions) {
	const script = expressions.map(expression => `select hex(${expression});\n`).join('');
	return fromHexLines(run('sqlite3', ['-bail', ':memory:'], {}, script));
}

export function readJava(expressions) {
	const methods = expressions.map((expression, index) => `static String m${index}() { return ${expression}; }`);
	const calls = expressions.map((_, index) => `print(m${index}());`);
	const program = `class Main {
		public static void main(String[] arguments) throws Exception { ${calls.join('\n')} }
		static void print(String text) throws Exception {
			System.out.println(java.util.HexFormat.of().formatHex(text.getBytes("UTF-8")));
		}
		${methods.join('\n')}
	}`;
	return fromHexLines(run('java', ['-Dfile.encoding=UTF-8', 'Main.java'], {'Main.java': program}));
}

export function readGo(expressions) {
	const statements = expressions.map(expression => `fmt.Printf("%x\\n", ${expression})\n`).join('');
	return fromHexLines(
		run('go', ['run', 'main.go'], {'main.go': `package main\nimport "fmt"\nfunc main() {\n${statements}}\n`}),
	);
}

export function readHcl(expressions) {
	const locals = `locals {\nvalues = [\n${expressions.join('\n,\n')}\n]\n}\n`;
	const printed = run(
		'tofu',
		['console', '-no-color'],
		{'main.tf': locals},
		'base64encode(jsonencode(local.values))\n',
	);
	return JSON.parse(Buffer.from(JSON.parse(printed), 'base64').toString());
}

export function parsesAsJavaScript(expression) {
	try {
		return Boolean(new vm.Script(`(${expression})`));
	} catch {
		return false;
	}
}

export function parseAsPython(expressions) {
	const program = `
import json, sys
for expression in json.loads(sys.stdin.buffer.read()):
    try: compile("(" + expression + ")", "", "eval"); print(1)
    except (SyntaxError, ValueError): print(0)`;
	const printed = run('python3', ['main.py'], {'main.py': program}, JSON.stringify(expressions));
	return printed.match(/\d/g).map(digit => digit === '1');
}
