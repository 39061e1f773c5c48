import path from 'node:path';
import {isInside, isReservedName} from '../../core/paths.js';
import {realLocation, realPath, statOf} from '../../files/real-path.js';

/** An editor saves in several steps. */
const settleMilliseconds = 60;

/** The files and folders that runs have read. */
export class WatchedInputs {
	readonly #dest: string;
	readonly #onError: (error: unknown) => void;
	readonly #watchers = new Map<string, {close: () => Promise<void>}>();
	readonly #outputs = new Set<string>();
	/** What changed since the last run began. */
	readonly #changed = new Set<string>();
	#isStopped = false;
	#resume: (() => void) | undefined;

	constructor(dest: string, onError: (error: unknown) => void) {
		this.#dest = dest;
		this.#onError = onError;
	}

	/** Ends any wait. */
	readonly stop = (): void => {
		this.#isStopped = true;
		this.#resume?.();
	};

	/** In place, a run's own writes lie among its inputs, and would start the next run. */
	ignoreOutputs(files: readonly string[]): void {
		for (const file of files) {
			this.#outputs.add(file);
			this.#changed.delete(file);
		}
	}

	/** Tells whether any was not watched before. */
	async watch(files: ReadonlySet<string>): Promise<boolean> {
		const added = [...new Set([...files].flatMap(file => [realLocation(file), realPath(file)]))].filter(
			file => !this.#watchers.has(file),
		);
		await Promise.all(added.map(async file => this.#start(file)));
		return added.length > 0;
	}

	/** Waits for a change, unless a run `isDue` anyway. Tells whether there was one. */
	async nextChange(isDue: boolean): Promise<boolean> {
		if (this.#changed.size === 0 && !isDue && !this.#isStopped) {
			await new Promise<void>(resolve => {
				this.#resume = resolve;
			});
		}

		await new Promise(resolve => {
			setTimeout(resolve, settleMilliseconds);
		});
		const hasChanged = this.#changed.size > 0;
		this.#changed.clear();
		return hasChanged;
	}

	async close(): Promise<void> {
		await Promise.all([...this.#watchers.values()].map(async watcher => watcher.close()));
	}

	#note(file: string): void {
		if (!this.#outputs.has(file)) {
			this.#changed.add(file);
			this.#resume?.();
		}
	}

	/** An input is watched from the folder above it, so that it may be missing, or be replaced by a rename. */
	async #start(input: string): Promise<void> {
		const {watch: watchFolder} = await import('chokidar');
		const isOutput = (file: string): boolean =>
			this.#dest !== input && isInside(this.#dest, input) && isInside(file, this.#dest);
		const isWatched = (file: string): boolean =>
			isInside(input, file) || (isInside(file, input) && !isOutput(file) && !isReservedName(path.basename(file)));
		const watcher = watchFolder(nearestFolderAbove(input), {
			ignoreInitial: true,
			followSymlinks: false,
			atomic: false,
			ignored: file => !isWatched(path.resolve(file)),
		});
		this.#watchers.set(input, watcher.on('all', (_event, file) => this.#note(file)).on('error', this.#onError));
		await new Promise<void>(resolve => {
			watcher.once('ready', resolve);
		});
	}
}

function nearestFolderAbove(file: string): string {
	const parent = path.dirname(file);
	return parent === file || statOf(parent)?.isDirectory() ? parent : nearestFolderAbove(parent);
}
