import fs from 'node:fs';
import os from 'node:os';
import {hasCode} from '../failure.js';

/** The process that made a lock. Its pid is not enough, because another may have the same one later or elsewhere. */
export type LockOwner = {
	/** Equal for processes that see the same pids: those of one host and, on Linux, of one boot and one container. */
	readonly systemId: string;
	readonly pid: number;
	/** When the process started, as `/proc` gives it. Without `/proc` it is `0`. */
	readonly startTime: string;
};

type ProcStatus = {readonly isZombie: boolean; readonly startTime: string};

const unknownStartTime = '0';

let currentProcess: LockOwner | undefined;

export function thisProcess(): LockOwner {
	currentProcess ??= {
		systemId: shortHash(describeSystem()),
		pid: process.pid,
		startTime: readProcStatus(process.pid)?.startTime ?? unknownStartTime,
	};
	return currentProcess;
}

/** Whether a lock's owner is still running, as far as the system can tell at once. */
export function stateOfOwner({systemId, pid, startTime}: LockOwner): 'running' | 'ended' | 'unknown' {
	if (systemId !== thisProcess().systemId) {
		return 'unknown';
	}

	if (!isPidInUse(pid)) {
		return 'ended';
	}

	const status = startTime === unknownStartTime ? undefined : readProcStatus(pid);
	if (!status) {
		return 'unknown';
	}

	const isPidReused = status.startTime !== startTime;
	return status.isZombie || isPidReused ? 'ended' : 'running';
}

function isPidInUse(pid: number): boolean {
	try {
		// Signal 0 only asks whether the process exists.
		process.kill(pid, 0);
		return true;
	} catch (error) {
		return !hasCode(error, 'ESRCH');
	}
}

function describeSystem(): string {
	try {
		const bootId = fs.readFileSync('/proc/sys/kernel/random/boot_id', 'utf8');
		const pidNamespace = fs.readlinkSync('/proc/self/ns/pid');
		return bootId + pidNamespace;
	} catch {
		return os.hostname();
	}
}

function readProcStatus(pid: number): ProcStatus | undefined {
	try {
		// A sandbox may have pids of its own and yet show the /proc of its host, whose entries are other processes.
		if (fs.readlinkSync('/proc/self') !== String(process.pid)) {
			return undefined;
		}

		// The program's name is in parentheses and may hold spaces, so the fields are counted from its end.
		const line = fs.readFileSync(`/proc/${pid}/stat`, 'utf8');
		const fields = line.slice(line.lastIndexOf(')') + 2).split(' ');
		return {isZombie: fields[0] === 'Z', startTime: fields[19] ?? unknownStartTime};
	} catch {
		return undefined;
	}
}

/** This is 64-bit FNV-1a. Loading `node:crypto` would take longer than all the writing of a small run. */
function shortHash(text: string): string {
	const offsetBasis = 0xcb_f2_9c_e4_84_22_23_25n;
	const prime = 0x1_00_00_00_01_b3n;
	let hash = offsetBasis;
	for (const byte of Buffer.from(text)) {
		hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * prime);
	}

	return hash.toString(36);
}
