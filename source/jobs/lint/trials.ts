import {relativePath} from '../../core/paths.js';
import {toPlain} from '../../core/plain-data.js';
import {ignoringProblems, ParamplateError, Problems, type Problem} from '../../core/problem.js';
import type {Question} from '../../core/question.js';
import {hiddenText, type Value} from '../../core/value.js';
import {generateHooks} from '../../generate/hooks.js';
import {generateMessage} from '../../generate/message.js';
import {OutputTree} from '../../generate/output-tree.js';
import type {ParameterRule} from '../../manifest/manifest.js';
import type {Parameters} from '../../parameters/parameters.js';
import type {FoundName} from '../../template/index.js';
import {packageFolder} from '../new/package-folder.js';
import {renderEdits, renderPackage} from '../package/render-package.js';
import {resolveAnswers, type GivenAnswers, type ResolvedAnswers} from '../package/resolve-answers.js';
import type {LoadedTemplate} from '../templates/load-template.js';
import {answerOptionsFor, isClosed, type AnswerOption} from './answer-options.js';
import {blame, noValueFor} from './blame-values.js';
import type {AnswerCombination, Dimension} from './combinations.js';
import type {UsesByPart} from './find-uses.js';
import {identityOf} from './findings.js';
import {guessAssignments, guessBuiltIns} from './guess-values.js';
import type {LintSubject} from './lint-template.js';
import {isAboutWholeTemplate} from './part-renderer.js';
import {TreeRenderer} from './tree-renderer.js';

/** What one combination of answers led to. */
export type AnswerTrial = {
	/** The answers to the questions that were asked. */
	readonly asked: Map<string, number>;
	/** Those answers as a message shows them. */
	readonly labels: Map<string, string>;
	readonly madeUp: ParameterRule[];
	/** The identities of its problems. */
	readonly problems: Set<string>;
	/** It is false if the parameters could not be completed. */
	isRendered: boolean;
};

/** What reading the template has shown. */
export type Reading = {
	readonly uses: UsesByPart;
	/** The names that the template takes without declaring them. */
	readonly openNames: readonly FoundName[];
	/** Whether a problem is one that reading has found already. */
	readonly isTold: (problem: Problem) => boolean;
};

/** `@dest` for a template that leaves the package's folder to the user. */
const madeUpDest = 'packages/example';

/** Tries a template with combinations of answers, as `new` would with a user who gave them, but writes nothing. */
export class AnswerTrials {
	/** Each problem that a trial had, by its identity. */
	readonly problems = new Map<string, Problem>();
	readonly #subject: LintSubject;
	readonly #template: LoadedTemplate;
	readonly #reading: Reading;
	readonly #given: GivenAnswers;
	readonly #renderer: TreeRenderer;
	readonly #dimensions = new Map<string, Dimension>();
	readonly #options = new Map<string, AnswerOption[]>();
	readonly #trials = new Map<string, AnswerTrial>();
	#hasCheckedWhole = false;

