import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {inputError, type Problems} from '../../core/problem.js';
import {draftTemplate, type Draft, type DraftFile} from '../../extract/draft-template.js';
import type {Parameter} from '../../extract/packages.js';
import {addTo} from '../../extract/votes.js';
import type {JobRun} from '../job-run.js';
import type {Extraction} from './try-template.js';

type SecretFile = {readonly file: string; readonly reason: string};

/** Drafts the template, warns of the secrets that it leaves out, and refuses one that would be of no use. */
export async function draftFromPackages(
	{root, source, packages}: Extraction,
	given: readonly Parameter[],
	{problems, pacer}: JobRun,
): Promise<Draft> {
	const secretsByName = new Map<string, SecretFile[]>();
	const draft = await draftTemplate(packages, {
		source,
		given,
		onSecret({owner, item: name}, reason) {
			addTo(secretsByName, name, {file: displayPath(path.join(root, packages[owner]?.path ?? '', name)), reason});
		},
		async pause() {
			if (pacer.isDue) {
				await pacer.pause({stage: 'comparing', done: 0});
			}
		},
	});

	for (const files of secretsByName.values()) {
		warnOfSecret(files, problems);
	}

	if (!draft.files.some(file => holdsSomething(file))) {
		throw nothingSharedError(packages.length);
	}

	for (const {name} of given.filter(parameter => !draft.parameters.some(used => used.name === parameter.name))) {
		problems.error({
			code: 'unused-parameter',
			message: `The value for ${name} is in none of the template's files as a whole word, or is also another's.`,
			file: '--set',
		});
	}

	problems.throwIfErrors();
	return draft;
}

/** One warning stands for the files of the same name in all packages. */
function warnOfSecret([first, ...others]: readonly SecretFile[], problems: Problems): void {
	const likewise = others.length > 0 ? ` The same goes for ${others.length} more of this name.` : '';
	problems.warn({
		code: 'left-out',
		message: `This may hold a secret, since ${first?.reason}, so none of it goes into the template.${likewise}`,
		hint: 'If packages need such a file, add it to the template by hand, with a parameter for the secret.',
		file: first?.file,
	});
}

function holdsSomething({entry}: DraftFile): boolean {
	return entry.kind === 'text' ? /[^\s{}[\]]/.test(entry.marked) : entry.kind !== 'folder';
}

function nothingSharedError(packageCount: number): Error {
	if (packageCount === 1) {
		return inputError({code: 'nothing-shared', message: 'This folder has no file to make a template from.'});
	}

	return inputError({
		code: 'nothing-shared',
		message: `These ${packageCount} folders have nothing in common: no line of any file is in more than half of them.`,
		hint: 'Name only packages of one kind, or a single one.',
	});
}
