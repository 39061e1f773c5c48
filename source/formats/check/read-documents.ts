import {isScalar, mapChildren, type Value} from '../../core/value.js';
import type {FormatName} from '../table.js';
import {readJson} from '../json/read.js';
import {readToml} from '../toml/read.js';
import {readYamlDocuments} from '../yaml/read.js';
import {blankForeignTags} from '../yaml/tags.js';

/** The data of each document in an output, or nothing if its format holds no data that a schema could describe. */
export function readDocuments(text: string, name: string, format: FormatName | undefined): Value[] | undefined {
	switch (format) {
		case 'json':
			return /\.(?:jsonl|ndjson)$/i.test(name) ? readJsonLines(text, name) : listOf(readJson(text, name));
		case 'yaml':
			return readYamlDocuments(blankForeignTags(text), name);
		case 'toml':
			return [readToml(text, name)];
		default:
			return undefined;
	}
}

function readJsonLines(text: string, name: string): Value[] {
	const lines = text.split(/\r\n?|\n/);
	return lines.flatMap((line, index) => listOf(readJson(line, name)).map(value => movedToLine(value, index + 1)));
}

function movedToLine(value: Value, line: number): Value {
	const moved = isScalar(value) ? value : mapChildren(value, child => movedToLine(child, line));
	return {...moved, origin: {...value.origin, line}};
}

function listOf(value: Value | undefined): Value[] {
	return value ? [value] : [];
}
