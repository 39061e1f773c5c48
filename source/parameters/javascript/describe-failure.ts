import {pathToFileURL} from 'node:url';
import {redactUrls} from '../../core/privacy.js';
import {hiddenText} from '../../core/value.js';
import {hasSecretName} from '../secret-names.js';

/** A shorter secret would match by chance. */
const shortestSecret = 4;

/** `name: 'text'`, `"name": "text"` or `name = 'text'`. */
const namedString = /\b(?<name>\w+)["']?\s*[:=]\s*(?<quote>["'`])(?<text>.*?)\k<quote>/g;

/**
 * Why a script failed, in one sentence and without secrets. Its values never arrived, so its secrets can be told only
 * by their names, in its code and in the environment.
 */
export function describeFailure(error: unknown, code: string): string {
	let message = messageOf(error);
	for (const secret of likelySecrets(code)) {
		message = message.replaceAll(secret, hiddenText);
	}

	const [firstLine = ''] = redactUrls(message).split('\n');
	return /[.!?]$/.test(firstLine) ? firstLine : `${firstLine}.`;
}

export async function lineOfFailure(error: unknown, file: string): Promise<number | undefined> {
	const line = error instanceof Error ? lineInStack(error.stack ?? '', file) : undefined;
	if (line !== undefined || !(error instanceof SyntaxError)) {
		return line;
	}

	// Node tells where an ES module's syntax is wrong only by printing it.
	const {spawnSync} = await import('node:child_process');
	const {stderr} = spawnSync(process.execPath, ['--check', file], {encoding: 'utf8'});
	return lineInStack(stderr ?? '', file);
}

/** V8's own messages quote the code or the JSON that is wrong, which may be a password that lacks its quotes. */
function messageOf(error: unknown): string {
	if (error instanceof SyntaxError && !error.message.includes('module')) {
		return error.message.includes('JSON') ? 'it parses text that is not JSON' : 'there is a syntax error';
	}

	if (error instanceof ReferenceError && error.message.endsWith('is not defined')) {
		return 'it uses a name that is not defined';
	}

	if (error instanceof Error) {
		return error.message;
	}

	return typeof error === 'string' ? error : 'it threw something other than an error';
}

/** The texts that have a secret's name. The longest come first, since one may be part of another. */
function likelySecrets(code: string): string[] {
	const strings = Array.from(code.matchAll(namedString), ({groups}) => [groups?.name, groups?.text] as const);
	const secrets: string[] = [];
	for (const [name = '', text = ''] of [...strings, ...Object.entries(process.env)]) {
		if (text.length >= shortestSecret && hasSecretName(name)) {
			secrets.push(text);
		}
	}

	return secrets.toSorted((first, second) => second.length - first.length);
}

/** A stack trace names a CommonJS file by its path, and an ES module by the URL, with its query, that loaded it. */
function lineInStack(stack: string, file: string): number | undefined {
	const afterName = stack.split(pathToFileURL(file).href)[1] ?? stack.split(file)[1] ?? '';
	const line = /^(?:\?[\w.=&-]+)?:(\d+)/.exec(afterName)?.[1];
	return line === undefined ? undefined : Number(line);
}
