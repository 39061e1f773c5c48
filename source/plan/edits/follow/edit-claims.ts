import type {EditContent} from '../../../core/edit.js';
import type {Problem} from '../../../core/problem.js';
import {keyOf, recordedParts, type DataPart} from './data-parts.js';

/** What one edit of a package gives to a file. */
export type Claim = {
	/** An absolute path. */
	readonly file: string;
	readonly content: EditContent;
	/** An edit wrote it. Otherwise the user had it there before, or that is not known. */
	readonly isWritten: boolean;
};

/** The edits that one template makes for one package. */
export type Claimant = {
	/** The package's folder. */
	readonly folder: string;
	readonly source: string;
	readonly claims: readonly Claim[];
	/** The ids of its applied edits of which nothing is known, as under format 1. */
	readonly unknownIds: readonly string[];
};

/** Says which packages give a line or a value to a shared file, in constant time however many they are. */
export class EditClaims {
	/** The workspaces whose records have been read, each with the problems of that. */
	readonly problemsByRoot = new Map<string, readonly Problem[]>();
	readonly #byOwner = new Map<string, Claimant>();
	/** Built on first use, since most runs replace nothing. */
	#byKey: Map<string, Set<Claimant>> | undefined;
	readonly #lineCounts = new Set<number>();

	has({folder, source}: Pick<Claimant, 'folder' | 'source'>): boolean {
		return this.#byOwner.has(keyFrom(folder, source));
	}

	/** Takes the place of what was known of that package and template. */
	set(claimant: Claimant): void {
		const owner = keyFrom(claimant.folder, claimant.source);
		const previous = this.#byOwner.get(owner);
		this.#byOwner.set(owner, claimant);
		if (!this.#byKey) {
			return;
		}

		if (previous) {
			for (const key of this.#keysOf(previous)) {
				this.#byKey.get(key)?.delete(previous);
			}
		}

		this.#addTo(this.#byKey, claimant);
	}

	/** The folder of a package that gives this part or these lines, if there is one. */
	giverOf(file: string, given: DataPart | readonly string[]): string | undefined {
		return this.#folderAt(keyFrom('gives', file, keyOfGiven(given)));
	}

	/** Whether they are in the file because an edit wrote them. */
	isWritten(file: string, given: DataPart | readonly string[]): boolean {
		return this.#folderAt(keyFrom('wrote', file, keyOfGiven(given))) !== undefined;
	}

	/** The folder of a package that has applied this edit, but whose record does not say what that gave. */
	unknownGiverOf(id: string): string | undefined {
		return this.#folderAt(keyFrom('unknown', id));
	}

	/** The runs within these lines that some package gives as a whole, longest first. */
	givenRunsIn(file: string, lines: readonly string[]): string[][] {
		this.#index();
		const counts = [...this.#lineCounts].filter(count => count > 0 && count <= lines.length);
		const runs = counts
			.sort((left, right) => right - left)
			.flatMap(count => lines.slice(count - 1).map((_, start) => lines.slice(start, start + count)));
		return runs.filter(run => this.giverOf(file, run) !== undefined);
	}

	#folderAt(key: string): string | undefined {
		const [first] = this.#index().get(key) ?? [];
		return first?.folder;
	}

	#index(): Map<string, Set<Claimant>> {
		if (!this.#byKey) {
			this.#byKey = new Map();
			for (const claimant of this.#byOwner.values()) {
				this.#addTo(this.#byKey, claimant);
			}
		}

		return this.#byKey;
	}

	#addTo(index: Map<string, Set<Claimant>>, claimant: Claimant): void {
		for (const key of this.#keysOf(claimant)) {
			index.set(key, (index.get(key) ?? new Set<Claimant>()).add(claimant));
		}

		for (const {content} of claimant.claims) {
			this.#lineCounts.add(content.kind === 'insert' ? content.lines.length : 0);
		}
	}

	#keysOf({claims, unknownIds}: Claimant): string[] {
		const keys = unknownIds.map(id => keyFrom('unknown', id));
		for (const {file, content, isWritten} of claims) {
			const given = content.kind === 'insert' ? [content.lines] : recordedParts(content.data);
			const verbs = isWritten ? ['gives', 'wrote'] : ['gives'];
			keys.push(...verbs.flatMap(verb => given.map(one => keyFrom(verb, file, keyOfGiven(one)))));
		}

		return keys;
	}
}

function keyOfGiven(given: DataPart | readonly string[]): string {
	return 'path' in given ? keyOf(given) : given.map(line => line.trimEnd()).join('\n');
}

function keyFrom(...parts: string[]): string {
	return parts.join('\0');
}
