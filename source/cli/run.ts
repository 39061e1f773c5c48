import packageJson from '../../package.json' with {type: 'json'};
import {didYouMean} from '../core/did-you-mean.js';
import {ParamplateError, inputError, usageError, type Problem} from '../core/problem.js';
import {causeOf} from '../core/system-error.js';
import {Arguments} from './arguments.js';
import type {Command} from './command.js';
import {commands} from './commands.js';
import {command as mirror} from './commands/mirror.js';
import {exitCodes} from './exit-codes.js';
import {helpFor} from './output/help.js';
import {Session, type ReportOptions} from './session.js';
import {counted} from './output/style.js';

export type RunResult = {
	readonly exitCode: number;
	/** The command's work is on the disk, so what it printed only tells of it. */
	readonly hasWritten: boolean;
};

/** Runs a command line. Bad input is printed as problems; only a bug is thrown. */
export async function run(argv: readonly string[], signal: AbortSignal): Promise<RunResult> {
	const [firstWord = '', ...rest] = argv;
	const loaded = await commands.get(firstWord)?.();
	const command = loaded?.command ?? mirror;
	const isMirror = command === mirror;

	let session: Session | undefined;
	try {
		refuseDeletedFolder();
		if (isMirror) {
			refuseUnknownCommand(firstWord);
		}

		const given = new Arguments(isMirror ? argv : rest, command.flags);
		session = await Session.open(command, reportOptionsOf(given), signal);
		const exitCode = argv.length === 0 ? printUsage(session) : await runCommand(command, given, session);
		return {exitCode, hasWritten: session.hasWritten};
	} catch (error) {
		if (!(error instanceof ParamplateError)) {
			throw error;
		}

		// A command line that cannot be parsed may still ask for its problem as JSON.
		session ??= await Session.open(
			command,
			{json: argv.includes('--json'), quiet: false, debug: false, strict: false},
			signal,
		);
		const helpCommand = isMirror ? 'paramplate --help' : `paramplate ${firstWord} --help`;
		const problems = error.problems.map(problem => withUsageHint(problem, helpCommand));
		return {exitCode: session.printReport({changes: [], problems}), hasWritten: false};
	}
}

async function runCommand(command: Command, given: Arguments, session: Session): Promise<number> {
	if (given.has('version')) {
		process.stdout.write(`${packageJson.version}\n`);
		return exitCodes.done;
	}

	if (given.has('help')) {
		process.stdout.write(helpFor(command, command === mirror, session.style));
		process.stdout.write((await command.moreHelp?.(given, session)) ?? '');
		return exitCodes.done;
	}

	checkPositionalCount(given.positionals.length, command);
	return command.run(given, session);
}

function printUsage({style}: Session): number {
	process.stderr.write(helpFor(mirror, true, style));
	return exitCodes.usage;
}

function reportOptionsOf(given: Arguments): ReportOptions {
	return {json: given.has('json'), quiet: given.has('quiet'), debug: given.has('debug'), strict: given.has('strict')};
}

function withUsageHint(problem: Problem, helpCommand: string): Problem {
	const lacksHint = problem.code === 'usage' && problem.hint === undefined;
	return lacksHint ? {...problem, hint: `Run ${helpCommand} to see the usage.`} : problem;
}

/** A shell may still stand in a folder that has been deleted, and then `process.cwd` throws wherever it is called. */
function refuseDeletedFolder(): void {
	try {
		process.cwd();
	} catch (error) {
		throw inputError({code: 'unreadable', message: `Cannot find the current folder: ${causeOf(error)}.`});
	}
}

/** The mirror takes only flags, so a first word that is none was meant as a command. */
function refuseUnknownCommand(firstWord: string): void {
	if (firstWord !== '' && !firstWord.startsWith('-')) {
		throw usageError(`There is no command ${firstWord}.`, didYouMean(firstWord, commands.keys()));
	}
}

function checkPositionalCount(count: number, {positionals = {least: 0, most: 0}, usage}: Command): void {
	const hint = `Write paramplate ${usage}`;
	if (count < positionals.least) {
		throw usageError('Something is missing from the command line.', hint);
	}

	// The message does not repeat a stray word, since that may be a secret that lost its flag.
	if (count > positionals.most) {
		const surplus = counted(count - positionals.most, 'word');
		throw usageError(`The command line has ${surplus} too many. Is a flag or a pair of quotes missing?`, hint);
	}
}
