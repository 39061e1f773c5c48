import type {StdioOptions} from 'node:child_process';
import {inputError, isError, type Problem} from '../core/problem.js';
import type {Ask} from '../core/question.js';
import type {JobHost} from '../jobs/job-host.js';
import type {ParameterListing} from '../jobs/params/list-parameters.js';
import {isPreview, type PreviewOptions, type Report} from '../jobs/report.js';
import {formatChanges, formatConflicts} from './output/changes.js';
import type {Command} from './command.js';
import {exitCodeFor, exitCodes} from './exit-codes.js';
import {fitHint} from './fit-hints.js';
import {formatOverwrites, formatParameters} from './output/parameters.js';
import {formatProblems} from './output/problems.js';
import {ProgressLine} from './output/progress.js';
import {printable, styleFor, type Style} from './output/style.js';

export {exitCodes};

export type ReportOptions = {
	readonly json: boolean;
	readonly quiet: boolean;
	readonly debug: boolean;
	readonly strict: boolean;
};

/** These problems fail `--check`, though the run would change no file. */
const checkFailureCodes = new Set(['edit-due', 'managed', 'unrecorded']);

/** What a command found or did. `--json` prints it as it is. */
type CommandResult = {readonly problems: readonly Problem[]; readonly [key: string]: unknown};

/** One command's dealings with its user: what is printed where, what is asked, and Ctrl-C. */
export class Session {
	readonly signal: AbortSignal;
	readonly reportOptions: ReportOptions;
	/** For standard output. */
	readonly style: Style;
	/** The command's work is on the disk, so what it prints only tells of it. */
	hasWritten = false;
	readonly #command: Command;
	readonly #errorStyle: Style;
	readonly #progress = new ProgressLine();

	private constructor(
		command: Command,
		reportOptions: ReportOptions,
		signal: AbortSignal,
		style: Style,
		errorStyle: Style,
	) {
		this.#command = command;
		this.reportOptions = reportOptions;
		this.signal = signal;
		this.style = style;
		this.#errorStyle = errorStyle;
	}

	static async open(command: Command, reportOptions: ReportOptions, signal: AbortSignal): Promise<Session> {
		return new Session(command, reportOptions, signal, await styleFor(process.stdout), await styleFor(process.stderr));
	}

	/** The callbacks that a job gets. It may ask only if `mayAsk` is set and someone is there to answer. */
	host({mayAsk = false} = {}): JobHost & {readonly signal: AbortSignal} {
		const {quiet, debug} = this.reportOptions;
		const canAsk = mayAsk && process.stdin.isTTY && process.stderr.isTTY;
		return {
			signal: this.signal,
			isStrict: this.reportOptions.strict,
			onProgress: quiet ? undefined : this.#progress.show,
			onParameters: debug ? listing => this.#showParameters(listing) : undefined,
			onHook: shown => this.note(`Running ${printable(shown)}`),
			hookStdio: this.#hookStdio(),
			ask: canAsk ? this.#ask : undefined,
		};
	}

	/** Prints the changes that a job made, or would make, and then the `ending`. Gives the exit code. */
	printReport(report: Report, options: PreviewOptions = {}, ending = ''): number {
		const {changes, problems} = report;
		const {quiet, debug} = this.reportOptions;
		const isOnlyPreview = isPreview(options);
		const hasFailedWithoutChanges = changes.length === 0 && problems.some(problem => isError(problem));
		const hasCheckFailure = problems.some(({code}) => checkFailureCodes.has(code));
		const listing = {isPreview: isOnlyPreview, showsDiffs: options.diff ?? false, listsAll: isOnlyPreview || debug};
		const asText = (): string => {
			// "Everything is up to date" would contradict the problems.
			if (hasFailedWithoutChanges || (hasCheckFailure && changes.length === 0)) {
				return '';
			}

			// A conflict decides the exit code, so even `--quiet` names it.
			if (quiet) {
				return formatConflicts(changes, this.style);
			}

			const list = formatChanges(changes, listing, this.style);
			return ending === '' ? list : `${list}\n${ending}`;
		};

		const exitCode = this.printResult(report, asText);
		if (exitCode !== exitCodes.done) {
			return exitCode;
		}

		this.hasWritten = !isOnlyPreview;
		const failsCheck = options.check === true && (changes.length > 0 || hasCheckFailure);
		const leavesConflicts = !isOnlyPreview && changes.some(({action}) => action === 'conflict');
		return failsCheck || leavesConflicts ? exitCodes.differs : exitCodes.done;
	}

	/** Prints a result as JSON or as its text, with its problems, and gives the exit code. */
	printResult(result: CommandResult, asText: () => string | Uint8Array): number {
		const problems = result.problems.map(problem => fitHint(problem, this.#command));
		this.#progress.clear();
		if (this.reportOptions.json) {
			write(process.stdout, `${JSON.stringify({...result, problems}, undefined, 2)}\n`);
		} else {
			write(process.stdout, asText());
			write(process.stderr, formatProblems(problems, this.#errorStyle));
		}

		return exitCodeFor(problems);
	}

	/** Prints a remark beside the result. */
	note(text: string): void {
		this.#progress.clear();
		if (!this.reportOptions.quiet) {
			write(process.stderr, `${this.#errorStyle('dim', text)}\n`);
		}
	}

	readonly #ask: Ask = async question => {
		refuseNodeWithoutPrompts();
		this.#progress.clear();
		const {ask} = await import('./prompts.js');
		const answer = await ask(question, this.signal);
		// The time that the user took to answer is no reason to draw progress.
		this.#progress.clear();
		return answer;
	};

	#hookStdio(): StdioOptions {
		if (this.reportOptions.quiet) {
			return ['inherit', 'ignore', 'inherit'];
		}

		// Under `--json`, standard output holds the one object and nothing else.
		return this.reportOptions.json ? ['inherit', process.stderr.fd, 'inherit'] : 'inherit';
	}

	#showParameters(listing: ParameterListing): void {
		this.#progress.clear();
		write(process.stderr, formatParameters(listing, this.#errorStyle) + formatOverwrites(listing));
	}
}

/** The prompt library needs `util.styleText`, which came with 20.12 and 21.7. */
function refuseNodeWithoutPrompts(): void {
	if (/^(?:20\.(?:\d|1[01])|21\.[0-6])\./.test(process.versions.node)) {
		throw inputError({
			code: 'old-node',
			message: `Asking for values needs Node.js 20.12 or later, but this is ${process.versions.node}.`,
			hint: 'Pass --yes, and give the values with --set.',
		});
	}
}

function write(stream: NodeJS.WriteStream, text: string | Uint8Array): void {
	if (text.length > 0) {
		stream.write(text);
	}
}
