// A journal lists the steps of an update before the first is taken, so that the next run can deal with a killed one.
// It lies beside its lock file, and is removed as soon as the update is complete or rolled back.

import fs from 'node:fs';
import path from 'node:path';
import {workFilePrefix} from '../../core/change.js';
import {cryptoLibrary} from '../../core/libraries.js';
import {isInside, relativePath} from '../../core/paths.js';
import {sha256Of} from '../../files/sha256.js';
import {journalPathOf} from '../lock/lock-file.js';
import type {CommitStep} from '../staging.js';

export type JournalStep = {
	readonly path: string;
	/** The fingerprints of what the step finds, and of what it leaves. */
	readonly before: string;
	readonly after: string;
	/** Where the new entry waits until the step is taken. A deletion has none. */
	readonly staged?: string;
	/** Where the step keeps the old file or link. */
	readonly backup?: string;
};

const chunk = Buffer.allocUnsafeSlow(256 * 1024);

export const nothing = 'nothing';

/** Stands for a folder that is to be removed. What it holds has steps of its own. */
export const anyFolder = 'folder';

export function journalStepFor({path: file, before, staged, backup}: CommitStep): JournalStep {
	return {
		path: file,
		before: before?.kind === 'folder' ? anyFolder : fingerprintOf(file),
		after: staged ? fingerprintOf(staged.path) : nothing,
		staged: staged?.path,
		backup,
	};
}

/** Tells one content from another, also after the folder was moved or copied. */
export function fingerprintOf(file: string): string {
	const stats = fs.lstatSync(file, {throwIfNoEntry: false});
	if (!stats) {
		return nothing;
	}

	if (stats.isSymbolicLink()) {
		return `link ${fs.readlinkSync(file)}`;
	}

	if (stats.isDirectory()) {
		const names = fs.readdirSync(file).filter(name => !name.startsWith(workFilePrefix));
		const entries = names.sort().map(name => [name, fingerprintOf(path.join(file, name))]);
		return `${anyFolder} ${sha256Of(JSON.stringify(entries))}`;
	}

	return stats.isFile() ? `file ${stats.mode & 0o100} ${hashOfFile(file)}` : 'special';
}

/** A failure stays an error of the system, so that the caller can name the user's file instead of a staged one. */
function hashOfFile(file: string): string {
	const hash = cryptoLibrary().createHash('sha256');
	const descriptor = fs.openSync(file, 'r');
	try {
		for (let length = fs.readSync(descriptor, chunk); length > 0; length = fs.readSync(descriptor, chunk)) {
			hash.update(chunk.subarray(0, length));
		}
	} finally {
		fs.closeSync(descriptor);
	}

	return hash.digest('hex');
}

export function writeJournal(lockFile: string, root: string, steps: readonly JournalStep[]): void {
	const portableSteps = steps.map(step => mapPaths(step, file => relativePath(root, file)));
	fs.writeFileSync(journalPathOf(lockFile), JSON.stringify(portableSteps), {flag: 'wx', mode: 0o600});
}

/** Gives no steps for a journal that is cut short, since its run was killed before it took any. */
export function readJournal(lockFile: string, root: string): JournalStep[] {
	const parsed = parseJson(fs.readFileSync(journalPathOf(lockFile), 'utf8'));
	if (!Array.isArray(parsed) || !parsed.every(step => isJournalStep(step))) {
		return [];
	}

	// Anyone may have written a journal, so it may only move things between the root and its own run's scratch folders.
	const steps = parsed.map(step => mapPaths(step, name => path.resolve(root, name)));
	const isInRoot = (file: string): boolean => file !== root && isInside(file, root);
	const isScratch = (file: string | undefined): boolean =>
		file === undefined || (isInRoot(file) && path.basename(path.dirname(file)).startsWith(path.basename(lockFile)));
	return steps.every(step => isInRoot(step.path) && isScratch(step.staged) && isScratch(step.backup)) ? steps : [];
}

function mapPaths(step: JournalStep, convert: (file: string) => string): JournalStep {
	const {path: file, staged, backup} = step;
	return {...step, path: convert(file), staged: staged && convert(staged), backup: backup && convert(backup)};
}

function parseJson(text: string): unknown {
	try {
		return JSON.parse(text);
	} catch {
		return undefined;
	}
}

function isJournalStep(value: unknown): value is JournalStep {
	if (typeof value !== 'object' || value === null) {
		return false;
	}

	const {path: file, before, after, staged = '', backup = ''}: Record<string, unknown> = {...value};
	return [file, before, after, staged, backup].every(field => typeof field === 'string');
}
