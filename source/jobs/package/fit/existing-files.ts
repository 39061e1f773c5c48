import fs from 'node:fs';
import type {Entry} from '../../../core/change.js';
import {compareNames} from '../../../core/paths.js';
import {tryReading} from '../../../files/read.js';
import {Destination} from '../../../plan/destination.js';
import {asEntry} from '../../../plan/entries.js';
import {Plan} from '../../../plan/plan.js';

/** The files of a package that exists. Each is read once, and no link is followed out of the package. */
export class ExistingFiles {
	/** A real path. */
	readonly folder: string;
	readonly #destination: Destination;
	readonly #entries = new Map<string, Entry | undefined>();

	constructor(folder: string) {
		this.folder = folder;
		this.#destination = new Destination(folder, new Plan());
	}

	at(name: string): Entry | undefined {
		if (!this.#entries.has(name)) {
			const {path, before, obstacle} = this.#destination.targetFor(name, {kind: 'link'});
			const isReadable = before && (before.kind === 'folder' || !obstacle);
			this.#entries.set(name, isReadable ? asEntry(path, before) : undefined);
		}

		return this.#entries.get(name);
	}

	/** What a folder holds. The package's own folder has the empty name. */
	list(name: string): string[] {
		if (!this.#destination.hasFolder(name)) {
			return [];
		}

		const {path} = this.#destination.targetFor(name, {kind: 'folder'});
		return tryReading(path, 'folder', () => fs.readdirSync(path)).sort(compareNames);
	}
}
