import Module from 'node:module';
import {fileURLToPath} from 'node:url';
import {MessageChannel, receiveMessageOnPort, type MessagePort} from 'node:worker_threads';

/**
 * A `resolve` hook that posts the URL of each of the user's modules, and adds the number of the run to it. Node keeps
 * an ES module for as long as the process lives, so only a new URL makes it read the file again.
 *
 * It is text because Node loads hooks on a thread of their own, from a URL, and a bundle has no file to point to.
 */
const hookSource = `
let port, activeRun;

export function initialize(data) {
	({port, activeRun} = data);
}

const isUsersFile = url => url?.startsWith('file:') && !url.includes('/node_modules/');

export async function resolve(specifier, context, nextResolve) {
	// When one import fails, its siblings are still being resolved after the script has ended.
	const runOfParent = /[?&]paramplate-run=(\\d+)/.exec(context.parentURL ?? '')?.[1];
	const run = Number(runOfParent ?? Atomics.load(activeRun, 0));
	if (run === 0) {
		return nextResolve(specifier, context);
	}

	let resolved;
	try {
		resolved = await nextResolve(specifier, context);
	} catch (error) {
		if (isUsersFile(error?.url)) {
			port.postMessage(error.url);
		}

		throw error;
	}

	if (!isUsersFile(resolved.url)) {
		return resolved;
	}

	port.postMessage(resolved.url);
	const url = new URL(resolved.url);
	url.searchParams.set('paramplate-run', run);
	return {...resolved, url: url.href};
}
`;

/** Follows `import` statements and calls. Node cannot remove a hook, so a process needs only one of these. */
export class ImportHook {
	readonly #port: MessagePort;
	/** Shared with the hook's thread. It is 0 while no script runs, so that our own imports are left alone. */
	readonly #activeRun = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));

	constructor() {
		const {port1, port2} = new MessageChannel();
		this.#port = port1;
		// Before Node 20.6 there are no hooks, and only `require` is followed.
		Module.register?.(`data:text/javascript,${encodeURIComponent(hookSource)}`, {
			data: {port: port2, activeRun: this.#activeRun},
			transferList: [port2],
		});
	}

	/** Modules that are imported under the same number share one instance. */
	start(run: number): void {
		Atomics.store(this.#activeRun, 0, run);
	}

	stop(): void {
		Atomics.store(this.#activeRun, 0, 0);
	}

	/** The files that were imported since the last call, or that an import looked for in vain. */
	takeFiles(): string[] {
		const files: string[] = [];
		for (let entry = receiveMessageOnPort(this.#port); entry; entry = receiveMessageOnPort(this.#port)) {
			files.push(fileURLToPath(String(entry.message)));
		}

		return files;
	}
}
