import fs from 'node:fs';
import path from 'node:path';
import {whyUnsafeName} from '../core/paths.js';
import {statOf} from '../files/real-path.js';
import {foldersUpFrom, templatesFolderName} from '../workspace/root.js';

/** A package's name, with or without a scope, and then perhaps a folder in it. */
const specifierPattern = /^(?<name>(?:@[\w.-]+\/)?[\w][\w.-]*)(?:\/(?<folder>.+?))?\/?$/;

const manifestPattern = /^paramplate\.(?:ya?ml|json)$/;

/**
 * The folder that `@acme/kit/lib` means, in the nearest `node_modules` that has that package. A package's `exports`
 * do not count, since they name files and a template is a folder.
 */
export function findInInstalledPackage(specifier: string, from: string): string | undefined {
	const {name, folder} = specifierPattern.exec(specifier)?.groups ?? {};
	if (name === undefined || whyUnsafeName(folder ?? name) !== undefined) {
		return undefined;
	}

	const candidates = foldersUpFrom(from).map(parent => path.join(parent, 'node_modules', name));
	const packageFolder = candidates.find(candidate => fs.existsSync(path.join(candidate, 'package.json')));
	if (packageFolder === undefined) {
		return undefined;
	}

	// Without this, a slip such as `new react` would copy that library and call it a package.
	if (folder === undefined) {
		return hasManifest(packageFolder) ? packageFolder : undefined;
	}

	// A package may keep its templates as a workspace does. Then a `lib` with no manifest is its own compiled code.
	const places = [path.join(packageFolder, templatesFolderName, folder), path.join(packageFolder, folder)];
	const existing = places.filter(place => statOf(place)?.isDirectory());
	return existing.findLast(place => hasManifest(place)) ?? existing[0];
}

function hasManifest(folder: string): boolean {
	return fs.readdirSync(folder).some(file => manifestPattern.test(file));
}
