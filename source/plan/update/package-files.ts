import path from 'node:path';
import type {Entry} from '../../core/change.js';
import {displayPath} from '../../core/display-path.js';
import {differsInCaseOnly, foldName, lastPartOf, nameAndParents} from '../../core/paths.js';
import type {ProblemCode} from '../../core/problem-codes.js';
import type {Problems} from '../../core/problem.js';
import {isSameFile} from '../../files/real-path.js';
import {findConflictLines} from '../../merge/conflict-markers.js';
import type {Destination} from '../destination.js';
import {textIn} from '../entries.js';

/** Reads and changes a package's files by name. Changes go into the plan, and reading sees them. */
export class PackageFiles {
	readonly #destination: Destination;
	readonly #problems: Problems;
	/** The last part of each name that the template gave last time, by the folded name. Folders are included. */
	readonly #oldSpellings = new Map<string, string>();

	constructor(destination: Destination, problems: Problems) {
		this.#destination = destination;
		this.#problems = problems;
	}

	/** Two names of a file that exists give the same path, also if they differ in letter case. */
	pathOf(name: string): string {
		return this.#destination.at(name).path;
	}

	read(name: string): Entry | undefined {
		return this.#destination.plan.read(this.#destination.at(name));
	}

	put(name: string, entry: Entry, secret: boolean): void {
		const target = this.#destination.targetFor(name, entry);
		this.#destination.plan.put(target, entry, {secret});
		this.#followCaseChanges(name);
	}

	/** Tells `put` how the template spelled its names last time, so that it can follow a change of letter case. */
	rememberOldNames(names: Iterable<string>): void {
		for (const name of names) {
			for (const nameOrParent of nameAndParents(name)) {
				this.#oldSpellings.set(foldName(nameOrParent), lastPartOf(nameOrParent));
			}
		}
	}

	/** Also removes the folders that this leaves empty. */
	remove(name: string, secret: boolean): void {
		const {plan, root} = this.#destination;
		const target = this.#destination.at(name);
		plan.remove(target, {secret});
		plan.removeIfEmpty(path.dirname(target.path), root);
	}

	removeIfEmpty(folder: string): void {
		this.#destination.plan.removeIfEmpty(this.pathOf(folder), this.#destination.root);
	}

	/** Whether two names are one file here, as on macOS and Windows if they differ only in letter case. */
	isSameFileOnDisk(name: string, other: string): boolean {
		return foldName(name) === foldName(other) && isSameFile(this.pathOf(name), this.pathOf(other));
	}

	/** The first of `NAME.new`, `NAME.new2` and so on that is neither taken nor in the package. */
	freeNameBeside(name: string, taken: {readonly has: (name: string) => boolean}): string {
		for (let number = 1; ; number++) {
			const candidate = number === 1 ? `${name}.new` : `${name}.new${number}`;
			if (!taken.has(candidate) && !this.read(candidate)) {
				return candidate;
			}
		}
	}

	/** `keysByName` has the keys that clash, for the files of which they are known. */
	listAsConflicts(names: Iterable<string>, keysByName: ReadonlyMap<string, readonly string[]>): void {
		for (const name of names) {
			const lines = findConflictLines(textIn(this.read(name))?.text ?? '');
			this.#destination.plan.addConflict(this.pathOf(name), {keys: keysByName.get(name) ?? [], lines});
		}
	}

	warn(code: ProblemCode, name: string, message: string): void {
		this.#problems.warn({code, message, file: displayPath(this.pathOf(name))});
	}

	/** Only a change in the template counts. If the user has changed the case of a name, that is their edit. */
	#followCaseChanges(name: string): void {
		for (const nameOrParent of nameAndParents(name)) {
			const oldSpelling = this.#oldSpellings.get(foldName(nameOrParent));
			if (oldSpelling !== undefined && differsInCaseOnly(oldSpelling, lastPartOf(nameOrParent))) {
				this.#destination.plan.matchCase(this.#destination.at(nameOrParent));
			}
		}
	}
}
