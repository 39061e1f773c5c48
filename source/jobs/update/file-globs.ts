import {nameAndParents} from '../../core/paths.js';
import type {Problems} from '../../core/problem.js';
import {matchPaths, type Matcher} from '../../files/globs.js';
import type {RecordEntry} from '../../record/record.js';
import type {RenderedPackage} from '../package/render-package.js';

type Globs = {readonly reset?: readonly string[]; readonly skip?: readonly string[]};

/** The globs of `--reset` and `--skip`, and the names in the run's packages that they may mean. */
export class FileGlobs {
	readonly isReset: Matcher;
	readonly #globs: Required<Globs>;
	/** What templates gave or give. A skipped glob counts too, since `--reset` may name it to take it back. */
	readonly #names = new Set<string>();

	constructor({reset = [], skip = []}: Globs, entries: readonly RecordEntry[]) {
		this.#globs = {reset, skip};
		for (const {snapshots, skipped = []} of entries) {
			this.#note([...snapshots.keys(), ...skipped]);
		}

		this.isReset = this.#match(reset);
	}

	readonly onRendered = ({tree}: RenderedPackage): void => {
		this.#note(tree.map(({name}) => name));
	};

	/** A glob that matches nothing was most likely written from the current folder, and not from the package's. */
	warnOfUnused(problems: Problems): void {
		for (const flag of ['reset', 'skip'] as const) {
			for (const glob of this.#globs[flag].filter(candidate => !this.#isUsed(candidate))) {
				problems.warn({
					code: flag === 'reset' ? 'unused-reset' : 'unused-skip',
					message: `--${flag} ${glob} matches no file of a template.`,
					hint: `Name the package, and write the glob from its folder: paramplate update FOLDER --${flag} src/index.ts`,
				});
			}
		}
	}

	#isUsed(glob: string): boolean {
		const matches = this.#match([glob]);
		return [...this.#names].some(name => matches(name));
	}

	/** A part of a glob that is the name of a file or folder, such as `[id]`, means it. */
	#match(globs: readonly string[]): Matcher {
		return matchPaths(globs, () => [...this.#names]);
	}

	#note(names: readonly string[]): void {
		// Most runs have no globs.
		if (this.#globs.reset.length === 0 && this.#globs.skip.length === 0) {
			return;
		}

		for (const name of names.flatMap(file => [...nameAndParents(file)])) {
			this.#names.add(name);
		}
	}
}
