/** A scheme with its host, or the `user@host:` of ssh's short form, and then the path. */
const urlParts = /^(\w+:\/\/[^/]*\/|[^/]{2,}?:(?!\/\/)|)(.*)$/s;

/**
 * The address of a submodule. As in git, `../other.git` starts at the address of the repository that holds it.
 * Gives nothing if it leads above that address's host.
 */
export function resolveSubmoduleUrl(written: string, parentUrl: string): string | undefined {
	if (!/^\.\.?\//.test(written)) {
		return written;
	}

	const [, host = '', parentPath = ''] = urlParts.exec(parentUrl) ?? [];
	const parts = parentPath.replace(/\/+$/, '').split('/');
	for (const part of written.split('/')) {
		if (part === '..' && parts.length === 0) {
			return undefined;
		}

		if (part === '..') {
			parts.pop();
		} else if (part !== '.' && part !== '') {
			parts.push(part);
		}
	}

	return host + parts.join('/');
}

/** Whether git takes an address for a repository on this machine. One letter before a colon is a Windows drive. */
export function isLocalUrl(url: string): boolean {
	return /^file:/i.test(url) || !/^[^/\\:]{2,}:/.test(url);
}
