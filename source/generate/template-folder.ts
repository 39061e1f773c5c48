import fs from 'node:fs';
import path from 'node:path';
import {displayPath} from '../core/display-path.js';
import type {Pacer} from '../core/pacing.js';
import {joinName, isInside, isReservedName, lastPartOf, relativePath, staysInside} from '../core/paths.js';
import {Problems} from '../core/problem.js';
import {readBriefly, regularFile, type RegularFile} from '../files/read.js';
import {realPath, statOf} from '../files/real-path.js';
import {smallFileBytes} from '../text/shared-buffers.js';
import {kindOf, walk, type Found} from '../files/walk.js';
import type {Extension} from './extension.js';

/** Something in a template's folder. A link that leads out of the folder is listed as what it leads to. */
export type TemplateFile = Found & {
	/** For a link: the name in the folder that it points at, and how it spells that. */
	readonly link?: {readonly name: string; readonly written: string};
	/** For a file: what an earlier look at it found. */
	readonly loaded?: RegularFile;
};

export type Listing = {
	readonly skips: (name: string, file: string) => boolean;
	readonly extension: Extension;
	/** Only templates will be used, so no other link is looked at. */
	readonly isInPlace?: boolean;
	readonly pacer: Pacer;
	readonly problems: Problems;
	/** Told of each place outside the folder that a link brings in. */
	readonly onInput?: (file: string) => void;
};

/** Everything in a template's folder, with each folder before what it holds. `root` is a real path. */
export async function listTemplateFiles(
	root: string,
	{skips, extension, isInPlace, pacer, problems, onInput}: Listing,
): Promise<TemplateFile[]> {
	const sources: TemplateFile[] = [];

	/** `visited` holds the links that were followed to get here. */
	async function list(folder: string, prefix: string, visited: readonly string[]): Promise<void> {
		for (const found of await walk(
			folder,
			(name, file) => isReservedName(lastPartOf(name)) || skips(prefix + name, file),
			pacer,
		)) {
			const source = prefix === '' ? found : {...found, name: prefix + found.name};
			if (isInPlace && source.kind !== 'folder' && !extension.isTemplateName(source.name)) {
				continue;
			}

			if (source.kind === 'link') {
				await problems.attemptAll([source], async link => addLink(link, visited));
			} else {
				add(source);
			}
		}
	}

	function add(source: TemplateFile): void {
		if (source.kind === 'special') {
			problems.warn({
				code: 'special-file',
				message: 'This is a pipe, a socket or a device, so it is left out.',
				file: displayPath(source.file),
			});
		} else {
			sources.push(source);
		}
	}

	async function addLink(source: Found, visited: readonly string[]): Promise<void> {
		const written = fs.readlinkSync(source.file);
		const named = path.resolve(path.dirname(source.file), written);
		// After a name that may itself be a link, `..` does not lead where it seems to.
		const target = isInside(named, root) && !/[^./][^/]*\/\.\.(?:\/|$)/.test(written) ? named : realPath(source.file);
		const makesTemplate =
			extension.isTemplateName(source.name) && !extension.isTemplateName(target) && statOf(target)?.isFile() === true;
		if (isInside(target, root) && !makesTemplate) {
			sources.push({...source, link: {name: relativePath(root, target), written}});
			return;
		}

		const stats = statOf(target);
		const chain = [...visited, source.file];
		if (!stats || chain.some(link => isInside(link, target))) {
			const cause = stats ? 'a folder that holds it' : `${written}, which does not exist`;
			problems.error({
				code: 'bad-link',
				message: `This link leads to ${cause}.`,
				hint: 'Remove it, or leave it out with --ignore.',
				file: displayPath(source.file),
			});
		} else if (!skips(source.name, target)) {
			onInput?.(target);
			add({...source, kind: kindOf(stats)});
			await (stats.isDirectory() ? list(target, `${source.name}/`, chain) : undefined);
		}
	}

	await list(root, '', []);
	return sources;
}

/** For a template that is rendered many times. A file that cannot be read is a problem only if it comes to be used. */
export function preload(source: TemplateFile): TemplateFile {
	const loaded =
		source.kind === 'file'
			? new Problems().attempt(() => withBytesIfSmall(regularFile(source.file, 'file')))
			: undefined;
	return {...source, loaded};
}

function withBytesIfSmall(found: RegularFile): RegularFile {
	return found.size < smallFileBytes
		? {...found, bytes: Buffer.from(readBriefly(found.file, found.size, {name: 'file', limit: smallFileBytes}))}
		: found;
}

/** For a template from elsewhere, which may read nothing outside its own folder. */
export async function refuseLinksOut(root: string, pacer: Pacer): Promise<void> {
	const problems = new Problems();
	for (const {name, kind} of await walk(root, found => isReservedName(lastPartOf(found)), pacer)) {
		const file = joinName(root, name);
		if (
			kind === 'link' &&
			![path.resolve(path.dirname(file), fs.readlinkSync(file)), realPath(file)].every(target =>
				staysInside(target, root),
			)
		) {
			problems.error({
				code: 'bad-link',
				message: 'This link leads out of the template, which a downloaded one may not do.',
				file: displayPath(file),
			});
		}
	}

	problems.throwIfErrors();
}
