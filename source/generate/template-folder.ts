import path from 'node:path';
import {displayPath} from '../core/display-path.js';
import type {Pacer} from '../core/pacing.js';
import {isInside, isReservedName, lastPartOf, relativePath, staysInside} from '../core/paths.js';
import {Problems, ignoringProblems, inputError} from '../core/problem.js';
import {readBriefly, regularFile, type RegularFile} from '../files/read.js';
import {readLink, realPath, statOf} from '../files/real-path.js';
import {smallFileBytes} from '../text/shared-buffers.js';
import {kindOf, walk, type Found} from '../files/walk.js';
import type {Manifest} from '../manifest/manifest.js';
import type {EngineSettings} from '../template/index.js';
import type {Extension} from './extension.js';

/** Where a link points, if that is inside the template. */
export type TemplateLink = {
	/** The target's name in the template. */
	readonly name: string;
	/** The target as the link spells it. */
	readonly written: string;
};

/** A link under `link: keep`. */
export type KeptLink = {
	/** The target as the link spells it. */
	readonly written: string;
	/** The absolute path that it leads to from the template, if anything is there. */
	readonly target?: string;
	/** The workspace root. */
	readonly root: string;
};

/** A template that another one extends, directly or not. */
export type Base = {
	/** A real path. */
	readonly folder: string;
	/** How its files are rendered: with its own delimiters, and the partials and filters of the whole template. */
	readonly settings: EngineSettings;
	/** Its own manifest, without what it inherits. */
	readonly manifest?: Manifest;
};

/** A file, folder or link of a template. A link that leads out and is not kept is listed as what it leads to. */
export type TemplateFile = Found & {
	readonly link?: TemplateLink;
	readonly keptLink?: KeptLink;
	/** The base that it is inherited from. Its name starts at that one's folder. */
	readonly base?: Base;
	/** What `preload` found out about a file. */
	readonly loaded?: RegularFile;
};

type ListOptions = {
	readonly skips: (name: string, file: string) => boolean;
	readonly extension: Extension;
	/** The folder is rendered onto itself, so only its templates are listed. */
	readonly isInPlace?: boolean;
	/** Which links that lead out of the folder stay links, and the workspace root, inside which they must end. */
	readonly keptLinks?: {readonly matches: (name: string) => boolean; readonly root: string};
	readonly pacer: Pacer;
	readonly problems: Problems;
	/** Called with each path outside the folder that a link brings in. */
	readonly onInput?: (file: string) => void;
};

/** A `..` that follows a name, as in `a/../b`. */
const parentAfterNamePattern = /[^./][^/]*\/\.\.(?:\/|$)/;

/** Lists everything in a template's folder, with each folder before what it holds. `root` is a real path. */
export async function listTemplateFiles(root: string, options: ListOptions): Promise<TemplateFile[]> {
	const {skips, extension, isInPlace, keptLinks, pacer, problems, onInput} = options;
	const files: TemplateFile[] = [];

	/** `prefix` is the folder's name in the template, and `followedLinks` are the links that led to it. */
	async function addFolder(folder: string, prefix: string, followedLinks: readonly string[]): Promise<void> {
		const isSkipped = (name: string, file: string): boolean =>
			isReservedName(lastPartOf(name)) || skips(prefix + name, file);
		for (const found of await walk(folder, isSkipped, pacer)) {
			const entry = prefix === '' ? found : {...found, name: prefix + found.name};
			if (isInPlace && entry.kind !== 'folder' && !extension.isTemplateName(entry.name)) {
				continue;
			}

			if (entry.kind === 'link') {
				await addLink(entry, followedLinks).catch((error: unknown) => problems.absorb(error));
			} else {
				add(entry);
			}
		}
	}

	function add(entry: Found): void {
		if (entry.kind === 'special') {
			problems.warn({
				code: 'special-file',
				message: 'This is a pipe, a socket or a device, so it is left out.',
				file: displayPath(entry.file),
			});
		} else {
			files.push(entry);
		}
	}

	async function addLink(link: Found, followedLinks: readonly string[]): Promise<void> {
		const written = readLink(link.file);
		const target = linkTarget(link.file, written, root);
		// `a.pp -> b` asks for b to be rendered, which a link to b would not do.
		const rendersTarget =
			extension.isTemplateName(link.name) && !extension.isTemplateName(target) && statOf(target)?.isFile();
		if (isInside(target, root) && !rendersTarget) {
			files.push({...link, link: {name: relativePath(root, target), written}});
			return;
		}

		if (keptLinks?.matches(link.name) && !isInside(target, root)) {
			files.push({...link, keptLink: keptLinkTo(link.file, written, keptLinks.root)});
			return;
		}

		const stats = statOf(target);
		if (!stats) {
			throw badLink(link, `${written}, which does not exist`);
		}

		const chain = [...followedLinks, link.file];
		if (chain.some(followed => isInside(followed, target))) {
			throw badLink(link, 'a folder that holds it');
		}

		if (skips(link.name, target)) {
			return;
		}

		onInput?.(target);
		if (stats.isDirectory()) {
			add({...link, kind: 'folder', folderMode: stats.mode & 0o777});
			await addFolder(target, `${link.name}/`, chain);
		} else {
			add({...link, kind: kindOf(stats)});
		}
	}

	await addFolder(root, '', []);
	return files;
}

/** The path that a link names, if that is in the template. Otherwise the path where it ends up. */
function linkTarget(link: string, written: string, root: string): string {
	const named = path.resolve(path.dirname(link), written);
	// In `a/../b`, a may itself be a link, and then `..` does not lead where it seems to.
	return isInside(named, root) && !parentAfterNamePattern.test(written) ? named : realPath(link);
}

function keptLinkTo(link: string, written: string, root: string): KeptLink {
	return {written, root, target: statOf(link) && linkTarget(link, written, root)};
}

function badLink({file}: Found, destination: string): Error {
	return inputError({
		code: 'bad-link',
		message: `This link leads to ${destination}.`,
		hint: 'Remove it, or leave it out with --ignore.',
		file: displayPath(file),
	});
}

/** Reads a file once, for a template that is rendered many times. If that fails, it is reported only if it is used. */
export function preload(source: TemplateFile): TemplateFile {
	const loaded = source.kind === 'file' ? ignoringProblems(() => loadFile(source.file)) : undefined;
	return {...source, loaded};
}

/** Only a small file's bytes are kept in memory. */
function loadFile(file: string): RegularFile {
	const found = regularFile(file, 'file');
	if (found.size >= smallFileBytes) {
		return found;
	}

	// The bytes are copied, because the next read uses the same buffer.
	const bytes = Buffer.from(readBriefly(file, found.size, {name: 'file', limit: smallFileBytes}));
	return {...found, bytes};
}

/** Refuses links that lead out of a downloaded template. They would copy the user's own files into the package. */
export async function refuseLinksOut(root: string, pacer: Pacer): Promise<void> {
	const problems = new Problems();
	for (const {file, kind} of await walk(root, name => isReservedName(lastPartOf(name)), pacer)) {
		if (kind === 'link' && leadsOut(file, root)) {
			problems.error({
				code: 'bad-link',
				message: 'This link leads out of the template, which a downloaded one may not do.',
				file: displayPath(file),
			});
		}
	}

	problems.throwIfErrors();
}

/** Both the path that a link names and the one where it ends up must be inside. */
function leadsOut(link: string, root: string): boolean {
	const named = path.resolve(path.dirname(link), readLink(link));
	return [named, realPath(link)].some(target => !staysInside(target, root));
}
