import fs from 'node:fs';
import path from 'node:path';
import {displayPath} from '../core/display-path.js';
import {childOf} from '../core/key-path.js';
import {limits} from '../core/limits.js';
import type {SourceText} from '../core/place.js';
import {inputError} from '../core/problem.js';
import {childrenOf, isScalar, mappingValue, type Scalar, type Value} from '../core/value.js';
import {decodeData, readBytes} from '../files/read.js';
import {readData} from '../formats/read.js';
import {manifestNames} from './manifest.js';

/** A manifest that is parsed, but not yet checked. */
export type ManifestDocument = {readonly file: string; readonly source: SourceText; readonly value: Value};

/** The manifest in a template's folder, if it has one. */
export async function readManifestDocument(folder: string): Promise<ManifestDocument | undefined> {
	const [file, second] = manifestNames
		.map(name => path.join(folder, name))
		.filter(candidate => fs.existsSync(candidate));
	if (file === undefined) {
		return undefined;
	}

	if (second !== undefined) {
		throw inputError({
			code: 'bad-manifest',
			message: `This template has a second manifest, ${path.basename(second)}.`,
			hint: 'Keep one of them.',
			file: displayPath(file),
		});
	}

	const source = decodeData(readBytes(file, {name: 'manifest', limit: limits.parameterFileBytes}), displayPath(file));
	const value = await readData(source.text, source.file);
	return {file, source, value: value && value.kind !== 'null' ? value : mappingValue([], {file: source.file})};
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
