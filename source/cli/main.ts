import {causeOf, errorCode} from '../core/system-error.js';
import {run} from './run.js';
import {exitCodes} from './session.js';

const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
const streams = [process.stdout, process.stderr];

async function main(): Promise<void> {
	// The job hears this at its next pause, and puts everything back before it ends.
	const stopping = new AbortController();
	const stop = (): void => stopping.abort();
	signals.forEach(signal => process.on(signal, stop));

	let failure: unknown;
	streams.forEach(stream =>
		stream.on('error', error => {
			// A reader such as `head` may leave early.
			failure ??= errorCode(error) === 'EPIPE' ? undefined : error;
		}),
	);

	const {exitCode: code} = await run(process.argv.slice(2), stopping.signal);
	signals.forEach(signal => process.off(signal, stop));
	await flush();
	if (failure !== undefined) {
		process.stderr.write(`error: Cannot print: ${causeOf(failure)}.\n`);
		await flush();
	}

	// Waiting for Node to end would wait for a parameter file's timers, and for a large heap to be taken apart.
	process.exit(failure === undefined ? code : exitCodes.refused);
}

async function flush(): Promise<void> {
	await Promise.all(
		streams.map(
			async stream =>
				new Promise(resolve => {
					stream.write('', () => setImmediate(resolve));
				}),
		),
	);
}

void main();
