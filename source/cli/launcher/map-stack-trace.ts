import fs from 'node:fs';
import {SourceMap, type SourceMapPayload} from 'node:module';
import path from 'node:path';

/** A line of a stack trace that points into `dist`: `at name (…/dist/file.cjs:1:2)` or `at …/dist/file.cjs:1:2`. */
const builtFrame = /^( +at (?:.*? \()?).*\bdist[/\\](.+\.cjs):(\d+):(\d+)/gm;

/**
 * Rewrites the stack trace of a crash to name files and lines of the source.
 * Node's `--enable-source-maps` would do that too, but it reads the maps on every start.
 */
export function mapStackTrace(error: unknown, distFolder: string): void {
	if (!(error instanceof Error) || error.stack === undefined) {
		return;
	}

	error.stack = error.stack.replaceAll(
		builtFrame,
		(frame, start: string, file: string, line: string, column: string) => {
			const place = findInSource(path.join(distFolder, file), Number(line), Number(column));
			return place === undefined ? frame : start + place;
		},
	);
}

function findInSource(builtFile: string, line: number, column: number): string | undefined {
	const mapFile = `${builtFile}.map`;
	if (!fs.existsSync(mapFile)) {
		return undefined;
	}

	const map = new SourceMap(JSON.parse(fs.readFileSync(mapFile, 'utf8')) as SourceMapPayload);
	// A stack trace counts from 1, and a source map from 0.
	const entry = map.findEntry(line - 1, column - 1);
	if (!('originalSource' in entry)) {
		return undefined;
	}

	const sourceFile = path.resolve(path.dirname(mapFile), entry.originalSource);
	return `${sourceFile}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
}
