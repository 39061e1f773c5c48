import path from 'node:path';
import {displayPath} from '../core/display-path.js';
import type {Output} from '../core/output.js';
import {isInside, joinName, relativePath} from '../core/paths.js';
import {inputError} from '../core/problem.js';
import {isScalar} from '../core/value.js';
import type {Scope} from '../template/index.js';
import type {KeptLink} from './template-folder.js';

/** Where the outputs go, for the one thing that depends on it. A package's scope tells it, as `@dest`. */
type Destination = {readonly destination?: string; readonly scope: Scope};

/** A link under `link: keep` ends where the template's does, however deep the package lies. */
export function keptLinkOutput(file: string, {target, root}: KeptLink, name: string, where: Destination): Output {
	const dest = where.scope.get(['@dest']);
	const folder = where.destination ?? path.resolve(root, dest && isScalar(dest) ? dest.text : '.');
	const link = joinName(folder, name);
	if (isInside(target, link)) {
		throw inputError({
			code: 'bad-link',
			message: `This link would take the place of ${displayPath(link)}, which it leads to.`,
			file: displayPath(file),
		});
	}

	return {name, source: file, entry: {kind: 'link', target: relativePath(path.dirname(link), target)}};
}
