import {isError, type Problem} from '../core/problem.js';
import type {Host} from '../jobs/host.js';
import type {ParameterListing} from '../jobs/params/listing.js';
import {isPreview, type PreviewOptions, type Report} from '../jobs/report.js';
import {formatChanges} from './change-text.js';
import {formatOverwrites, formatParameters} from './listing-text.js';
import {formatProblems} from './problem-text.js';
import {ProgressLine} from './progress.js';
import {printable, styleFor, type Style} from './style.js';

export const exitCodes = {done: 0, refused: 1, usage: 2, differs: 3, interrupted: 130} as const;

export type Verbosity = {readonly json: boolean; readonly quiet: boolean; readonly debug: boolean};

/** One invocation's dealings with its user: what is printed where, what is asked, and Ctrl-C. */
export class Session {
	readonly signal: AbortSignal;
	readonly verbosity: Verbosity;
	readonly style: Style;
	readonly #errorStyle: Style;
	readonly #progress = new ProgressLine();

	private constructor(verbosity: Verbosity, signal: AbortSignal, [style, errorStyle]: readonly [Style, Style]) {
		this.verbosity = verbosity;
		this.signal = signal;
		this.style = style;
		this.#errorStyle = errorStyle;
	}

	static async open(verbosity: Verbosity, signal: AbortSignal): Promise<Session> {
		return new Session(verbosity, signal, [await styleFor(process.stdout), await styleFor(process.stderr)]);
	}

	/** What a job gets. It may ask only if `mayAsk` is set and someone is there to answer. */
	host({mayAsk = false} = {}): Host & {readonly signal: AbortSignal} {
		const {json, quiet, debug} = this.verbosity;
		return {
			signal: this.signal,
			onProgress: quiet ? undefined : this.#progress.show,
			onParameters: debug ? listing => this.#showParameters(listing) : undefined,
			onHook: shown => this.note(`Running ${printable(shown)}`),
			hookStdio: ['inherit', quiet ? 'ignore' : json ? 2 : 'inherit', 'inherit'],
			ask:
				mayAsk && process.stdin.isTTY && process.stderr.isTTY
					? async question => {
							this.#progress.clear();
							const answer = await (await import('./prompts.js')).ask(question, this.signal);
							this.#progress.clear();
							return answer;
						}
					: undefined,
		};
	}

	/** Tells what a job did, and gives the exit code. */
	report({changes, problems}: Report, options: PreviewOptions = {}): number {
		const telling = {
			isPreview: isPreview(options),
			showsDiffs: options.diff ?? false,
			listsAll: isPreview(options) || this.verbosity.debug,
		};
		const hasFailed = problems.some(problem => isError(problem));
		const code = this.conclude({changes, problems}, () =>
			this.verbosity.quiet || (hasFailed && changes.length === 0) ? '' : formatChanges(changes, telling, this.style),
		);
		const differs = options.check
			? changes.length > 0
			: !telling.isPreview && changes.some(({action}) => action === 'conflict');
		return code === exitCodes.done && differs ? exitCodes.differs : code;
	}

	/** Prints a result as JSON or as its text, with its problems, and gives the exit code. */
	conclude(
		result: {readonly problems: readonly Problem[]; readonly [key: string]: unknown},
		text: () => string | Uint8Array,
	): number {
		const {problems} = result;
		this.#progress.clear();
		if (this.verbosity.json) {
			process.stdout.write(`${JSON.stringify(result, undefined, 2)}\n`);
		} else {
			write(process.stdout, text());
			write(process.stderr, formatProblems(problems, this.#errorStyle));
		}

		return exitCodeOf(problems);
	}

	/** A remark beside the result. */
	note(text: string): void {
		this.#progress.clear();
		write(process.stderr, this.verbosity.quiet ? '' : `${this.#errorStyle('dim', text)}\n`);
	}

	#showParameters(listing: ParameterListing): void {
		this.#progress.clear();
		write(process.stderr, formatParameters(listing, this.#errorStyle) + formatOverwrites(listing));
	}
}

function exitCodeOf(problems: readonly Problem[]): number {
	const codes = new Set(problems.filter(problem => isError(problem)).map(({code}) => code));
	if (codes.has('interrupted')) {
		return exitCodes.interrupted;
	}

	if (codes.has('usage')) {
		return exitCodes.usage;
	}

	return codes.size > 0 ? exitCodes.refused : exitCodes.done;
}

function write(stream: NodeJS.WriteStream, text: string | Uint8Array): void {
	if (text.length > 0) {
		stream.write(text);
	}
}
