import fs from 'node:fs';
import path from 'node:path';
import {displayPath} from '../core/display-path.js';
import {childOf} from '../core/key-path.js';
import {limits} from '../core/limits.js';
import type {SourceText} from '../core/place.js';
import {inputError} from '../core/problem.js';
import {childrenOf, isScalar, mappingValue, type Scalar, type Value} from '../core/value.js';
import {decodeData, readBytes} from '../files/read.js';
import {readData} from '../formats/table.js';
import {manifestNames} from './manifest.js';

/** A manifest that is parsed, but not yet checked. */
export type ManifestDocument = {readonly file: string; readonly source: SourceText; readonly value: Value};

/** The manifest in a template's folder, if it has one. */
export async function readManifestDocument(folder: string): Promise<ManifestDocument | undefined> {
	const candidates = manifestNames.map(name => path.join(folder, name));
	const [file, secondFile] = candidates.filter(candidate => fs.existsSync(candidate));
	if (file === undefined) {
		return undefined;
	}

	if (secondFile !== undefined) {
		throw inputError({
			code: 'bad-manifest',
			message: `This template has a second manifest, ${path.basename(secondFile)}.`,
			hint: 'Keep one of them.',
			file: displayPath(file),
		});
	}

	const bytes = readBytes(file, {name: 'manifest', limit: limits.parameterFileBytes});
	const source = decodeData(bytes, displayPath(file));
	const value = await readData(source.text, source.file);
	const isBlank = !value || value.kind === 'null';
	return {file, source, value: isBlank ? mappingValue([], {file: source.file}) : value};
}

export function scalarAt(parent: Value, key: string): Scalar | undefined {
	const value = childOf(parent, key);
	return value && isScalar(value) ? value : undefined;
}

/** The entries or items under a key. */
export function sectionOf(manifest: Value, key: string): Array<[string | number, Value]> {
	const section = childOf(manifest, key);
	return section ? [...childrenOf(section)] : [];
}

export function badManifest({origin}: Value, message: string, hint?: string): Error {
	return inputError({code: 'bad-manifest', message, hint, ...origin});
}
