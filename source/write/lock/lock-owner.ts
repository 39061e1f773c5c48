import fs from 'node:fs';
import os from 'node:os';
import {hasCode} from '../failure.js';

/** A process, told apart from one that has the same pid later or elsewhere. */
export type Holder = {
	/** Equal for processes that see the same pids: those of one host and, on Linux, one boot and one container. */
	readonly system: string;
	readonly pid: number;
	/** When it started, in the system's own terms, or `0` where the system does not say. */
	readonly start: string;
};

let self: Holder | undefined;

export function thisProcess(): Holder {
	self ??= {system: digest(describeSystem()), pid: process.pid, start: statusOf(process.pid)?.start ?? '0'};
	return self;
}

/** What the system can tell about a process. */
export function fateOf({system, pid, start}: Holder): 'running' | 'ended' | 'unknown' {
	if (system !== thisProcess().system) {
		return 'unknown';
	}

	try {
		// Signal 0 only asks whether the process exists.
		process.kill(pid, 0);
	} catch (error) {
		if (hasCode(error, 'ESRCH')) {
			return 'ended';
		}
	}

	const status = start === '0' ? undefined : statusOf(pid);
	if (!status) {
		return 'unknown';
	}

	return status.isZombie || status.start !== start ? 'ended' : 'running';
}

function describeSystem(): string {
	try {
		return fs.readFileSync('/proc/sys/kernel/random/boot_id', 'utf8') + fs.readlinkSync('/proc/self/ns/pid');
	} catch {
		return os.hostname();
	}
}

function statusOf(pid: number): {readonly isZombie: boolean; readonly start: string} | undefined {
	try {
		// A sandbox may have pids of its own and yet show the /proc of its host.
		if (fs.readlinkSync('/proc/self') !== String(process.pid)) {
			return undefined;
		}

		// The fields are counted from the end of the program's name, which may hold anything.
		const line = fs.readFileSync(`/proc/${pid}/stat`, 'utf8');
		const fields = line.slice(line.lastIndexOf(')') + 2).split(' ');
		return {isZombie: fields[0] === 'Z', start: fields[19] ?? '0'};
	} catch {
		return undefined;
	}
}

/** FNV-1a, because loading `node:crypto` takes longer than a small run's writing. */
function digest(text: string): string {
	let hash = 0xcb_f2_9c_e4_84_22_23_25n;
	for (const byte of Buffer.from(text)) {
		hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x1_00_00_00_01_b3n);
	}

	return hash.toString(36);
}
