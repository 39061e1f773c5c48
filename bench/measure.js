import {spawnSync} from 'node:child_process';
import {fileURLToPath} from 'node:url';

const command = fileURLToPath(new URL('../dist/cli.cjs', import.meta.url));
const memoryReporter = fileURLToPath(new URL('report-memory.cjs', import.meta.url));

// Extra certificates add tens of milliseconds to every start of Node.
const {NODE_EXTRA_CA_CERTS: _certificates, NODE_OPTIONS: _options, ...env} = process.env;

export const paramplate = words => [process.execPath, '--require', memoryReporter, command, ...words.split(' ')];

/** Runs a whole process, and gives its time in milliseconds and, if it tells, its peak memory in megabytes. */
export function run([program, ...words], cwd) {
	const start = performance.now();
	const {status, output} = spawnSync(program, words, {
		cwd,
		env,
		stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
		encoding: 'utf8',
	});
	if (status !== 0) {
		throw new Error(`${words.join(' ')} failed:\n${output[2]}`);
	}

	return {milliseconds: performance.now() - start, megabytes: Number(output[3]) / 1024};
}

/** The contenders take turns, so that the machine's noise hits all alike. Prints the median of each. */
export function compare(title, rounds, cwd, contenders) {
	const results = Object.keys(contenders).map(() => []);
	for (let round = 0; round < rounds; round++) {
		for (const [index, {prepare, words}] of Object.values(contenders).entries()) {
			prepare?.();
			results[index].push(run(words, cwd));
		}
	}

	for (const [index, name] of Object.keys(contenders).entries()) {
		const median = key => results[index].map(result => result[key]).sort((left, right) => left - right)[rounds >> 1];
		const memory = median('megabytes') > 0 ? `${median('megabytes').toFixed(0)} MB` : '';
		console.log(
			`${title.padEnd(28)}${name.padEnd(28)}${`${median('milliseconds').toFixed(0)} ms`.padStart(10)}${memory.padStart(10)}`,
		);
	}
}
