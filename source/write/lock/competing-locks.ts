import fs from 'node:fs';
import {abandonedHeartbeat, cleanUpStaleLock, type FoundLockFile, hasJournal} from './lock-file.js';
import {stateOfOwner, thisProcess} from './lock-owner.js';
import {isSilentOwnerAlive} from './silent-owner.js';

export const pollMilliseconds = 50;

/**
 * A lock whose owner cannot be looked up is stale after this many polls without a heartbeat: about 15 seconds.
 * Polls are counted instead of time, because a machine that wakes from sleep would find every lock stale.
 */
const maxSilentPolls = 300;

/** About 5 seconds. */
const pollsBetweenOwnerChecks = 100;

/** A heartbeat this old needs no waiting. It is more than the clocks of two hosts differ by. */
const maxHeartbeatAgeMilliseconds = 60 * 60 * 1000;

/** Tells the lock files of live runs from the stale ones that dead runs left in a root. */
export class CompetingLocks {
	/** The stale lock files that have a journal. Their scratch folders are needed to recover, so they are left. */
	readonly killedUpdates = new Set<string>();
	readonly #root: string;
	/** By lock file: the heartbeat that was seen last, and for how many polls it has not changed. */
	readonly #silences = new Map<string, {readonly heartbeat: number; readonly polls: number}>();

	constructor(root: string) {
		this.#root = root;
	}

	/** Cleans up the stale ones among these lock files, and tells whether any is live. Call it once for each poll. */
	async isAnyLive(lockFiles: readonly FoundLockFile[], rootId: string): Promise<boolean> {
		let isAnyLive = false;
		for (const lockFile of lockFiles) {
			const stats = fs.lstatSync(lockFile.path, {throwIfNoEntry: false});
			if (!stats?.isFile()) {
				continue;
			}

			if (await this.#isLive(lockFile, rootId, stats.mtimeMs)) {
				isAnyLive = true;
			} else if (hasJournal(lockFile.path)) {
				this.killedUpdates.add(lockFile.path);
			} else {
				cleanUpStaleLock(lockFile.path, this.#root);
			}
		}

		return isAnyLive;
	}

	async #isLive(lockFile: FoundLockFile, rootId: string, heartbeat: number): Promise<boolean> {
		const {owner} = lockFile;
		const ownerState = stateOfOwner(owner);
		if (ownerState === 'ended' || heartbeat === abandonedHeartbeat) {
			return false;
		}

		const silentPolls = this.#countSilentPolls(lockFile.path, heartbeat);
		const isOtherLocalProcess = owner.systemId === thisProcess().systemId && owner.pid !== process.pid;
		const isCopy = lockFile.rootId !== rootId;
		if (!isOtherLocalProcess || isCopy) {
			// That the owner is running cannot be known, or does not show that it uses this file. Only the heartbeat tells.
			return silentPolls < maxSilentPolls && Date.now() - heartbeat < maxHeartbeatAgeMilliseconds;
		}

		// A busy or suspended run has no heartbeat, and must keep its lock all the same.
		if (ownerState === 'running') {
			return true;
		}

		// The pid is in use, but perhaps by another program. Finding that out is slow, so it is done now and then.
		const isCheckDue = (silentPolls + 1) % pollsBetweenOwnerChecks === 0;
		return isCheckDue ? isSilentOwnerAlive(lockFile.path, owner.pid, heartbeat) : true;
	}

	#countSilentPolls(file: string, heartbeat: number): number {
		const last = this.#silences.get(file);
		const polls = last?.heartbeat === heartbeat ? last.polls + 1 : 0;
		this.#silences.set(file, {heartbeat, polls});
		return polls;
	}
}
