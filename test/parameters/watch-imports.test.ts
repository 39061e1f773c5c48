import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';
import {toPlain} from '../../source/core/plain-data.js';
import {ParameterFiles} from '../../source/parameters/parameter-files.js';
import {makeFolder, writeFiles} from '../helpers/folders.js';

// The tests are serial because module hooks belong to the process.

/** Reads scripts as one run of `--watch` does. */
async function run(folder, names, watchesImports = true) {
	const inputs = new Set();
	const onInput = file => inputs.add(path.relative(folder, file).replaceAll(path.sep, '/'));
	const files = new ParameterFiles({onInput, watchesImports});
	const data = {};
	for (const name of names) {
		Object.assign(data, toPlain(await files.mapping(path.join(folder, name), 'parameter file')));
	}

	return {data, inputs: [...inputs].toSorted((first, second) => (first < second ? -1 : 1))};
}

const realFolder = (t, files) => fs.realpathSync(makeFolder(t, files));

test.serial('only a watched run reports imports, and never those in node_modules', async t => {
	const folder = realFolder(t, {
		'p.cjs': 'module.exports = {a: require("./a.cjs"), b: require("b"), sep: typeof require("node:path").sep};',
		'a.cjs': 'module.exports = 1;',
		'node_modules/b/index.js': 'module.exports = 2;',
	});
	const data = {a: 1, b: 2, sep: 'string'};
	t.deepEqual(await run(folder, ['p.cjs'], false), {data, inputs: ['p.cjs']});
	t.deepEqual(await run(folder, ['p.cjs']), {data, inputs: ['a.cjs', 'p.cjs']});
});

test.serial('the scripts of one run share a module, and the next run loads it anew', async t => {
	const folder = realFolder(t, {
		'a.mjs': 'export {id as a} from "./id.mjs";',
		'b.mjs': 'export {id as b} from "./id.mjs";',
		'id.mjs': 'export const id = crypto.randomUUID();',
	});
	const first = await run(folder, ['a.mjs', 'b.mjs']);
	const second = await run(folder, ['a.mjs', 'b.mjs']);
	t.deepEqual(first.inputs, ['a.mjs', 'b.mjs', 'id.mjs']);
	t.is(second.data.a, second.data.b);
	t.not(second.data.a, first.data.a);
});

test.serial('a required module may move into a folder', async t => {
	const folder = realFolder(t, {'p.cjs': 'exports.a = require("./a");', 'a.js': 'module.exports = 1;'});
	t.like(await run(folder, ['p.cjs']), {data: {a: 1}});
	fs.rmSync(path.join(folder, 'a.js'));
	writeFiles(folder, {'a/index.js': 'module.exports = 2;'});
	t.like(await run(folder, ['p.cjs']), {data: {a: 2}});
});
