import fs from 'node:fs';
import path from 'node:path';
import {displayPath} from '../core/display-path.js';
import {didYouMean} from '../core/did-you-mean.js';
import {whyUnsafeName} from '../core/paths.js';
import {SourceText} from '../core/place.js';
import {Problems, inputError} from '../core/problem.js';
import {decode} from '../text/encoding.js';
import {readBytes, tryReading} from '../files/read.js';
import {statOf} from '../files/real-path.js';
import type {PartialLoader} from '../template/index.js';
import type {Extension} from './extension.js';
import {templateRole} from './render-file.js';

/** Finds a partial by its name in a folder, with or without the template extension. */
export function partialsIn(folder: string, extension: Extension): PartialLoader {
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
				hint: hintFor(name, folder, extension),
			});
		}

		return new SourceText(displayPath(file), decode(readBytes(file, templateRole)).text);
	};
}

export function givenPartials(texts: Readonly<Record<string, string>>): PartialLoader {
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

function hintFor(name: string, folder: string, extension: Extension): string | undefined {
	const listed = new Problems().attempt(() =>
		tryReading(folder, 'folder', () => fs.readdirSync(folder, {recursive: true, encoding: 'utf8'})),
	);
	const names = (listed ?? []).map(found => extension.strip(found.replaceAll(path.sep, '/')));
	const longer = names.find(found => found.startsWith(`${name}.`));
	return longer === undefined ? didYouMean(name, names) : `Did you mean ${longer}?`;
}
