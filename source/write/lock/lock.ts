import fs from 'node:fs';
import os from 'node:os';
import type {Pacer} from '../../core/pacing.js';
import {inputError} from '../../core/problem.js';
import {forbiddenPathProblem} from '../../core/windows-names.js';
import {closeClaim, createClaim, findClaims, identifyRoot, listScratch} from './lock-file.js';
import {blame, hasCode, succeeds, writeFailure} from '../failure.js';
import {makeFolders} from '../folders.js';
import {sleep} from '../rename-with-retry.js';
import {heartbeatMilliseconds, pollMilliseconds, Rivals} from './competing-locks.js';

/** How often a root may vanish under a waiting run, as it does when the run that created it fails. */
const vanishingsAllowed = 20;

/**
Keeps other runs out of one root.

A run makes a claim and then looks for other claims. Of two runs, at least the later one sees the other's,
withdraws its own and tries again, so no more than one goes on.
*/
export class Lock {
	readonly root: string;
	readonly #rivals: Rivals;
	readonly #createdFolders: string[] = [];
	#claim: string | undefined;
	/** Why no claim could be made, which matters only once there is something to write. */
	#obstacle: unknown;
	#heartbeat: NodeJS.Timeout | undefined;

	constructor(root: string) {
		this.root = root;
		this.#rivals = new Rivals(root);
	}

	/** Creates the root if it is missing, waits for other runs, and clears what ended ones left. */
	async acquire(pacer: Pacer): Promise<void> {
		let vanishings = 0;
		while (true) {
			try {
				if (await this.#tryToAcquire()) {
					break;
				}
			} catch (error) {
				if (hasCode(error, 'ENOENT') && vanishings++ < vanishingsAllowed) {
					this.#withdraw();
					continue;
				}

				throw blame(this.root, error, 'write to it');
			}

			await pacer.pause({stage: 'waiting', done: 0});
			// Uneven, so that two runs that withdrew for each other do not meet again.
			await sleep(pollMilliseconds * (0.5 + Math.random()));
		}

		this.#heartbeat = setInterval(() => this.#touch(new Date()), heartbeatMilliseconds).unref();
	}

	/** The path for a scratch folder in `home`, noted first so that the next run finds it if this one is killed. */
	declareScratch(home: string): string {
		if (this.#claim === undefined) {
			throw this.#obstacle;
		}

		try {
			return listScratch(this.#claim, this.root, home);
		} catch (error) {
			throw hasCode(error, 'ENOENT')
				? writeFailure(this.root, 'The lock on it was removed during this run.', 'Run the command again.')
				: error;
		}
	}

	/** Never throws, and is safe after an `acquire` that failed. */
	release({hasLeftovers, keepsRoot}: {readonly hasLeftovers: boolean; readonly keepsRoot: boolean}): void {
		clearInterval(this.#heartbeat);
		if (hasLeftovers) {
			this.#abandon();
		} else {
			this.#withdraw();
		}

		for (const folder of keepsRoot ? [] : this.#createdFolders.toReversed()) {
			succeeds(() => fs.rmdirSync(folder));
		}
	}

	async #tryToAcquire(): Promise<boolean> {
		if (!fs.existsSync(this.root)) {
			const forbiddenName = forbiddenPathProblem(this.root);
			if (forbiddenName) {
				throw inputError(forbiddenName);
			}

			makeFolders(this.root, this.#createdFolders);
		}

		// Looking before claiming frees the room that a killed run took, and keeps waiting runs out of each other's way.
		const rootId = identifyRoot(this.root);
		if (await this.#hasRival(this.root, rootId)) {
			return false;
		}

		const folder = this.#makeClaim(rootId);
		if (folder !== undefined && (await this.#hasRival(folder, rootId))) {
			this.#withdraw();
			return false;
		}

		return true;
	}

	/** Returns the folder that took the claim, if any did. */
	#makeClaim(rootId: string): string | undefined {
		try {
			this.#claim = createClaim(this.root, rootId);
			return this.root;
		} catch (error) {
			if (hasCode(error, 'ENOENT')) {
				throw error;
			}

			this.#obstacle = error;
		}

		// A root that is read-only may still hold folders that are not.
		const elsewhere = os.tmpdir();
		const isClaimed =
			hasCode(this.#obstacle, 'EACCES', 'EPERM', 'EROFS') &&
			succeeds(() => {
				this.#claim = createClaim(elsewhere, rootId);
			});
		return isClaimed ? elsewhere : undefined;
	}

	async #hasRival(folder: string, rootId: string): Promise<boolean> {
		const claims = findClaims(folder).filter(
			claim => claim.file !== this.#claim && (folder === this.root || claim.rootId === rootId),
		);
		return this.#rivals.isAnyActive(claims, rootId);
	}

	#withdraw(): void {
		const claim = this.#claim;
		if (claim !== undefined) {
			closeClaim(claim);
		}

		if (claim !== undefined && !succeeds(() => fs.unlinkSync(claim))) {
			this.#abandon();
		}

		this.#claim = undefined;
	}

	/** Leaves the claim for the next run to clear, with the time zero to show that it need not wait for this process. */
	#abandon(): void {
		if (this.#claim !== undefined) {
			closeClaim(this.#claim);
		}

		this.#touch(new Date(0));
	}

	#touch(time: Date): void {
		const claim = this.#claim;
		if (claim !== undefined) {
			succeeds(() => fs.utimesSync(claim, time, time));
		}
	}
}
