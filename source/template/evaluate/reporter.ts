import {detailsOfError, ParamplateError, type Problem, type Problems} from '../../core/problem.js';
import {mostProblems, TagError, type Fault} from '../fault.js';
import type {MissingPolicy} from '../settings.js';
import type {ParsedText} from '../template.js';

/** Places the faults of one file, and reports each once. */
export class Reporter {
	hasWarned = false;
	readonly #problems: Problems;
	readonly #keeps: boolean;
	readonly #seen = new Map<ParsedText, Set<number>>();
	readonly #counts = {error: 0, warning: 0};

	constructor(problems: Problems, missing: MissingPolicy) {
		this.#problems = problems;
		this.#keeps = missing === 'keep';
	}

	/** What the parser found. */
	findings(template: ParsedText): void {
		for (const finding of template.findings) {
			if (finding.code === 'limit') {
				this.error(template, finding.start, () => finding);
			} else if (finding.kind === 'doubtful') {
				this.warn(template, finding.start, () => finding);
			} else {
				this.unlessKept(template, finding.start, () => finding);
			}
		}
	}

	/** A fault is asked for only if it will be shown, because its hint may take a search. */
	error(template: ParsedText, offset: number, fault: () => Fault): void {
		this.#add('error', template, offset, fault);
	}

	warn(template: ParsedText, offset: number, fault: () => Fault): void {
		this.hasWarned = true;
		this.#add('warning', template, offset, fault);
	}

	/** An error, except under `--missing keep`. */
	unlessKept(template: ParsedText, offset: number, fault: () => Fault): void {
		if (this.#keeps) {
			this.warn(template, offset, () => {
				const found = fault();
				return {...found, message: `${found.message} The tag stays as written.`};
			});
		} else {
			this.error(template, offset, fault);
		}
	}

	/** Reports what a tag threw, so that the next tag gets its turn. Only a limit ends the run. */
	caught(error: unknown, template: ParsedText, offset: number): void {
		const fault = faultIn(error);
		if (!fault) {
			throw error;
		}

		if (fault.code === 'limit') {
			throw new LimitError([...this.#problems.all, {severity: 'error', ...template.describe(fault, offset)}]);
		}

		this.error(template, offset, () => fault);
	}

	#add(severity: Problem['severity'], template: ParsedText, offset: number, fault: () => Fault): void {
		const seen = this.#seen.get(template) ?? new Set();
		// One tag may give both a warning and an error.
		const key = severity === 'error' ? offset : -offset - 1;
		if (seen.has(key) || this.#counts[severity] > mostProblems) {
			return;
		}

		this.#seen.set(template, seen.add(key));
		const isLast = ++this.#counts[severity] > mostProblems;
		const shown: Fault = isLast
			? {
					code: 'too-many-problems',
					message: `This file has more than ${mostProblems} ${severity}s; the rest are not listed.`,
				}
			: fault();
		this.#problems.add({severity, ...template.describe(shown, offset)});
	}
}

class LimitError extends ParamplateError {}

/** The fault that an error carries. A bug has none, and nor has a limit that is already placed. */
export function faultIn(error: unknown): Fault | undefined {
	if (error instanceof TagError) {
		return error.fault;
	}

	// Each kind of nesting has its own limit, but they multiply, and share one call stack.
	if (error instanceof RangeError && error.message.includes('call stack')) {
		return {
			code: 'limit',
			message: 'Sections, partials and values together nest too deeply here.',
			hint: 'Does one of them include itself without end?',
		};
	}

	return error instanceof LimitError ? undefined : detailsOfError(error);
}
