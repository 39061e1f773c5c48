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
import type {PartialLoader} from '../template/index.js';
import type {Extension} from './extension.js';
import {templateRole} from './render-file.js';

/** Loads partials from a folder. A partial's name may leave out the template extension. */
export function partialsFromFolder(folder: string, extension: Extension): PartialLoader {
	if (!statOf(folder)?.isDirectory()) {
		throw inputError({code: 'unreadable', message: 'There is no folder of partials here.', file: displayPath(folder)});
	}

	return name => {
		const cause = whyUnsafeName(path.posix.normalize(name));
		if (cause !== undefined) {
			throw inputError({code: 'bad-name', message: `The partial's name ${name} ${cause}.`});
		}

		const file = [name, name + extension.text]
			.map(candidate => path.join(folder, candidate))
			.find(candidate => statOf(candidate)?.isFile());
		if (file === undefined) {
			throw inputError({
				code: 'missing-partial',
				message: `There is no partial named ${name} in ${displayPath(folder)}.`,
				hint: suggestPartial(name, folder, extension),
			});
		}

		if (isLfsPointer(file)) {
			throw inputError({
				code: 'incomplete-template',
				message: `The partial ${name} is a Git LFS pointer, and not the file that it stands for.`,
				hint: 'Run git lfs pull.',
			});
		}

		return new SourceText(displayPath(file), decode(readBytes(file, templateRole)).text);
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

function suggestPartial(name: string, folder: string, extension: Extension): string | undefined {
	const listed = ignoringProblems(() =>
		tryReading(folder, 'folder', () => fs.readdirSync(folder, {recursive: true, encoding: 'utf8'})),
	);
	const names = (listed ?? []).map(found => extension.strip(found.replaceAll(path.sep, '/')));

	// `header` was most likely meant for `header.md`, though the two are too far apart to look like a typo.
	const withFileType = names.find(found => found.startsWith(`${name}.`));
	return withFileType === undefined ? didYouMean(name, names) : `Did you mean ${withFileType}?`;
}
