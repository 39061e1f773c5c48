// Values that were written under `--escape all` are read back by other languages' own readers, each started once.
import {spawnSync} from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import test from 'ava';
import dotenv from 'dotenv';
import fc from 'fast-check';
import {seeded} from '../helpers/properties.js';
import {write} from './escape-helpers.js';

const textOf = parts => fc.array(fc.constantFrom(...parts), {maxLength: 5}).map(chosen => chosen.join(''));
const testWith = (program, flag) => (spawnSync(program, [flag]).status === 0 ? test : test.skip);

/** Random values in each template, with the text that they give and the data that it must hold. */
function samples(name, parts, rows) {
	const pairs = fc.sample(fc.tuple(textOf(parts), textOf(parts)), seeded(150));
	return rows.flatMap(([template, expect]) =>
		pairs.map(values => ({text: write(name, template, values, {escapesAll: true}), expected: expect(...values)})),
	);
}

function run(t, program, args, input) {
	const {status, stdout, stderr} = spawnSync(program, args, {input, encoding: 'utf8'});
	t.is(status, 0, stderr);
	return stdout;
}

const readProperties = `
import java.io.*;
import java.util.*;

class Read {
	static String encode(String text) throws Exception {
		return Base64.getEncoder().encodeToString(text.getBytes("UTF-8"));
	}

	public static void main(String[] arguments) throws Exception {
		for (String line : new String(System.in.readAllBytes()).split("\\n")) {
			Properties properties = new Properties();
			properties.load(new ByteArrayInputStream(Base64.getDecoder().decode(line)));
			for (String key : properties.stringPropertyNames()) {
				System.out.print(encode(key) + ":" + encode(properties.getProperty(key)) + " ");
			}
			System.out.print("\\n");
		}
	}
}`;

testWith('javac', '-version')('Java reads .properties back', t => {
	const cases = samples(
		'a.properties',
		[...Array.from('au \t\f\r\n=:#!\\é😀'), '\\u0041'],
		[
			['§=§\n', (key, value) => [key, value]],
			['k§ §\n', (key, value) => [`k${key}`, value]],
			['k : §§\r\n', (first, second) => ['k', first + second]],
			['# §\nk=a\\\n  §\n', (_comment, value) => ['k', `a${value}`]],
		],
	);
	const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'paramplate-'));
	t.teardown(() => fs.rmSync(folder, {recursive: true}));
	fs.writeFileSync(path.join(folder, 'Read.java'), readProperties);

	const encode = text => Buffer.from(text).toString('base64');
	const input = cases.map(({text}) => encode(text)).join('\n');
	const lines = run(t, 'java', [path.join(folder, 'Read.java')], input).split('\n');
	for (const [index, {text, expected}] of cases.entries()) {
		t.is(lines[index], `${encode(expected[0])}:${encode(expected[1])} `, JSON.stringify(text));
	}
});

const readCsv = `
import csv, io, json, sys
texts = json.loads(sys.stdin.buffer.read())
print(json.dumps([list(csv.reader(io.StringIO(text, newline=""), delimiter=sys.argv[1], strict=True)) for text in texts]))`;

for (const [name, separator] of [
	['a.csv', ','],
	['a.csv', ';'],
	['a.tsv', '\t'],
]) {
	testWith('python3', '--version')(`Python reads ${name} with ${JSON.stringify(separator)} back`, t => {
		const cases = samples(name, Array.from('a ,;"\'\t\r\n\\é'), [
			[`§${separator}§\n`, (first, second) => [[first, second]]],
			[`"a,"""${separator}"<§§>"\r\n`, (first, second) => [['a,"', `<${first}${second}>`]]],
		]);
		const input = JSON.stringify(cases.map(({text}) => text));
		const tables = JSON.parse(run(t, 'python3', ['-c', readCsv, separator], input));
		t.deepEqual(
			tables,
			cases.map(({expected}) => expected),
		);
	});
}

testWith('sh', '-n')('a shell and dotenv read dollars and backticks in .env back', t => {
	const parts = ['a', '1', '$', '${a}', '$$', '`', '/', ':'];
	const cases = samples('a.env', parts, [['A=§\nB=§\n', (A, B) => ({A, B})]]);
	const script = cases.map(({text}) => `${text}printf '%s %s\\n' "$A" "$B"\n`).join('');
	const lines = run(t, 'sh', [], script).split('\n');
	for (const [index, {text, expected}] of cases.entries()) {
		t.is(lines[index], `${expected.A} ${expected.B}`, text);
		t.deepEqual(dotenv.parse(text), expected);
	}
});
