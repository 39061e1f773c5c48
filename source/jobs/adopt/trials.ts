import type {Edit} from '../../core/edit.js';
import {flatKey} from '../../core/key-path.js';
import type {Output} from '../../core/output.js';
import {lastPartOf, relativePath} from '../../core/paths.js';
import {ignoringProblems, isError, Problems} from '../../core/problem.js';
import {isScalar, mapChildren, type Value} from '../../core/value.js';
import {printJson} from '../../formats/json/print.js';
import {generateEdits} from '../../generate/edits.js';
import type {Assignment} from '../../parameters/assignment.js';
import {hasAccessToken} from '../../parameters/secret-names.js';
import type {JobRun} from '../job-run.js';
import {packageFolder} from '../new/package-folder.js';
import {renderPackage} from '../package/render-package.js';
import {resolveAnswers, type GivenAnswers} from '../package/resolve-answers.js';
import type {LoadedTemplate} from '../templates/load-template.js';
import {findSites, type Site} from './find-captures.js';
import {fitOf, type FileFit, type Fit} from '../package/fit/fit.js';
import {captureMarkers, markerOrigin} from './markers.js';
import type {ExistingFiles} from '../package/fit/existing-files.js';
import type {Unknown} from './unknowns.js';

/** An unknown that has no guess is left to the manifest, which may have a default for it. */
export type Guesses = ReadonlyMap<Unknown, Value>;

/** What a template gives with one set of guesses, and how well that fits the package. */
export type GuessTrial = {
	readonly guesses: Guesses;
	readonly tree: readonly Output[];
	/** What its edits give to which file. They are not compared with those files. */
	readonly edits: ReadonlyArray<Pick<Edit, 'name' | 'content'>>;
	readonly fit: Fit;
	/** The name of the folder that the manifest's `dest` leads to is the package's. */
	readonly fitsFolder: boolean;
	readonly errorCount: number;
	/** What the package has in the places of the markers among the guesses. */
	readonly sites: () => Site[];
};

/** That a file or a folder has the right name counts for as much as this many lines. */
const nameWeight = 3;

/** Renders one package with guessed answers, through the same steps as `new`, and without a word to the user. */
export class GuessTrials {
	readonly #template: LoadedTemplate;
	readonly #given: GivenAnswers;
	readonly #files: ExistingFiles;
	readonly #trust: boolean | undefined;
	readonly #run: JobRun;
	readonly #cache = new Map<string, GuessTrial | undefined>();

	constructor(template: LoadedTemplate, given: GivenAnswers & {trust?: boolean}, files: ExistingFiles, run: JobRun) {
		this.#template = template;
		this.#given = given;
		this.#files = files;
		this.#trust = given.trust;
		this.#run = run.unwatched();
	}

	/** Gives nothing if the guesses leave a parameter without a value. */
	async try(guesses: Guesses): Promise<GuessTrial | undefined> {
		const key = [...guesses].map(([{path}, value]) => `${flatKey(path)}=${printJson(value)}`).join('\n');
		if (!this.#cache.has(key)) {
			const [trial] = await Problems.ignored().attemptAll([guesses], async () => this.#render(guesses));
			this.#cache.set(key, trial);
		}

		return this.#cache.get(key);
	}

	async #render(guesses: Guesses): Promise<GuessTrial> {
		const template = this.#template;
		const files = this.#files;
		const {request, root} = this.#given;
		const problems = new Problems();
		const assignments = [...guessesAsAssignments(guesses), ...(request.assignments ?? [])];
		const given = {...this.#given, request: {...request, assignments}};
		const answers = await resolveAnswers(template, given, {problems, trust: this.#trust}, this.#run);
		const {tree} = await renderPackage(template, answers, {problems, pacer: this.#run.pacer});
		const edits = generateEdits(template.manifest, [], answers.scope, Problems.ignored());

		const location = {template, root, dest: undefined};
		const folder = ignoringProblems(() => packageFolder(location, answers.parameters, Problems.ignored()));
		const dest = folder === undefined ? '' : relativePath(root, folder);
		const actualDest = relativePath(root, files.folder);
		let sites: Site[] | undefined;
		return {
			guesses,
			tree,
			edits: edits.map(({name, content}) => ({name, content})),
			fit: fitOf(tree, files),
			fitsFolder: lastPartOf(dest) === lastPartOf(actualDest),
			// A marker need not fit its parameter's schema.
			errorCount: problems.all.filter(problem => isError(problem) && problem.file !== markerOrigin.file).length,
			sites: () =>
				(sites ??= [
					captureMarkers(dest, actualDest),
					captureMarkers(lastPartOf(dest), lastPartOf(actualDest)),
					...findSites(tree, files),
				]),
		};
	}
}

export function guessesAsAssignments(guesses: Guesses): Assignment[] {
	return [...guesses].map(([{path, isFromEnvironment}, value]) => ({
		path,
		// The store changes lists and objects in place, and a guess is used for many trials.
		value: {...withTokensAsSecrets(structuredClone(value)), unrecorded: isFromEnvironment || undefined},
	}));
}

/** Nobody chose to record a token that was read from a file, whatever the name of its parameter is. */
function withTokensAsSecrets(value: Value): Value {
	if (!isScalar(value)) {
		return mapChildren(value, child => withTokensAsSecrets(child));
	}

	return hasAccessToken(value.text) ? {...value, secret: true} : value;
}

/** By how much one trial explains the package better than another. It is negative if it does so less well. */
export function advantageOf(trial: GuessTrial | undefined, other: GuessTrial): number {
	// An error may drop a file from the tree, which must not pass for a better fit.
	if (!trial || trial.errorCount > other.errorCount) {
		return Number.NEGATIVE_INFINITY;
	}

	return scoreOf(trial, other) - scoreOf(other, trial);
}

function scoreOf({fit, fitsFolder}: GuessTrial, other: GuessTrial): number {
	let score = fitsFolder ? nameWeight : 0;
	for (const [name, file] of fit) {
		score += scoreOfFile(file, other.fit.has(name));
	}

	return score;
}

/** A file that only one of two trials gives speaks for that trial if it exists, however much it has been edited. */
function scoreOfFile({exists, matched, total}: FileFit, isInBoth: boolean): number {
	if (!exists) {
		return -nameWeight;
	}

	const balance = matched - (total - matched);
	return nameWeight + (isInBoth ? balance : Math.max(balance, 0));
}
