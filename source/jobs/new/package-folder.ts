import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {isInside, isRecordName, isReservedName, relativePath, whyUnsafeName} from '../../core/paths.js';
import {inputError, type Problems} from '../../core/problem.js';
import {describeValue} from '../../core/value.js';
import {Fields} from '../../manifest/fields.js';
import type {Parameters} from '../../parameters/parameters.js';
import type {LoadedTemplate} from '../templates/load-template.js';
import {destinationFolder} from '../write-tree.js';

/** What decides where a new package goes, apart from its values. */
export type PackageLocation = {
	readonly template: LoadedTemplate;
	/** The workspace root. */
	readonly root: string;
	/** The folder that the user named, which wins over the manifest's `dest`. */
	readonly dest: string | undefined;
};

/** The real path of a new package's folder. Gives nothing if the manifest's `dest` cannot be rendered. */
export function packageFolder(
	location: PackageLocation,
	parameters: Parameters,
	problems: Problems,
): string | undefined {
	const dest = location.dest ?? renderManifestDest(location, parameters, problems);
	if (dest === undefined) {
		return undefined;
	}

	const folder = destinationFolder(dest);
	checkPackageFolder(folder, location);
	return folder;
}

/** Refuses a folder in which no package may be. */
export function checkPackageFolder(folder: string, location: PackageLocation): void {
	const forbiddenPlace = forbiddenPlaceAround(folder, location);
	if (forbiddenPlace !== undefined) {
		throw inputError({
			code: 'bad-name',
			message: `A package cannot be made inside ${forbiddenPlace}.`,
			file: displayPath(folder),
		});
	}
}

/** Names the place that the folder lies in, if no package may be made there. */
function forbiddenPlaceAround(folder: string, {template, root, dest}: PackageLocation): string | undefined {
	const parts = relativePath(root, folder).split('/');
	const reservedPart = parts.find(part => isReservedName(part) || isRecordName(part));
	if (reservedPart !== undefined) {
		return reservedPart;
	}

	if ([template, ...(template.bases ?? [])].some(layer => isInside(folder, layer.folder))) {
		return 'its own template';
	}

	// The user may name a folder outside the workspace, but a manifest may not lead there.
	const leavesWorkspace = dest === undefined && !isInside(folder, root);
	return leavesWorkspace ? 'a link that leads out of the workspace' : undefined;
}

function renderManifestDest(
	{template, root}: PackageLocation,
	parameters: Parameters,
	problems: Problems,
): string | undefined {
	const {manifest} = template;
	if (!manifest?.dest) {
		return undefined;
	}

	const withoutLastSlash = {...manifest.dest, text: manifest.dest.text.replace(/\/+$/, '')};
	const fields = new Fields(manifest, problems, parameters.expands);
	const rendered = fields.text(withoutLastSlash, parameters.uncheckedScope);
	if (!rendered) {
		return undefined;
	}

	const cause = rendered.secret ? 'would show a secret' : whyUnsafeDest(rendered.text);
	if (cause !== undefined) {
		throw inputError({
			code: 'bad-name',
			message: `dest becomes ${describeValue(rendered)}, which ${cause}.`,
			...rendered.origin,
		});
	}

	return path.join(root, withoutDotParts(rendered.text));
}

/** `.` is allowed, and means the workspace root. Empty text is not, since a value was most likely left blank. */
function whyUnsafeDest(dest: string): string | undefined {
	const name = withoutDotParts(dest);
	const isRoot = name === '' && dest !== '';
	return isRoot ? undefined : whyUnsafeName(name);
}

function withoutDotParts(name: string): string {
	const parts = name.split('/').filter(part => part !== '.');
	return parts.join('/');
}