	constructor(subject: LintSubject, reading: Reading) {
		const {uses, openNames} = reading;
		const {request, root, run} = subject;
		this.#subject = subject;
		this.#template = withoutEnvironment(subject.template);
		this.#reading = reading;
		this.#renderer = new TreeRenderer(uses.parts, this.#template, run.pacer);

		const builtIns = guessBuiltIns(uses.all.names);
		const expected = [...builtIns.keys()].filter(name => name.startsWith('@env.'));
		const assignments = [...guessAssignments(openNames), ...(request.assignments ?? [])];
		const dest = (parameters: Parameters): string | undefined =>
			ignoringProblems(() => this.#destFor(parameters, Problems.ignored())) ?? madeUpDest;
		this.#given = {request: {...request, assignments, expected}, root, builtIns, dest};
	}

	get all(): AnswerTrial[] {
		return [...this.#trials.values()];
	}

	/** The questions that have been asked so far, and that have more than one answer. */
	get dimensions(): Dimension[] {
		return [...this.#dimensions.values()].filter(({size}) => size > 1);
	}

	/** Each combination is tried once, however often it is asked for. */
	async try(combination: AnswerCombination): Promise<AnswerTrial> {
		const answers = [...combination].filter(([, index]) => index > 0).map(answer => answer.join('='));
		const key = JSON.stringify(answers.sort());
		const trial = this.#trials.get(key) ?? (await this.#tryAfresh(combination));
		this.#trials.set(key, trial);
		return trial;
	}

	async #tryAfresh(combination: AnswerCombination): Promise<AnswerTrial> {
		const {run} = this.#subject;
		const trial: AnswerTrial = {
			asked: new Map(),
			labels: new Map(),
			madeUp: [],
			problems: new Set(),
			isRendered: false,
		};
		const problems = new Problems();
		const ask = async (question: Question): Promise<Value> => this.#answer(question, combination, trial);
		try {
			// No hook is run, no edit is made and no variable is read, so this trust lets a template do nothing.
			const answers = await resolveAnswers(this.#template, this.#given, {problems, ask, trust: true}, run);
			await this.#render(answers, trial);
			trial.isRendered = true;
		} catch (error) {
			problems.absorb(error);
		}

		for (const problem of problems.all.filter(found => !this.#reading.isTold(found))) {
			this.#note(problem, trial);
		}

		if (run.pacer.isDue) {
			await run.pacer.pause({stage: 'rendering', done: this.#trials.size, total: this.#trials.size + 1});
		}

		return trial;
	}

	#answer(question: Question, combination: AnswerCombination, trial: AnswerTrial): Value {
		const {name, defaultValue} = question;
		const rule = this.#template.manifest?.parameters.find(candidate => candidate.name === name);
		const options = rule ? this.#optionsFor(question, rule) : [];
		const size = Math.max(options.length, this.#dimensions.get(name)?.size ?? 0);
		this.#dimensions.set(name, {name, size, isClosed: isClosed(question)});

		// Choices that come from a tag may be fewer under these answers than under others.
		const index = Math.min(combination.get(name) ?? 0, options.length - 1);
		const option = options[index];
		const value = option?.value ?? defaultValue;
		if (!rule || !option || !value) {
			throw new ParamplateError(rule ? [noValueFor(rule)] : []);
		}

		trial.asked.set(name, index);
		trial.labels.set(name, question.kind === 'secret' && option.value ? hiddenText : option.label);
		if (option.isMadeUp) {
			trial.madeUp.push(rule);
		}

		return value;
	}

	#optionsFor(question: Question, {schema}: ParameterRule): AnswerOption[] {
		const {name, choices, defaultValue} = question;
		// The options depend on the choices and on the default, and either may depend on other answers.
		const key = JSON.stringify([name, choices.map(({label}) => label), defaultValue && toPlain(defaultValue)]);
		const options = this.#options.get(key) ?? answerOptionsFor(question, schema.declaration);
		this.#options.set(key, options);
		return options;
	}

	async #render(answers: ResolvedAnswers, trial: AnswerTrial): Promise<void> {
		const parameters = this.#template.manifest?.parameters ?? [];
		const {uses, openNames, isTold} = this.#reading;
		const facts = {scope: answers.scope, parameters, madeUp: trial.madeUp, openNames};
		const note = (problems: readonly Problem[], names: readonly FoundName[]): void => {
			const untold = problems.filter(problem => !isTold(problem));
			for (const problem of untold.flatMap(found => blame(found, {...facts, names}) ?? [])) {
				this.#note(problem, trial);
			}
		};

		// The outputs of all parts go into one tree, which refuses names that clash on some file system.
		const problems = new Problems();
		const tree = new OutputTree(problems);
		for (const rendered of await this.#renderer.render(answers)) {
			note(rendered.problems, rendered.part.names);
			for (const output of rendered.outputs) {
				tree.add(output);
			}
		}

		this.#renderManifest(answers, problems);
		note(problems.all, uses.all.names);
		await this.#checkWholeOnce(answers);
	}

	#renderManifest(answers: ResolvedAnswers, problems: Problems): void {
		const template = this.#template;
		const {manifest} = template;
		problems.attempt(() => this.#destFor(answers.parameters, problems));
		renderEdits({template, answers, tree: []}, [], problems);
		generateHooks(manifest, answers.scope, problems);
		generateMessage(manifest, answers.scope, problems);
	}

	/** Only a render of all files shows that a rule matches none. No answer changes that. */
	async #checkWholeOnce(answers: ResolvedAnswers): Promise<void> {
		if (this.#hasCheckedWhole) {
			return;
		}

		this.#hasCheckedWhole = true;
		const {run} = this.#subject;
		const problems = new Problems();
		await renderPackage(this.#template, answers, {problems, pacer: run.pacer}).catch((error: unknown) =>
			problems.absorb(error),
		);
		run.problems.addAll(problems.all.filter(problem => isAboutWholeTemplate(problem)));
	}

	#destFor(parameters: Parameters, problems: Problems): string | undefined {
		const {root} = this.#subject;
		const folder = packageFolder({template: this.#template, root, dest: undefined}, parameters, problems);
		return folder && relativePath(root, folder);
	}

	#note(problem: Problem, trial: AnswerTrial): void {
		const identity = identityOf(problem);
		trial.problems.add(identity);
		this.problems.set(identity, this.problems.get(identity) ?? problem);
	}
}

/** A parameter's `env` would answer its question on one machine, and not on another. */
function withoutEnvironment(template: LoadedTemplate): LoadedTemplate {
	const {manifest} = template;
	const parameters = manifest?.parameters.map(rule => ({...rule, env: undefined})) ?? [];
	return {...template, manifest: manifest && {...manifest, parameters}};
}
