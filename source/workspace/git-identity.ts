import {childProcessLibrary} from '../core/libraries.js';

/**
 * `user.name` or `user.email` as git has it for the current folder, or nothing if it is not set or there is no git.
 * This waits for git, because a tag asks for it in the middle of a render.
 */
export function gitIdentity(key: 'name' | 'email'): string | undefined {
	const options = {encoding: 'utf8', stdio: 'pipe', timeout: 10_000} as const;
	const {status, stdout} = childProcessLibrary().spawnSync('git', ['config', '--get', `user.${key}`], options);
	return status === 0 && stdout.trim() !== '' ? stdout.trim() : undefined;
}
