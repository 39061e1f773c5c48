import path from 'node:path';
import {displayPath} from '../core/display-path.js';
import type {Output} from '../core/output.js';
import {isInside, joinName, relativePath, staysInside} from '../core/paths.js';
import {inputError} from '../core/problem.js';
import {isScalar} from '../core/value.js';
import {realPath} from '../files/real-path.js';
import type {Scope} from '../template/index.js';
import type {KeptLink} from './template-folder.js';

/** Where the outputs go, for the one thing that depends on it. A package's scope tells it, as `@dest`. */
type Destination = {readonly destination?: string; readonly scope: Scope};

/**
 * A link under `link: keep` ends where the template's does, however deep the package lies. One that leads to nothing
 * from the template is meant to be followed from the package, and stays as it is written.
 */
export function keptLinkOutput(file: string, kept: KeptLink, name: string, where: Destination): Output {
	const {root} = kept;
	const dest = where.scope.get(['@dest']);
	const folder = where.destination ?? path.resolve(root, dest && isScalar(dest) ? dest.text : '.');
	const link = joinName(folder, name);
	const target = kept.target ?? path.resolve(path.dirname(link), kept.written);
	if (![target, realPath(target)].every(end => staysInside(end, root))) {
		throw inputError({
			code: 'bad-link',
			message: `A link that is kept must end in the workspace, but this one leads to ${displayPath(realPath(target))}.`,
			file: displayPath(file),
		});
	}

	if (isInside(target, link)) {
		throw inputError({
			code: 'bad-link',
			message: `This link would take the place of ${displayPath(link)}, which it leads to.`,
			file: displayPath(file),
		});
	}

	const spelling = kept.target === undefined ? kept.written : relativePath(path.dirname(link), target);
	return {name, source: file, entry: {kind: 'link', target: spelling}};
}
