import {spellingOf, valueAtExactPath, type KeyPath} from '../../core/key-path.js';
import type {ProblemDetails, Problems} from '../../core/problem.js';
import type {Ask} from '../../core/question.js';
import {isEmpty, isScalar, someValue, type Mapping, type Value} from '../../core/value.js';
import {pathsOverlap, type ParameterRule} from '../../manifest/manifest.js';
import {questionFor} from '../../manifest/question.js';
import type {Assignment} from '../../parameters/assignment.js';
import type {Parameters} from '../../parameters/parameters.js';
import type {Answer} from '../../record/record.js';
import {formerPathOf} from './renamed-answers.js';

export type AnswerReviewOptions = {
	readonly rules: readonly ParameterRule[];
	readonly parameters: Parameters;
	/** What the record has, under today's names. */
	readonly answers: readonly Answer[];
	/** What this run was given on top of that. */
	readonly assignments: readonly Assignment[];
	/** The package's folder, as it is shown to the user. */
	readonly folder: string;
	/** What opens a tag. */
	readonly tagStart: string;
	/** Loads the values that there would be without any answer. */
	readonly loadWithoutAnswers: () => Promise<Parameters>;
	readonly problems: Problems;
	readonly ask?: Ask;
};

/** Holds a package's recorded answers to today's manifest, one parameter at a time. */
export class AnswerReview {
	readonly #options: AnswerReviewOptions;

	constructor(options: AnswerReviewOptions) {
		this.#options = options;
	}

	/** Gives false if the parameter's answer is refused. `isDue` tells whether its `when` holds. */
	readonly review = async (rule: ParameterRule, isDue: () => boolean): Promise<boolean> => {
		const answers = this.#options.answers.filter(({path}) => pathsOverlap(path, rule.path));
		if (rule.derived) {
			return true;
		}

		if (answers.length === 0) {
			this.#takeOverFromFiles(rule);
			return true;
		}

		const isReassigned = this.#options.assignments.some(({path}) => pathsOverlap(path, rule.path));
		const isOnlyDefault = !isReassigned && answers.every(({isDefault}) => isDefault);
		if (isOnlyDefault && !isDue()) {
			await this.#dropDefault(rule);
			return true;
		}

		const faults = this.#findFaults(rule, answers);
		return faults.length === 0 || this.#askAgainOrRefuse(rule, faults);
	};

	/** A parameter file may still have the old name. The package must not fall back to the default for that. */
	#takeOverFromFiles(rule: ParameterRule): void {
		const {store} = this.#options.parameters;
		const oldPath = formerPathOf(rule, this.#options.rules);
		const value = oldPath && store.get(oldPath);
		if (value && !pathsOverlap(oldPath, rule.path) && !store.get(rule.path)) {
			store.assign({path: rule.path, value});
		}
	}

	/** A fresh `new` would not take this default, but it would see a value that a parameter file has. */
	async #dropDefault({path}: ParameterRule): Promise<void> {
		const {parameters, loadWithoutAnswers} = this.#options;
		const {store: withoutAnswers} = await loadWithoutAnswers();
		const value = withoutAnswers.get(path);
		if (value) {
			parameters.store.assign({path, value});
		} else {
			removeValue(parameters.store.root, path);
		}
	}

	/** What the manifest has against the recorded parts of a value. Other faults are reported as in any run. */
	#findFaults({path, schema}: ParameterRule, answers: readonly Answer[]): ProblemDetails[] {
		const {parameters, tagStart} = this.#options;
		const value = parameters.store.get(path);
		const holdsTag = (part: Value): boolean => isScalar(part) && !part.literal && part.text.includes(tagStart);
		// A value that is yet to be expanded cannot be judged.
		if (!value || (parameters.expands && someValue(value, holdsTag))) {
			return [];
		}

		const recordFiles = new Set<string | undefined>(answers.map(answer => answer.value.origin.file));
		return schema.check({value, path}).filter(({file}) => recordFiles.has(file));
	}

	async #askAgainOrRefuse(rule: ParameterRule, faults: readonly ProblemDetails[]): Promise<boolean> {
		const {parameters, problems, ask, folder} = this.#options;
		const {store} = parameters;
		if (ask && !problems.hasErrors) {
			const description = `${faults[0]?.message} ${rule.description ?? rule.name}`;
			const value = await ask({...questionFor(rule, undefined, store), description});
			store.assign({path: rule.path, value});
			return true;
		}

		const {types} = rule.schema.declaration;
		const flag = types.has('object') || types.has('array') ? '--set-json' : '--set';
		const orUnset = rule.defaultValue ? `, or pass --unset ${rule.name} to take the default.` : '';
		const hint = `The template no longer allows this answer. Run paramplate update ${folder} ${flag} ${rule.name}=…`;
		for (const fault of faults) {
			problems.error({...fault, hint: hint + orUnset});
		}

		// The check of all values would report it a second time.
		removeValue(store.root, rule.path);
		return false;
	}
}

/** Also removes the objects that this leaves empty. */
function removeValue(root: Mapping, key: KeyPath): void {
	const path = spellingOf(root, key) ?? [];
	const parentPath = path.slice(0, -1);
	const parent = valueAtExactPath(root, parentPath);
	if (path.length === 0 || parent?.kind !== 'object') {
		return;
	}

	parent.entries.delete(String(path.at(-1)));
	if (isEmpty(parent)) {
		removeValue(root, parentPath);
	}
}
