import {displayPath} from '../../core/display-path.js';
import {flatKey, valueAt} from '../../core/key-path.js';
import {relativePath} from '../../core/paths.js';
import {isPrivate, secretStandIn} from '../../core/privacy.js';
import {Problems, inputError} from '../../core/problem.js';
import {describeValue, hiddenText, isScalar, mappingValue, type Value} from '../../core/value.js';
import {realPath, statOf} from '../../files/real-path.js';
import {flatMapOf} from '../../parameters/flat-map.js';
import {isSensitiveValue} from '../../parameters/secret-names.js';
import {setValueAt} from '../../parameters/set-value.js';
import {readRecord} from '../../record/read-record.js';
import {findExistingEntry} from '../new/existing-record.js';
import {checkPackageFolder} from '../new/package-folder.js';
import {planNewPackage, type NewContext} from '../new/plan-new-package.js';
import {askingAboutPackage} from '../package/ask-about-package.js';
import {resolveAnswers} from '../package/resolve-answers.js';
import type {LoadedTemplate} from '../templates/load-template.js';
import type {AdoptRequest} from './adopt.js';
import {describePoorFit, reportedFit} from '../package/fit/fit.js';
import {ExistingFiles} from '../package/fit/existing-files.js';
import {guessesAsAssignments, GuessTrials} from './trials.js';
import type {Unknown} from './unknowns.js';
import {workOutAnswers} from './work-out-answers.js';

export type AdoptedPackage = {
	/** From the current folder, with forward slashes. */
	readonly path: string;
	/** The share of the template's lines and values that the package has, from 0 to 1. */
	readonly fit: number;
	/** The answers that were not given, as text by their flat keys. A secret is hidden. */
	readonly answers: Readonly<Record<string, string>>;
};

type AdoptContext = NewContext & {
	readonly template: LoadedTemplate;
	readonly unknowns: readonly Unknown[];
	readonly request: AdoptRequest;
	/** The workspace root. */
	readonly root: string;
};

/** Works out one package's answers, and plans its record as `new --adopt` would with those answers. */
export async function adoptPackage(folder: string, context: AdoptContext): Promise<AdoptedPackage> {
	const {template, unknowns, request, root, run} = context;
	const {problems} = run;
	const shownPath = displayPath(folder);
	checkFolder(folder, context);

	const files = new ExistingFiles(folder);
	const cwd = relativePath(root, realPath(process.cwd()));
	const given = {request, root, cwd, dest: () => relativePath(root, folder)};
	const trials = new GuessTrials(template, {...given, trust: request.trust}, files, run);
	const workedOut = await workOutAnswers(unknowns, trials, {file: shownPath});
	const poorFit = workedOut && describePoorFit(workedOut.fit, folder);
	if (poorFit && !request.force) {
		throw inputError({...poorFit, hint: 'If it is to follow this template all the same, pass --force.'});
	}

	// A record keeps no secret, so nobody is asked for one.
	const secrets = workedOut?.unanswered.filter(({isSecret}) => isSecret) ?? [];
	const standIns = secrets.map(({path}) => ({path, value: secretStandIn(flatKey(path))}));
	const assignments = [
		...guessesAsAssignments(workedOut?.guesses ?? new Map()),
		...standIns,
		...(request.assignments ?? []),
	];
	const ask = run.host.ask && askingAboutPackage(run.host.ask, folder);
	const options = {problems, ask, takesDefaults: true, trust: request.trust};
	const answers = await resolveAnswers(template, {...given, request: {...request, assignments}}, options, run);
	for (const unknown of workedOut?.doubtful ?? []) {
		warnOfGuess(unknown, valueAt(answers.scope.value, unknown.path), shownPath, problems);
	}

	const {tree} = await planNewPackage({template, answers, folder}, {adopt: true}, context);
	return {path: shownPath, fit: reportedFit(tree, files), answers: showAnswers(unknowns, answers.scope.value)};
}

function checkFolder(folder: string, {template, root}: AdoptContext): void {
	const file = displayPath(folder);
	const stats = statOf(folder);
	if (!stats?.isDirectory()) {
		const message = stats ? 'This is a file, but a package is a folder.' : 'There is no package here to adopt.';
		throw inputError({code: 'unreadable', message, file});
	}

	checkPackageFolder(folder, {template, root, dest: folder});
	if (findExistingEntry(readRecord(folder), template)) {
		throw inputError({
			code: 'already-made',
			message: 'This package follows that template already.',
			hint: 'Leave it out. paramplate update brings it up to date.',
			file,
		});
	}
}

function warnOfGuess({path, isSecret}: Unknown, value: Value | undefined, folder: string, problems: Problems): void {
	const key = flatKey(path);
	if (value && !isSecret) {
		const shown = isSensitiveValue(key, value) ? hiddenText : describeValue(value);
		problems.warn({
			code: 'guessed-answer',
			message: `The files do not show for sure what ${key} is, so it was taken to be ${shown}.`,
			hint: `If that is wrong, undo this run's change to the package's record, and adopt it again with --set ${key}=…`,
			file: folder,
		});
	}
}

function showAnswers(unknowns: readonly Unknown[], values: Value): Record<string, string> {
	const answers = mappingValue([], values.origin);
	for (const {path} of unknowns) {
		const value = valueAt(values, path);
		if (value) {
			setValueAt(answers, path, value);
		}
	}

	return Object.fromEntries([...flatMapOf(answers)].map(([key, value]) => [key, showValue(key, value)]));
}

function showValue(key: string, value: Value): string {
	if (!isScalar(value)) {
		return value.kind === 'list' ? '[]' : '{}';
	}

	const isHidden = isPrivate(value) || isSensitiveValue(key, value);
	return isHidden ? (value.redacted ?? hiddenText) : value.text;
}
