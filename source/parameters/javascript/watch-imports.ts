import {statOf} from '../../files/real-path.js';
import {ImportHook} from './import-hook.js';
import {forgetRequired, hookRequire} from './require-hook.js';

// Node's module caches belong to the process, and so does what is known about them.
let importHook: ImportHook | undefined;
let runCount = 0;
const loadedFiles = new Set<string>();

/**
 * For one run of `--watch`: makes scripts load the user's modules anew, and tells which files those are. The scripts of
 * one run share their modules, as they do without `--watch`.
 */
export class ImportWatcher {
	readonly #importHook: ImportHook;
	readonly #run: number;
	readonly #onFile: (file: string) => void;

	constructor(onFile: (file: string) => void) {
		importHook ??= new ImportHook();
		runCount += 1;
		this.#importHook = importHook;
		this.#run = runCount;
		this.#onFile = onFile;

		// Imports that were under way when the last run failed have been reported since.
		this.#noteImports();
		forgetRequired(loadedFiles);
	}

	/** Runs a script. Its modules are reported even if it fails, since a change to one of them may mend it. */
	async follow<Result>(runScript: () => Promise<Result>): Promise<Result> {
		const unhookRequire = hookRequire(this.#run, file => this.#note(file));
		this.#importHook.start(this.#run);
		try {
			return await runScript();
		} finally {
			this.#importHook.stop();
			unhookRequire();
			this.#noteImports();
		}
	}

	#noteImports(): void {
		for (const file of this.#importHook.takeFiles()) {
			this.#note(file);
		}
	}

	#note(file: string): void {
		// A specifier may name a folder, and watching that would start a run for every file in it.
		if (!statOf(file)?.isDirectory()) {
			loadedFiles.add(file);
			this.#onFile(file);
		}
	}
}
