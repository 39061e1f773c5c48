// The process around a run: its signals, its output streams and its exit code.
import {causeOf, errorCode} from '../core/system-error.js';
import {exitCodes} from './exit-codes.js';
import {run} from './run.js';

const stopSignals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
const outputStreams = [process.stdout, process.stderr];

async function main(): Promise<void> {
	let printError: unknown;
	for (const stream of outputStreams) {
		stream.on('error', error => {
			// A reader such as `head` may leave early, which is no failure.
			if (errorCode(error) !== 'EPIPE') {
				printError ??= error;
			}
		});
	}

	// The job notices a signal at its next pause, and puts everything back before it ends.
	const controller = new AbortController();
	onStopSignal(() => controller.abort());
	const {exitCode, hasWritten} = await run(process.argv.slice(2), controller.signal);

	// Only a slow reader is left to wait for. Exit code 130 says that nothing has changed, so it must not hide a write.
	const isPrintingItsResult = exitCode === exitCodes.done && !hasWritten;
	onStopSignal(() => process.exit(isPrintingItsResult ? exitCodes.interrupted : exitCode));
	await flushOutput();

	// Exit code 1 says that nothing has changed. Once files are written, a lost report does not undo that.
	const hasLostItsResult = printError !== undefined && !hasWritten;
	if (printError !== undefined) {
		process.stderr.write(`${hasLostItsResult ? 'error' : 'warning'}: Cannot print: ${causeOf(printError)}.\n`);
		await flushOutput();
	}

	// Left to end by itself, Node would wait for a parameter file's timers, and for a large heap to be taken apart.
	process.exit(hasLostItsResult ? exitCodes.refused : exitCode);
}

function onStopSignal(listener: () => void): void {
	for (const signal of stopSignals) {
		process.on(signal, listener);
	}
}

async function flushOutput(): Promise<void> {
	await Promise.all(outputStreams.map(async stream => flush(stream)));
}

/** A failed write emits its `error` event after its callback, so this waits one turn of the event loop more. */
async function flush(stream: NodeJS.WriteStream): Promise<void> {
	return new Promise(resolve => {
		stream.write('', () => setImmediate(resolve));
	});
}

void main();
