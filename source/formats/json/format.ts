import type {Format} from '../format.js';
import {checkJson} from './check.js';
import {scanJson} from './escape.js';
import {readJson} from './read.js';

/** JSON and its relatives, which differ in whether they allow comments, single quotes or several values. */
export const json = {
	extensions: ['json', 'jsonc', 'json5', 'jsonl', 'ndjson', 'webmanifest', 'code-workspace', 'ipynb', 'geojson'],
	impliedBy: /(?:^|[/\\])\.(?:(?:babel|swc|jshint|jscs|bower|nyc|c8|htmlhint|parcel|firebase)rc|watchmanconfig)$/i,
	// An object, a list or a comment.
	looksLike: text => /^\s*[{[/]/.test(text),
	read: async (text, file) => readJson(text, file),
	check: checkJson,
	escape: scanJson,
	editAs: 'json',
} satisfies Format;
