import fs from 'node:fs';
import {succeeds} from './failure.js';
import {abandonedHeartbeat, findLockFiles, type FoundLockFile, hasJournal} from './lock/lock-file.js';
import {stateOfOwner} from './lock/lock-owner.js';

/** Whether a killed update has left a root half changed. This takes no lock and changes nothing. */
export async function hasUnfinishedUpdate(root: string): Promise<boolean> {
	// A root that is missing or cannot be listed has none.
	const lockFiles: FoundLockFile[] = [];
	succeeds(() => lockFiles.push(...findLockFiles(root)));
	const killed = lockFiles.filter(lockFile => hasJournal(lockFile.path) && !isInUse(lockFile));
	if (killed.length === 0) {
		return false;
	}

	const {isComplete, readJournal} = await import('./recovery/index.js');
	return killed.some(({path}) => !isComplete(readJournal(path, root), root));
}

function isInUse({path, owner}: FoundLockFile): boolean {
	const heartbeat = fs.lstatSync(path, {throwIfNoEntry: false})?.mtimeMs;
	return stateOfOwner(owner) === 'running' && heartbeat !== abandonedHeartbeat;
}
