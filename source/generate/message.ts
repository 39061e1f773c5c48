import type {Problems} from '../core/problem.js';
import {hiddenText} from '../core/value.js';
import {Fields} from '../manifest/fields.js';
import type {Manifest} from '../manifest/manifest.js';
import type {Scope} from '../template/index.js';

/** Renders the manifest's `message` for a terminal, so without secrets. Gives nothing if there is nothing to print. */
export function generateMessage(manifest: Manifest | undefined, scope: Scope, problems: Problems): string | undefined {
	const message = manifest?.message && new Fields(manifest, problems).text(manifest.message, scope);
	if (!message) {
		return undefined;
	}

	const shown = message.secret ? (message.redacted ?? hiddenText) : message.text;
	return shown.trimEnd() || undefined;
}
