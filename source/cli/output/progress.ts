import type {Progress} from '../../core/pacing.js';

const delayMilliseconds = 1000;
const redrawMilliseconds = 100;

const labels: Readonly<Record<Progress['stage'], string>> = {
	reading: 'Reading',
	rendering: 'Rendering',
	comparing: 'Comparing',
	waiting: 'Waiting for another run to finish',
	writing: 'Writing',
};

/** One line on a terminal that says how far a run is, once it has taken a second. */
export class ProgressLine {
	#nextDraw = Date.now() + delayMilliseconds;
	#isDrawn = false;

	readonly show = ({stage, done, total}: Progress): void => {
		if (Date.now() >= this.#nextDraw && process.stderr.isTTY && process.env.TERM !== 'dumb') {
			const count = total === undefined ? String(done || '') : `${done} of ${total}`;
			process.stderr.write(`\r\u001B[K${labels[stage]}… ${count}`);
			this.#nextDraw = Date.now() + redrawMilliseconds;
			this.#isDrawn = true;
		}
	};

	/** Erases the line, to make room for other output. It comes back after another second. */
	clear(): void {
		if (this.#isDrawn) {
			process.stderr.write('\r\u001B[K');
		}

		this.#nextDraw = Date.now() + delayMilliseconds;
		this.#isDrawn = false;
	}
}
