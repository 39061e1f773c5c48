import fs from 'node:fs';
import os from 'node:os';
import {hasCode} from '../failure.js';

/** `UV_FS_O_EXLOCK` of libuv, which Node does not name. It opens a file only if nobody else has it open. */
const exclusiveOnWindows = 0x10_00_00_00;

/** Allows for coarse file times, and for the whole seconds that `ps` counts in. */
const clockToleranceMilliseconds = 5000;

/**
 * Decides, where there is no `/proc`, about a lock that has no heartbeat although its pid is in use. Either its run is
 * busy or suspended, or the run is dead and another program got the pid. In doubt the run counts as alive.
 */
export async function isSilentOwnerAlive(lockFile: string, pid: number, lastHeartbeat: number): Promise<boolean> {
	if (process.platform === 'win32') {
		return isOpenElsewhere(lockFile);
	}

	const status = await askPs(pid);
	if (status?.isZombie) {
		return false;
	}

	// A process that started after the last heartbeat did not give it. None is older than the last boot.
	const ageSeconds = status?.ageSeconds ?? os.uptime();
	const startTime = Date.now() - ageSeconds * 1000;
	return startTime <= lastHeartbeat + clockToleranceMilliseconds;
}

function isOpenElsewhere(file: string): boolean {
	try {
		fs.closeSync(fs.openSync(file, fs.constants.O_RDONLY | exclusiveOnWindows));
		return false;
	} catch (error) {
		return !hasCode(error, 'ENOENT');
	}
}

async function askPs(pid: number): Promise<{readonly isZombie: boolean; readonly ageSeconds: number} | undefined> {
	const {spawnSync} = await import('node:child_process');
	const result = spawnSync('ps', ['-o', 'stat=', '-o', 'etime=', '-p', String(pid)], {encoding: 'utf8', timeout: 5000});
	if (result.status !== 0) {
		return undefined;
	}

	// The line is a state and `[[days-]hours:]minutes:seconds`.
	const match = /^(\S+)\s+(?:(?:(\d+)-)?(\d+):)?(\d+):(\d+)$/.exec(result.stdout.trim());
	if (!match) {
		return undefined;
	}

	const [, state = '', days = 0, hours = 0, minutes, seconds] = match;
	return {
		isZombie: state.startsWith('Z'),
		ageSeconds: Number(days) * 86_400 + Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds),
	};
}
