/** Where something was written. `file` may also name a flag, such as `--set`. Lines and columns count from 1. */
export type Place = {
	readonly file: string;
	readonly line?: number;
	readonly column?: number;
};

/** `file:line:column`, as far as it is known. */
export function formatPlace({file, line, column}: Place): string {
	return [file, line, column].filter(part => part !== undefined).join(':');
}

/** A named text that turns offsets into places. Lines are indexed only once a place is asked for. */
export class SourceText {
	readonly file: string;
	readonly text: string;
	#lineStarts: number[] | undefined;

	constructor(file: string, text: string) {
		this.file = file;
		this.text = text;
	}

	placeAt(offset: number): Required<Place> {
		const starts = this.#starts();
		// A binary search for the last line that starts at or before the offset.
		let low = 0;
		let high = starts.length - 1;
		while (low < high) {
			const middle = (low + high + 1) >>> 1;
			if ((starts[middle] ?? 0) <= offset) {
				low = middle;
			} else {
				high = middle - 1;
			}
		}

		return {file: this.file, line: low + 1, column: offset - (starts[low] ?? 0) + 1};
	}

	/** One line, without its line end. */
	line(number: number): string {
		const starts = this.#starts();
		const line = this.text.slice(starts[number - 1], starts[number]);
		// Only the last two characters are searched, because a line may be many megabytes long.
		return line.slice(0, -2) + line.slice(-2).replace(/\r?\n$|\r$/, '');
	}

	#starts(): number[] {
		if (!this.#lineStarts) {
			this.#lineStarts = [0];
			const lineEnd = /\r\n?|\n/g;
			while (lineEnd.test(this.text)) {
				this.#lineStarts.push(lineEnd.lastIndex);
			}
		}

		return this.#lineStarts;
	}
}
