import type {WorkspaceValues} from '../../parameters/built-ins.js';
import {gitIdentity} from '../../workspace/git-identity.js';
import {listPackages} from '../../workspace/list-packages.js';
import {workspaceRoot} from '../../workspace/root.js';

/** `@git` and `@packages` for one run. Each is found out on first use, and once for all packages. */
export function workspaceValues(): WorkspaceValues {
	const identity = new Map<string, string | undefined>();
	let packages: readonly string[] | undefined;
	return {
		git(key) {
			if (!identity.has(key)) {
				identity.set(key, gitIdentity(key));
			}

			return identity.get(key);
		},
		packages() {
			packages ??= listPackages(workspaceRoot());
			return packages;
		},
	};
}
