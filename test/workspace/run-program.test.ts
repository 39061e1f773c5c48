import path from 'node:path';
import test from 'ava';
import {runProgram} from '../../source/workspace/run-program.js';
import {makeFolder, withMode} from '../helpers/folders.js';
import {inFolder} from '../scaffold/helpers.js';

test.serial("a program inherits git's config, but not its location", async t => {
	const cwd = makeFolder(t);
	const variables = {GIT_DIR: '/elsewhere', GIT_INDEX_FILE: '/elsewhere/index', GIT_CONFIG_GLOBAL: '/config'};
	const script = `JSON.stringify(process.env, ${JSON.stringify(Object.keys(variables))})`;
	const {output} = await inFolder(cwd, async () => runProgram([process.execPath, '-p', script], {cwd}), variables);
	t.deepEqual(JSON.parse(output), {GIT_CONFIG_GLOBAL: '/config'});
});

test.serial('a program that cannot be started gives the cause', async t => {
	const cwd = makeFolder(t, {script: withMode(0o644, '')});
	const failureOf = async (command, folder = cwd) => (await runProgram(command, {cwd: folder})).failure;
	t.regex(await failureOf(['paramplate-absent']), /not installed/);
	t.regex(await failureOf(['./script']), /permission denied/);
	t.regex(await failureOf([process.execPath, 'x'.repeat(3_000_000)]), /arguments are longer/);
	t.regex(await failureOf([process.execPath, 'sesame\0']), /^(?!.*sesame).*NUL/);
	t.regex(await failureOf([process.execPath], path.join(cwd, 'gone')), /the folder .*gone does not exist/);
});
