import fs from 'node:fs';
import path from 'node:path';
import {transact} from '../../source/write/transaction.js';

export const file = (text, mode = 0o666) => ({kind: 'file', content: Buffer.from(text), mode});
export const copy = (source, mode = 0o666) => ({
	kind: 'file',
	content: {copyOf: source, size: fs.statSync(source).size},
	mode,
});
export const link = target => ({kind: 'link', target});
export const folder = (mode = 0o777) => ({kind: 'folder', mode});

/** The changes that give each name its entry: text for a file, or null to delete it. */
export function changesFor(root, entries) {
	return Object.entries(entries).map(([name, entry]) => ({
		path: path.join(root, name),
		before: existing(path.join(root, name)),
		after: typeof entry === 'string' ? file(entry) : (entry ?? undefined),
		isRecord: name.endsWith('record'),
	}));
}

export const write = async (root, entries, supervision?) =>
	transact([root], async () => ({changes: changesFor(root, entries)}), supervision);

function existing(name) {
	let stats;
	try {
		stats = fs.lstatSync(name);
	} catch {
		return undefined;
	}

	if (stats.isFile()) {
		return {kind: 'file', size: stats.size, mode: stats.mode & 0o7777, uid: stats.uid, gid: stats.gid};
	}

	return stats.isDirectory() ? {kind: 'folder'} : {kind: 'link', target: fs.readlinkSync(name)};
}

export const systemError = code => Object.assign(new Error(`${code}: made to fail, call 'staged'`), {code});

/** Makes this process look as it does on macOS and Windows, which have no `/proc`. */
export function hideProc() {
	for (const name of ['readFileSync', 'readlinkSync']) {
		const original = fs[name];
		fs[name] = (target, ...rest) => {
			if (String(target).startsWith('/proc/')) {
				throw systemError('ENOENT');
			}

			return original(target, ...rest);
		};
	}
}

const calls = Object.keys(fs).filter(name => name.endsWith('Sync') && name !== 'existsSync' && name !== 'realpathSync');

/** Runs an action, and calls `spy` before each of its file-system calls, but not those that Node makes inside them. */
export async function intercept(spy, action) {
	const originals = Object.fromEntries(calls.map(name => [name, fs[name]]));
	let isInsideCall = false;
	for (const name of calls) {
		fs[name] = (...parameters) => {
			if (isInsideCall) {
				return originals[name](...parameters);
			}

			isInsideCall = true;
			try {
				spy(name, ...parameters);
				return originals[name](...parameters);
			} finally {
				isInsideCall = false;
			}
		};
	}

	try {
		return await action();
	} finally {
		Object.assign(fs, originals);
	}
}
