// Libraries that most runs do not need. Each is loaded on first use, and by `require`, since `render` is synchronous.
import type * as Crypto from 'node:crypto';
import {createRequire} from 'node:module';
import type {Ajv} from 'ajv';
import type * as JsonP3 from 'json-p3';
import type picomatch from 'picomatch';
import type * as Yaml from 'yaml';

function onFirstUse<Library>(name: string): () => Library {
	let library: Library | undefined;
	return () => (library ??= createRequire(import.meta.url)(name) as Library);
}

export const yamlLibrary = onFirstUse<typeof Yaml>('yaml');
export const picomatchLibrary = onFirstUse<typeof picomatch>('picomatch');
export const jsonPathLibrary = onFirstUse<typeof JsonP3>('json-p3');
export const cryptoLibrary = onFirstUse<typeof Crypto>('node:crypto');
export const ajvFormatsLibrary = onFirstUse<(validator: Ajv) => Ajv>('ajv-formats');

/** By the draft of JSON Schema that each checks. */
export const ajvLibraries = {
	'draft-07': onFirstUse<typeof Ajv>('ajv'),
	'2019-09': onFirstUse<typeof Ajv>('ajv/dist/2019.js'),
	'2020-12': onFirstUse<typeof Ajv>('ajv/dist/2020.js'),
};
