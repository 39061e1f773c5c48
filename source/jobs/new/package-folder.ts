import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {whyUnsafeName, isInside, isRecordName, isReservedName, relativePath} from '../../core/paths.js';
import {inputError, type Problems} from '../../core/problem.js';
import {describeValue} from '../../core/value.js';
import {Fields} from '../../manifest/fields.js';
import type {Parameters} from '../../parameters/parameters.js';
import {destinationFolder} from '../write-tree.js';
import type {LoadedTemplate} from '../templates/template-loader.js';

export type Whereabouts = {
	readonly template: LoadedTemplate;
	/** The workspace root. */
	readonly root: string;
	/** What the user typed, which wins over the manifest. */
	readonly dest: string | undefined;
};

/** The real path of the folder for a new package. Gives nothing if the manifest's `dest` cannot be rendered. */
export function packageFolder(
	whereabouts: Whereabouts,
	parameters: Parameters,
	problems: Problems,
): string | undefined {
	const {template, root, dest} = whereabouts;
	const given = dest ?? fromManifest(whereabouts, parameters, problems);
	const folder = given === undefined ? undefined : destinationFolder(given);
	if (folder === undefined) {
		return undefined;
	}

	const reserved = relativePath(root, folder)
		.split('/')
		.find(part => isReservedName(part) || isRecordName(part));
	const isInTemplate = isInside(folder, template.folder);
	const leavesWorkspace = dest === undefined && !isInside(folder, root);
	if (reserved !== undefined || isInTemplate || leavesWorkspace) {
		const where = reserved ?? (isInTemplate ? 'its own template' : 'a link that leads out of the workspace');
		throw inputError({
			code: 'bad-name',
			message: `A package cannot be made inside ${where}.`,
			file: displayPath(folder),
		});
	}

	return folder;
}

function fromManifest(
	{template: {manifest}, root}: Whereabouts,
	parameters: Parameters,
	problems: Problems,
): string | undefined {
	const written = manifest?.dest && {...manifest.dest, text: manifest.dest.text.replace(/\/+$/, '')};
	const rendered =
		manifest && written && new Fields(manifest, problems, parameters.expands).text(written, parameters.uncheckedScope);
	if (!rendered) {
		return undefined;
	}

	const name = rendered.text
		.split('/')
		.filter(part => part !== '.')
		.join('/');
	const cause = rendered.secret
		? 'would show a secret'
		: name === '' && rendered.text !== ''
			? undefined
			: whyUnsafeName(name);
	if (cause !== undefined) {
		throw inputError({
			code: 'bad-name',
			message: `dest becomes ${describeValue(rendered)}, which ${cause}.`,
			...rendered.origin,
		});
	}

	return path.join(root, name);
}
