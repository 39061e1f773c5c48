import manifest from '../../package.json' with {type: 'json'};
import {didYouMean} from '../core/did-you-mean.js';
import {ParamplateError, inputError, usageError} from '../core/problem.js';
import {causeOf} from '../core/system-error.js';
import {Arguments} from './arguments.js';
import type {Command} from './command.js';
import {commands} from './commands.js';
import {command as mirror} from './commands/mirror.js';
import {helpFor} from './help.js';
import {exitCodes, Session} from './session.js';
import {counted} from './style.js';

/** Runs a command line, and gives its exit code. */
export async function run(argv: readonly string[], signal: AbortSignal): Promise<number> {
	const [name = '', ...rest] = argv;
	const load = commands.get(name);
	const command = load ? (await load()).command : mirror;
	let given: Arguments | undefined;
	const openSession = async (): Promise<Session> =>
		Session.open(
			{
				json: given?.has('json') ?? argv.includes('--json'),
				quiet: given?.has('quiet') ?? false,
				debug: given?.has('debug') ?? false,
			},
			signal,
		);

	let session: Session | undefined;
	try {
		refuseLostFolder();
		refuseUnknownCommand(load ? '' : name);
		given = new Arguments(load ? rest : argv, command.flags);
		session = await openSession();
		if (given.has('version') || given.has('help') || argv.length === 0) {
			const stream = argv.length === 0 ? process.stderr : process.stdout;
			stream.write(given.has('version') ? `${manifest.version}\n` : helpFor(command, !load, session.style));
			return argv.length === 0 ? exitCodes.usage : exitCodes.done;
		}

		checkWords(given, command);
		return await command.run(given, session);
	} catch (error) {
		if (!(error instanceof ParamplateError)) {
			throw error;
		}

		const hint = `Run paramplate ${load ? `${name} ` : ''}--help to see the usage.`;
		const problems = error.problems.map(problem =>
			problem.code === 'usage' ? {...problem, hint: problem.hint ?? hint} : problem,
		);
		return (session ?? (await openSession())).report({changes: [], problems});
	}
}

function refuseLostFolder(): void {
	try {
		process.cwd();
	} catch (error) {
		throw inputError({code: 'unreadable', message: `Cannot find the current folder: ${causeOf(error)}.`});
	}
}

function refuseUnknownCommand(name: string): void {
	if (name !== '' && !name.startsWith('-')) {
		throw usageError(`There is no command ${name}.`, didYouMean(name, commands.keys()));
	}
}

/** A stray word is not repeated, since it may be a secret that lost its flag. */
function checkWords({words: {length}}: Arguments, {words: [least, most] = [0, 0], usage}: Command): void {
	if (length < least || length > most) {
		const cause =
			length < least
				? 'Something is missing from the command line.'
				: `The command line has ${counted(length - most, 'word')} too many. Is a flag or a pair of quotes missing?`;
		throw usageError(cause, `Write paramplate ${usage}`);
	}
}
