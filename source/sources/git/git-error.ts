import type {ProgramResult} from '../../workspace/run-program.js';

/** A git command that failed. The message is the cause, without a full stop, and may hold credentials. */
export class GitError extends Error {
	/** The repository has no such branch, tag or commit, or will not hand it out. */
	readonly isUnknownRef: boolean;
	/** One side uses SHA-1, and the other SHA-256. */
	readonly isOtherHash: boolean;

	constructor({failure, errorOutput}: ProgramResult) {
		super(causeIn(errorOutput)?.replace(/\.$/, '') ?? `git ${failure}`);
		this.isUnknownRef = /couldn't find remote ref|not our ref|unadvertised object|Needed a single revision/.test(
			errorOutput,
		);
		this.isOtherHash = /mismatched algorithms|object.format/.test(errorOutput);
	}
}

/** Progress, advice, and the lines that git, ssh and servers print when all is well. */
const noisePattern = /^(?:remote:\s*)?(?:$|warning:|hint:|From |Total \d|[A-Z][\w ]+: +\d+(?:%|, done|$))/i;
const errorPrefix = /^(?:remote: )?(?:fatal|error): /i;

function causeIn(errorOutput: string): string | undefined {
	const allLines = errorOutput.split(/[\r\n]/).map(line => line.trim());
	const lines = allLines.filter(line => !noisePattern.test(line));
	const index = lines.findIndex(line => errorPrefix.test(line));
	const error = lines[index] ?? lines[0];

	// When ssh fails, git says only this. The cause is the last thing that ssh said.
	const isSshFailure = error?.includes('Could not read from remote repository');
	const cause = isSshFailure ? (lines[index - 1] ?? error) : error;
	return cause?.replace(errorPrefix, '');
}
