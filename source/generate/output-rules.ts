import type {Place} from '../core/place.js';
import type {Problems} from '../core/problem.js';
import type {Matcher} from '../files/globs.js';
import type {FormatChoice} from '../formats/table.js';
import type {FileRule, OutputSchema} from '../manifest/manifest.js';
import type {SchemaCheck} from './check-schemas.js';

/** One `--format` or `--output-schema`. */
export type OutputFlag = {
	readonly glob: string;
	readonly origin: Place;
	readonly matches: Matcher;
	readonly format?: FormatChoice;
	readonly schema?: OutputSchema;
};

/** What the user has said about one output. */
export type OutputRule = {readonly format?: FormatChoice; readonly schemas: readonly OutputSchema[]};

const noRule: OutputRule = {schemas: []};

/** Finds the format and the schemas that flags and a manifest give each output, and holds it to those schemas. */
export class OutputRules {
	readonly #flags: readonly OutputFlag[];
	readonly #matched = new Set<OutputFlag>();
	readonly #queuedChecks: SchemaCheck[] = [];

	constructor(flags: readonly OutputFlag[] = []) {
		this.#flags = flags;
	}

	/** `names` are those of the output and of its template. Every schema applies, but only the last format. */
	for(names: readonly string[], fileRules: readonly FileRule[] = []): OutputRule {
		if (this.#flags.length === 0 && fileRules.length === 0) {
			return noRule;
		}

		const rules = [...fileRules, ...this.matching(names)];
		return {
			format: rules.findLast(({format}) => format !== undefined)?.format,
			schemas: rules.flatMap(({schema}) => schema ?? []),
		};
	}

	matching(names: readonly string[]): OutputFlag[] {
		const flags = this.#flags.filter(({matches}) => names.some(name => matches(name)));
		for (const flag of flags) {
			this.#matched.add(flag);
		}

		return flags;
	}

	/** Rendering is synchronous, but reading an output's data may have to load a library. So the check waits here. */
	queueSchemaCheck(check: SchemaCheck): void {
		this.#queuedChecks.push(check);
	}

	get hasQueuedChecks(): boolean {
		return this.#queuedChecks.length > 0;
	}

	takeQueuedChecks(): SchemaCheck[] {
		return this.#queuedChecks.splice(0);
	}

	async runQueuedChecks(problems: Problems): Promise<void> {
		for (const check of this.takeQueuedChecks()) {
			const {checkSchemas} = await import('./check-schemas.js');
			await checkSchemas(check, problems);
		}
	}

	/** A mistyped glob would let through the very outputs that it was to check. */
	warnOfUnused(problems: Problems): void {
		const unused = this.#flags.filter(flag => !this.#matched.has(flag));
		for (const {glob, origin} of unused) {
			problems.warn({
				code: 'unused-rule',
				message: `No rendered file matches ${glob}.`,
				hint: glob.includes('/') ? undefined : `A glob starts at the top. For any depth, write **/${glob}.`,
				...origin,
			});
		}
	}
}
