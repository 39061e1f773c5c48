import fs from 'node:fs';
import path from 'node:path';
import {displayPath} from '../core/display-path.js';
import {didYouMean} from '../core/did-you-mean.js';
import {whyUnsafeName} from '../core/paths.js';
import {SourceText} from '../core/place.js';
import {ignoringProblems, inputError} from '../core/problem.js';
import {isLfsPointer} from '../files/lfs-pointer.js';
import {decode} from '../text/encoding.js';
import {readBytes, tryReading} from '../files/read.js';
import {statOf} from '../files/real-path.js';
import type {Delimiters, PartialLoader} from '../template/index.js';
import type {Extension} from './extension.js';
import {templateRole} from './render-file.js';

/** A folder of partials, and their delimiters if those may differ from the including file's. */
export type PartialsFolder = {readonly folder: string; readonly delimiters?: Delimiters};

/** Loads each partial from the first of these folders that has it. Its name may leave out the template extension. */
export function partialsFromFolders(folders: readonly PartialsFolder[], extension: Extension): PartialLoader {
	const missing = folders.find(({folder}) => !statOf(folder)?.isDirectory());
	if (missing) {
		const file = displayPath(missing.folder);
		throw inputError({code: 'unreadable', message: 'There is no folder of partials here.', file});
	}

	return name => {
		const cause = whyUnsafeName(path.posix.normalize(name));
		if (cause !== undefined) {
			throw inputError({code: 'bad-name', message: `The partial's name ${name} ${cause}.`});
		}

		const found = folders
			.flatMap(({folder, delimiters}) =>
				[name, name + extension.text].map(candidate => ({file: path.join(folder, candidate), delimiters})),
			)
			.find(({file}) => statOf(file)?.isFile());
		if (!found) {
			throw inputError({
				code: 'missing-partial',
				message: `There is no partial named ${name} in ${folders.map(({folder}) => displayPath(folder)).join(' or ')}.`,
				hint: suggestPartial(name, folders, extension),
			});
		}

		const {file, delimiters} = found;
		if (isLfsPointer(file)) {
			throw inputError({
				code: 'incomplete-template',
				message: `The partial ${name} is a Git LFS pointer, and not the file that it stands for.`,
				hint: 'Run git lfs pull.',
			});
		}

		const source = new SourceText(displayPath(file), decode(readBytes(file, templateRole)).text);
		return Object.assign(source, {delimiters});
	};
}

/** Loads partials from the texts that a caller of the library gave, by name. */
export function partialsFromTexts(texts: Readonly<Record<string, string>>): PartialLoader {
	return name => {
		const text = Object.hasOwn(texts, name) ? texts[name] : undefined;
		if (text === undefined) {
			throw inputError({
				code: 'missing-partial',
				message: `There is no partial named ${name}.`,
				hint: didYouMean(name, Object.keys(texts)),
			});
		}

		return new SourceText(name, text);
	};
}

function suggestPartial(name: string, folders: readonly PartialsFolder[], extension: Extension): string | undefined {
	const list = (folder: string): string[] => fs.readdirSync(folder, {recursive: true, encoding: 'utf8'});
	const listed = folders.flatMap(
		({folder}) => ignoringProblems(() => tryReading(folder, 'folder', () => list(folder))) ?? [],
	);
	const names = listed.map(found => extension.strip(found.replaceAll(path.sep, '/')));

	// `header` was most likely meant for `header.md`, though the two are too far apart to look like a typo.
	const withFileType = names.find(found => found.startsWith(`${name}.`));
	return withFileType === undefined ? didYouMean(name, names) : `Did you mean ${withFileType}?`;
}
