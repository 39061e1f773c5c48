import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {flatKey} from '../../core/key-path.js';
import {compareNames, isInside, staysInside, whyUnsafeName} from '../../core/paths.js';
import {inputError, usageError, type Problems} from '../../core/problem.js';
import {isScalar, type Scalar} from '../../core/value.js';
import {reservedNames} from '../../extract/find-parameters.js';
import type {Parameter} from '../../extract/packages.js';
import {lstatOf, realPath, statOf} from '../../files/real-path.js';
import type {Assignment} from '../../parameters/assignment.js';
import {hasSensitiveName} from '../../parameters/secret-names.js';
import {foldersUpFrom, templatesFolderName} from '../../workspace/root.js';
import type {PreviewOptions} from '../report.js';

/** The arguments and flags of `extract`. */
export type ExtractRequest = PreviewOptions & {
	/** The new template's name under `templates/`. */
	readonly name: string;
	readonly folders: readonly string[];
	/** More values to make parameters of, for one folder. */
	readonly assignments?: readonly Assignment[];
};

/** The real path of the new template's folder. */
export function templateFolderFor({name, folders}: ExtractRequest, root: string): string {
	if (/[/\\]|^\.|^node_modules$/.test(name) || whyUnsafeName(name) !== undefined) {
		throw usageError(
			`${JSON.stringify(name)} cannot be the name of a template.`,
			'Give one word first, and then the folders: paramplate extract lib packages/*',
		);
	}

	if (folders.length === 0 || folders.includes('')) {
		throw usageError('extract needs the folder of at least one package.');
	}

	return path.join(realPath(path.join(root, templatesFolderName)), name);
}

export function refuseExistingTemplate(templateFolder: string): void {
	if (lstatOf(templateFolder)) {
		throw inputError({
			code: 'template-exists',
			message: 'There is a template of this name already.',
			hint: 'Choose another name. To put packages on this template, use paramplate adopt.',
			file: displayPath(templateFolder),
		});
	}
}

/** The real paths of the packages, sorted, so that the order in which they were named changes nothing. */
export function packageFoldersOf(
	request: ExtractRequest,
	root: string,
	templateFolder: string,
	problems: Problems,
): string[] {
	const named = new Set(request.folders.map(folder => realPath(path.resolve(folder))));
	// A shell's `packages/*` also gives the README.md that lies there.
	const hasFolder = [...named].some(folder => statOf(folder)?.isDirectory());
	const folders = [...named].filter(folder => !hasFolder || !statOf(folder)?.isFile()).sort(compareNames);

	for (const folder of folders) {
		const file = displayPath(folder);
		const outer = foldersUpFrom(path.dirname(folder)).find(above => named.has(above));
		if (!statOf(folder)?.isDirectory()) {
			problems.error({code: 'unreadable', message: 'There is no folder here.', file});
		} else if (!staysInside(folder, root)) {
			problems.error({code: 'bad-name', message: `This is outside the workspace ${displayPath(root)}.`, file});
		} else if (isInside(templateFolder, folder)) {
			problems.error({code: 'bad-name', message: 'This folder would hold its own template.', file});
		} else if (outer !== undefined) {
			problems.error({code: 'bad-name', message: `This is inside ${displayPath(outer)}, which is given too.`, file});
		}
	}

	problems.throwIfErrors();
	return folders;
}

/** The parameters that `--set` asks for. Of two with the same key, the later one counts. */
export function givenParameters(assignments: readonly Assignment[], packageCount: number): Parameter[] {
	if (assignments.length > 0 && packageCount > 1) {
		throw usageError(
			'--set gives the values of one package, but there are several.',
			'Leave it out. A value that differs in each package becomes a parameter by itself.',
		);
	}

	const byName = new Map(assignments.map(({path: keyPath, value}) => [flatKey(keyPath), value]));
	return [...byName].map(([name, value]) => {
		if (!/^[A-Za-z_][\w-]*(?:\.[A-Za-z_][\w-]*)*$/.test(name) || reservedNames.has(name)) {
			throw usageError(`${name} cannot be the name of a parameter.`);
		}

		if (!isScalar(value) || !/^[^\0\r\n]+$/.test(value.text)) {
			throw usageError(`The value for ${name} must be one line of text, so that it can be looked for.`);
		}

		const type = name === 'name' ? 'string' : typeOf(value);
		const isSecret = hasSensitiveName(name);
		const hasSpellings = type === 'string' && !isSecret && /^\p{L}[\p{L}\d _-]*$/u.test(value.text);
		return {name, type, description: `The package's ${name}`, hasSpellings, isSecret, values: [value]};
	});
}

function typeOf({text}: Scalar): Parameter['type'] {
	if (text === 'true' || text === 'false') {
		return 'boolean';
	}

	const [number, fraction] = /^(?:0|[1-9]\d{0,14})(\.\d{1,14})?$/.exec(text) ?? [];
	if (number === undefined) {
		return 'string';
	}

	return fraction === undefined ? 'integer' : 'number';
}
