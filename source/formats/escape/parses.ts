// Whether a text parses, as leniently as any of its readers might have it. Each parser is loaded on first use.
import {saxesLibrary, smolTomlLibrary, yamlLibrary} from '../../core/libraries.js';
import {ignoringProblems} from '../../core/problem.js';
import {readJson} from '../json/read.js';

export function parsesAsJson(text: string): boolean {
	return ignoringProblems(() => readJson(text, '')) !== undefined;
}

export function parsesAsYaml(text: string): boolean {
	const documents = yamlLibrary().parseAllDocuments(text, {uniqueKeys: false, prettyErrors: false});
	return documents.every(({errors}) => errors.length === 0);
}

export function parsesAsToml(text: string): boolean {
	const {parse, TomlError} = smolTomlLibrary();
	try {
		parse(text, {integersAsBigInt: true});
		return true;
	} catch (error) {
		if (error instanceof TomlError) {
			return false;
		}

		throw error;
	}
}

export function parsesAsXml(text: string): boolean {
	let isWellFormed = true;
	const parser = new (saxesLibrary().SaxesParser)();
	parser.on('error', () => {
		isWellFormed = false;
	});
	parser.write(text).close();
	return isWellFormed;
}
