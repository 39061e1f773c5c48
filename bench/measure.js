import {spawnSync} from 'node:child_process';
import {fileURLToPath} from 'node:url';

const commandPath = fileURLToPath(new URL('../dist/cli.cjs', import.meta.url));
const memoryReporter = fileURLToPath(new URL('report-memory.cjs', import.meta.url));

// Extra certificates add tens of milliseconds to every start of Node, and so may its options.
const {NODE_EXTRA_CA_CERTS: _certificates, NODE_OPTIONS: _options, ...env} = process.env;

/** The program and arguments that run the built command with this command line. */
export function paramplate(commandLine) {
	return [process.execPath, '--require', memoryReporter, commandPath, ...commandLine.split(' ')];
}

/** Runs a whole process. Gives its time, and its peak memory if it reports that (else 0). */
export function measure([program, ...programArguments]) {
	const start = performance.now();
	const {status, output} = spawnSync(program, programArguments, {
		env,
		stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
		encoding: 'utf8',
	});
	const milliseconds = performance.now() - start;

	const [, , stderr, kilobytes] = output;
	if (status !== 0) {
		throw new Error(`${programArguments.join(' ')} failed:\n${stderr}`);
	}

	return {milliseconds, megabytes: Number(kilobytes) / 1024};
}

/**
 * Prints the median time and memory of each case. The cases take turns, so that the machine's noise hits all alike.
 * A case has a `command`, and may have a `prepare` function, which is not timed.
 */
export function compare(title, rounds, cases) {
	const results = new Map(Object.keys(cases).map(name => [name, []]));
	for (let round = 0; round < rounds; round++) {
		for (const [name, {prepare, command}] of Object.entries(cases)) {
			prepare?.();
			results.get(name).push(measure(command));
		}
	}

	for (const [name, measurements] of results) {
		printRow(title, name, measurements);
	}
}

function printRow(title, name, measurements) {
	const milliseconds = median(measurements.map(measurement => measurement.milliseconds));
	const megabytes = median(measurements.map(measurement => measurement.megabytes));
	const time = `${milliseconds.toFixed(0)} ms`;
	const memory = megabytes > 0 ? `${megabytes.toFixed(0)} MB` : '';
	console.log(title.padEnd(30) + name.padEnd(28) + time.padStart(10) + memory.padStart(10));
}

function median(numbers) {
	const sorted = numbers.toSorted((left, right) => left - right);
	return sorted[Math.floor(sorted.length / 2)];
}
