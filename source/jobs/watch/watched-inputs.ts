import fs from 'node:fs';
import path from 'node:path';
import {isInside, isReservedName} from '../../core/paths.js';
import {realLocation, realPath, statOf} from '../../files/real-path.js';

/** An editor saves a file in several steps, which should start one run. */
const debounceMilliseconds = 60;
const pollMilliseconds = 1000;

/** Watches the files and folders that a mirror has read, and tells when one of them changes. */
export class WatchedInputs {
	/** Real paths. */
	readonly #destinations = new Set<string>();
	readonly #onError: (error: unknown) => void;
	readonly #watchers = new Map<string, {close: () => Promise<void>}>();
	readonly #outputs = new Set<string>();
	/** What has changed since the last run began. */
	readonly #changed = new Set<string>();
	#lastRunStart = Date.now();
	#isStopped = false;
	#endWait: (() => void) | undefined;

	constructor(onError: (error: unknown) => void) {
		this.#onError = onError;
	}

	readonly addDestination = (folder: string): void => {
		this.#destinations.add(folder);
	};

	/** Makes `waitForChange` return, now and from now on. */
	readonly stop = (): void => {
		this.#isStopped = true;
		this.#endWait?.();
	};

	/** A mirror in place writes among its inputs, and each run would start the next if those writes counted. */
	ignoreOutputs(files: readonly string[]): void {
		for (const file of files) {
			this.#outputs.add(file);
			this.#changed.delete(file);
		}
	}

	/** Watches these too, and tells whether any is new. For a link, both the link and its target are watched. */
	async watch(files: ReadonlySet<string>): Promise<boolean> {
		const paths = new Set([...files].flatMap(file => [realLocation(file), realPath(file)]));
		const newPaths = [...paths].filter(file => !this.#watchers.has(file));
		await Promise.all(newPaths.map(async file => this.#startWatching(file)));
		return newPaths.length > 0;
	}

	/** Returns at once if something has changed already. */
	async waitForChange(): Promise<void> {
		if (this.#changed.size === 0 && !this.#isStopped) {
			await new Promise<void>(resolve => {
				this.#endWait = resolve;
			});
		}
	}

	/** Waits a moment for the rest of a save, then forgets the changes so far, and tells whether there were any. */
	async takeChanges(): Promise<boolean> {
		await new Promise(resolve => {
			setTimeout(resolve, debounceMilliseconds);
		});
		const hasChanged = this.#changed.size > 0;
		this.#changed.clear();
		this.#lastRunStart = Date.now();
		return hasChanged;
	}

	async close(): Promise<void> {
		await Promise.all([...this.#watchers.values()].map(async watcher => watcher.close()));
	}

	#noteChange(file: string): void {
		if (!this.#outputs.has(file)) {
			this.#changed.add(file);
			this.#endWait?.();
		}
	}

	/** An input is watched from the folder above it, so that it may be missing, or be replaced by a rename. */
	async #startWatching(input: string): Promise<void> {
		const chokidar = await import('chokidar');
		const watcher = chokidar.watch(nearestFolderAbove(input), {
			ignoreInitial: true,
			followSymlinks: false,
			atomic: false,
			ignored: file => !this.#affectsInput(path.resolve(file), input),
		});
		watcher.on('all', (_event, file) => this.#noteChange(file));
		watcher.on('error', this.#onError);
		const stopPolling = this.#startPolling(input);
		this.#watchers.set(input, {
			async close() {
				stopPolling();
				await watcher.close();
			},
		});
		await new Promise<void>(resolve => {
			watcher.once('ready', resolve);
		});
	}

	/**
	 * chokidar lists a new folder before it watches it, and so misses a file that arrives in between. An input that is a
	 * file is therefore also looked at now and then. Gives a function that stops that.
	 */
	#startPolling(input: string): () => void {
		const onStats = (stats: fs.Stats): void => {
			if (stats.isFile() && stats.ctimeMs >= this.#lastRunStart) {
				this.#noteChange(input);
			}
		};

		fs.watchFile(input, {interval: pollMilliseconds}, onStats);
		return () => fs.unwatchFile(input, onStats);
	}

	#affectsInput(file: string, input: string): boolean {
		const leadsToInput = isInside(input, file);
		if (leadsToInput) {
			return true;
		}

		if (!isInside(file, input) || isReservedName(path.basename(file))) {
			return false;
		}

		// A destination inside the source folder holds only outputs.
		const innerDestinations = [...this.#destinations].filter(dest => dest !== input && isInside(dest, input));
		return !innerDestinations.some(dest => isInside(file, dest));
	}
}

function nearestFolderAbove(file: string): string {
	const parent = path.dirname(file);
	const isFileSystemRoot = parent === file;
	if (isFileSystemRoot || statOf(parent)?.isDirectory()) {
		return parent;
	}

	return nearestFolderAbove(parent);
}
