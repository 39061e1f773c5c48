import fs from 'node:fs';
import {type Claim, clearClaim} from './lock-file.js';
import {fateOf, thisProcess} from './lock-owner.js';
import {isSilentOwnerAlive} from './silent-owner.js';

export const heartbeatMilliseconds = 1000;

export const pollMilliseconds = 50;

/** About 15 seconds. Looks are counted instead of time, so that a machine that slept does not wake to find every run silent. */
const silentLooksAllowed = 300;

/** About 5 seconds. */
const looksBetweenChecks = 100;

/** More than the clocks of two hosts differ by. */
const longSilenceMilliseconds = 60 * 60 * 1000;

/** Tells the other runs on a root from the claims that ended runs left. */
export class Rivals {
	readonly #root: string;
	readonly #silences = new Map<string, {readonly heartbeat: number; readonly looks: number}>();

	constructor(root: string) {
		this.#root = root;
	}

	/** Whether any of the claims is in use. The others are cleared away. */
	async isAnyActive(claims: readonly Claim[], rootId: string): Promise<boolean> {
		let isAnyActive = false;
		for (const claim of claims) {
			const stats = fs.lstatSync(claim.file, {throwIfNoEntry: false});
			if (!stats?.isFile()) {
				continue;
			}

			if (await this.#isActive(claim, rootId, stats.mtimeMs)) {
				isAnyActive = true;
			} else {
				clearClaim(claim.file, this.#root);
			}
		}

		return isAnyActive;
	}

	async #isActive(claim: Claim, rootId: string, heartbeat: number): Promise<boolean> {
		const fate = fateOf(claim.holder);
		if (fate === 'ended' || heartbeat === 0) {
			return false;
		}

		// A run that is certainly there is waited for even while it is suspended. Any other must show signs of life.
		const isOtherLocalRun =
			claim.holder.system === thisProcess().system && claim.holder.pid !== process.pid && claim.rootId === rootId;
		if (fate === 'running' && isOtherLocalRun) {
			return true;
		}

		const last = this.#silences.get(claim.file);
		const looks = last?.heartbeat === heartbeat ? last.looks + 1 : 0;
		this.#silences.set(claim.file, {heartbeat, looks});
		if (isOtherLocalRun) {
			// Its pid is in use, but perhaps by another program. Finding that out is slow, so it is done now and then.
			const isCheckDue = looks % looksBetweenChecks === looksBetweenChecks - 1;
			return !isCheckDue || (await isSilentOwnerAlive(claim.file, claim.holder.pid, heartbeat));
		}

		return looks < silentLooksAllowed && Date.now() - heartbeat < longSilenceMilliseconds;
	}
}
