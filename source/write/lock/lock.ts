import fs from 'node:fs';
import os from 'node:os';
import type {Pacer} from '../../core/pacing.js';
import {inputError, type ProblemDetails} from '../../core/problem.js';
import {forbiddenPathProblem} from '../../core/windows-names.js';
import type {RunStart} from '../changed-meanwhile.js';
import {asWriteFailure, hasCode, succeeds, writeFailure} from '../failure.js';
import {makeFolders, removeEmptyFolder} from '../folders.js';
import {sleep} from '../sleep.js';
import {CompetingLocks, pollMilliseconds} from './competing-locks.js';
import {cleanUpStaleLock, findLockFiles, hasJournal, identifyRoot, journalPathOf, OwnLockFile} from './lock-file.js';

const heartbeatMilliseconds = 1000;

/** How often a waiting run lets its root disappear, which happens when the run that created the root fails. */
const maxRootDisappearances = 20;

/**
 * Keeps other runs out of one root.
 *
 * A run creates its own lock file and then looks for others. Of two runs that do so at once, at least the later one
 * sees the other's file. It then removes its own and tries again, so no more than one goes on.
 */
export class Lock {
	readonly root: string;
	readonly #competitors: CompetingLocks;
	readonly #createdFolders: string[] = [];
	#lockFile: OwnLockFile | undefined;
	/** Why no lock file could be created. It is thrown only once there is something to write. */
	#creationError: unknown;
	#start: RunStart | undefined;
	#heartbeatTimer: NodeJS.Timeout | undefined;

	constructor(root: string) {
		this.root = root;
		this.#competitors = new CompetingLocks(root);
	}

	/** Creates the root if it is missing, waits for other runs, and cleans up what dead ones left. */
	async acquire(pacer: Pacer): Promise<void> {
		let disappearances = 0;
		while (true) {
			try {
				if (await this.#tryToAcquire()) {
					break;
				}
			} catch (error) {
				if (!hasCode(error, 'ENOENT') || disappearances >= maxRootDisappearances) {
					throw asWriteFailure(this.root, error, 'write to it');
				}

				disappearances++;
				this.#removeLockFile();
				continue;
			}

			await pacer.pause({stage: 'waiting', done: 0});
			// The wait is random, so that two runs that gave way to each other do not collide again.
			await sleep(pollMilliseconds * (0.5 + Math.random()));
		}

		this.#heartbeatTimer = setInterval(() => this.#lockFile?.setHeartbeat(Date.now()), heartbeatMilliseconds).unref();
	}

	/** The lock file, once it is acquired. A root in which none can be made has none. */
	get file(): string | undefined {
		return this.#lockFile?.path;
	}

	/** From when on a saved file stops the run. */
	get start(): RunStart | undefined {
		return this.#start;
	}

	/** Notes the time by the clock of the disk. What a recovery has moved before does not count as saved. */
	markStart(): void {
		if (!this.#lockFile) {
			return;
		}

		try {
			this.#lockFile.setHeartbeat(Date.now());
			this.#start = {onDisk: fs.lstatSync(this.#lockFile.path).ctimeMs, inProcess: Date.now()};
		} catch (error) {
			throw asWriteFailure(this.root, error, 'write to it');
		}
	}

	/** Undoes or finishes the updates that were killed in this root, and gives warnings. It needs the lock. */
	async recoverKilledUpdates(): Promise<ProblemDetails[]> {
		const warnings: ProblemDetails[] = [];
		// Another run may have recovered one while this run was waiting.
		for (const lockFile of [...this.#competitors.killedUpdates].filter(file => hasJournal(file))) {
			const {recoverKilledRun} = await import('../recovery/index.js');
			try {
				warnings.push(...(await recoverKilledRun(lockFile, this.root)));
				fs.unlinkSync(journalPathOf(lockFile));
			} catch (error) {
				throw asWriteFailure(this.root, error, 'recover the update that was killed in it');
			}

			cleanUpStaleLock(lockFile, this.root);
		}

		return warnings;
	}

	/** Tells whether the journal is gone. Once it is, no later run touches what this one did. */
	removeJournal(): boolean {
		const {file} = this;
		return file === undefined || succeeds(() => fs.rmSync(journalPathOf(file), {force: true}));
	}

	/** Returns the path for a scratch folder in `parent`. The lock file lists it, in case this run is killed. */
	registerScratchFolder(parent: string): string {
		if (!this.#lockFile) {
			throw this.#creationError;
		}

		try {
			return this.#lockFile.addScratchFolder(this.root, parent);
		} catch (error) {
			if (hasCode(error, 'ENOENT')) {
				throw writeFailure(this.root, 'The lock on it was removed during this run.', 'Run the command again.');
			}

			throw error;
		}
	}

	/** Never throws, and is safe after an `acquire` that failed. */
	release({hasLeftovers, keepsRoot}: {readonly hasLeftovers: boolean; readonly keepsRoot: boolean}): void {
		clearInterval(this.#heartbeatTimer);
		if (hasLeftovers) {
			this.#lockFile?.abandon();
		} else {
			this.#removeLockFile();
		}

		if (!keepsRoot) {
			for (const folder of this.#createdFolders.toReversed()) {
				removeEmptyFolder(folder);
			}
		}
	}

	async #tryToAcquire(): Promise<boolean> {
		if (!fs.existsSync(this.root)) {
			this.#createRoot();
		}

		// Looking first frees the disk space that a killed run took, and keeps waiting runs from blocking each other.
		const rootId = identifyRoot(this.root);
		if (await this.#hasCompetitor(this.root, rootId)) {
			return false;
		}

		const folder = this.#createLockFile(rootId);
		if (folder !== undefined && (await this.#hasCompetitor(folder, rootId))) {
			this.#removeLockFile();
			return false;
		}

		return true;
	}

	#createRoot(): void {
		const forbiddenName = forbiddenPathProblem(this.root);
		if (forbiddenName) {
			throw inputError(forbiddenName);
		}

		makeFolders(this.root, this.#createdFolders);
	}

	/** Returns the folder that the lock file is in, or nothing if none could be created. */
	#createLockFile(rootId: string): string | undefined {
		try {
			this.#lockFile = new OwnLockFile(this.root, rootId);
			return this.root;
		} catch (error) {
			if (hasCode(error, 'ENOENT')) {
				throw error;
			}

			this.#creationError = error;
		}

		const isRootReadOnly = hasCode(this.#creationError, 'EACCES', 'EPERM', 'EROFS');
		if (!isRootReadOnly) {
			return undefined;
		}

		// A read-only root may still hold folders that can be written, so it is locked from the temporary folder.
		const temporaryFolder = os.tmpdir();
		const isCreated = succeeds(() => {
			this.#lockFile = new OwnLockFile(temporaryFolder, rootId);
		});
		return isCreated ? temporaryFolder : undefined;
	}

	async #hasCompetitor(folder: string, rootId: string): Promise<boolean> {
		const others = findLockFiles(folder).filter(lockFile => lockFile.path !== this.#lockFile?.path);
		// The temporary folder also holds the lock files of other roots.
		const competitors = folder === this.root ? others : others.filter(lockFile => lockFile.rootId === rootId);
		return this.#competitors.isAnyLive(competitors, rootId);
	}

	#removeLockFile(): void {
		this.#lockFile?.remove();
		this.#lockFile = undefined;
	}
}
