import fs from 'node:fs';
import path from 'node:path';
import type {Change} from '../core/change.js';

/** More links than this in a row go round in a circle. */
const maxLinksFollowed = 40;

/**
 * Tells whether a new link will lead to a folder or to a file, which Windows must know when the link is made.
 * Node's own guess would be wrong: the link is made in a scratch folder, and its target may not be written yet.
 */
export class LinkTypes {
	readonly #changes: ReadonlyMap<string, Change>;
	/** The folders that will hold something that the run writes. */
	readonly #parentFolders = new Set<string>();

	constructor(changes: readonly Change[]) {
		this.#changes = new Map(changes.map(change => [change.path, change]));
		for (const change of changes) {
			if (change.after) {
				this.#addParentsOf(change.path);
			}
		}
	}

	of(link: string): 'dir' | 'file' {
		const target = this.#followPlannedLinks(link);
		return this.#willBeFolder(target) ? 'dir' : 'file';
	}

	#addParentsOf(file: string): void {
		for (let folder = path.dirname(file); !this.#parentFolders.has(folder); folder = path.dirname(folder)) {
			this.#parentFolders.add(folder);
		}
	}

	/** Where a path will lead, as far as the links that the run makes decide that. */
	#followPlannedLinks(start: string): string {
		let file = start;
		for (let followed = 0; followed < maxLinksFollowed; followed++) {
			const next = this.#followOneLink(file);
			if (next === undefined) {
				break;
			}

			file = next;
		}

		return file;
	}

	#followOneLink(file: string): string | undefined {
		for (let link = file; link !== path.dirname(link); link = path.dirname(link)) {
			const planned = this.#changes.get(link)?.after;
			if (planned?.kind === 'link') {
				return path.resolve(path.dirname(link), planned.target, path.relative(link, file));
			}
		}

		return undefined;
	}

	#willBeFolder(file: string): boolean {
		if (this.#parentFolders.has(file)) {
			return true;
		}

		const change = this.#changes.get(file);
		if (change) {
			return change.after?.kind === 'folder';
		}

		try {
			return fs.statSync(file).isDirectory();
		} catch {
			// A link that leads nowhere counts as one to a file, as it does for Node.
			return false;
		}
	}
}
