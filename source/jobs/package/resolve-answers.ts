import {Problems} from '../../core/problem.js';
import type {Ask} from '../../core/question.js';
import {Parameters, type ParameterRequest} from '../../parameters/parameters.js';
import type {Scope} from '../../template/index.js';
import type {JobRun} from '../job-run.js';
import type {LoadedTemplate} from '../templates/load-template.js';
import {followRenames} from './renamed-answers.js';
import {AnswerReview, type AnswerReviewOptions} from './review-answers.js';

/** What is known of a package's values beforehand: from the command line, from a record, or made up by the caller. */
export type GivenAnswers = {
	/** The parameter files, the assignments and the flags that decide how they are put together. */
	readonly request: ParameterRequest;
	/** The workspace root. */
	readonly root: string;
	/** Gives `@dest`, the package's folder from the root, which may depend on other values and need not exist. */
	readonly dest: (parameters: Parameters) => string | undefined;
	/** `@cwd`, the folder that the user is in, from the root. Without it, that is the root itself. */
	readonly cwd?: string;
	/** Built-in values that an earlier run fixed, such as `@date`. */
	readonly builtIns?: ReadonlyMap<string, string>;
	/** For a package that exists: which of the request's assignments are from its record, and which are new. */
	readonly recorded?: Pick<AnswerReviewOptions, 'answers' | 'assignments' | 'folder'>;
};

export type ResolveAnswersOptions = {
	readonly problems: Problems;
	/** The user passed `--trust`. */
	readonly trust?: boolean;
	/** Without it, defaults are taken, and a parameter that has none is an error. */
	readonly ask?: Ask;
	/** Only parameters that have no default are asked for. */
	readonly takesDefaults?: boolean;
};

/** All the values for one package of one template, complete and checked. */
export type ResolvedAnswers = Pick<GivenAnswers, 'request' | 'root'> & {
	readonly parameters: Parameters;
	/** The values as templates see them. */
	readonly scope: Scope;
	/** The template may read the environment, edit files and run hooks. One from git needs `--trust` for that. */
	readonly isTrusted: boolean;
};

/**
 * Completes the given answers by the template's manifest, for `renderPackage`. This is a step of its own because `new`
 * needs the values to know the package's folder, which it locks before it renders.
 */
export async function resolveAnswers(
	template: LoadedTemplate,
	given: GivenAnswers,
	options: ResolveAnswersOptions,
	run: JobRun,
): Promise<ResolvedAnswers> {
	const {manifest, settings} = template;
	const {root} = given;
	const recorded = given.recorded && {...given.recorded, answers: followRenames(given.recorded.answers, manifest)};
	const request = recorded
		? {...given.request, assignments: [...recorded.answers, ...recorded.assignments]}
		: given.request;
	const {problems, ask, takesDefaults} = options;
	const loadContext = {parameterFiles: run.parameterFiles, problems, declaration: manifest?.declaration};
	const parameters = await Parameters.load(request, loadContext);
	parameters.builtIns.define('@cwd', () => given.cwd ?? '.');
	parameters.builtIns.restore(given.builtIns ?? new Map());
	parameters.builtIns.define('@dest', () => given.dest(parameters));

	const answerReview =
		recorded &&
		new AnswerReview({
			...recorded,
			rules: manifest?.parameters ?? [],
			parameters,
			tagStart: settings.delimiters?.[0] ?? '{{',
			loadWithoutAnswers: async () =>
				Parameters.load({...request, assignments: []}, {...loadContext, problems: Problems.ignored()}),
			problems,
			ask,
		});

	const isTrusted = template.commit === undefined || options.trust === true;
	const scope = await run.finalizeParameters(parameters, manifest, {
		problems,
		ask,
		takesDefaults,
		isTrusted,
		delimiters: settings.delimiters,
		reviewAnswer: answerReview?.review,
	});
	return {request, root, parameters, scope, isTrusted};
}
