import {pathToFileURL} from 'node:url';
import {redactUrls} from '../../core/privacy.js';
import {hiddenText} from '../../core/value.js';
import {soundsSecret} from '../secrets.js';

/** A shorter secret would match by chance. */
const shortestSecret = 4;

/** Why a script failed, in one sentence. Its values never arrived, so its secrets are known only by the names in its code and in the environment. */
export function describeFailure(error: unknown, code: string): string {
	const cause = secretsKnownTo(code).reduce((text, secret) => text.replaceAll(secret, hiddenText), messageOf(error));
	const [sentence = ''] = redactUrls(cause).split('\n');
	return /[.!?]$/.test(sentence) ? sentence : `${sentence}.`;
}

export async function lineOfFailure(error: unknown, file: string): Promise<number | undefined> {
	const line = error instanceof Error ? lineIn(error.stack ?? '', file) : undefined;
	if (line !== undefined || !(error instanceof SyntaxError)) {
		return line;
	}

	// Node tells where an ES module's syntax is wrong only by printing it.
	const {spawnSync} = await import('node:child_process');
	return lineIn(spawnSync(process.execPath, ['--check', file], {encoding: 'utf8'}).stderr ?? '', file);
}

/** The engine's own messages quote the code or the JSON at fault, which may be a password that lacks its quotes. */
function messageOf(error: unknown): string {
	if (error instanceof SyntaxError && !error.message.includes('module')) {
		return /JSON/.test(error.message) ? 'it parses text that is not JSON' : 'there is a syntax error';
	}

	if (error instanceof ReferenceError && error.message.endsWith('is not defined')) {
		return 'it uses a name that is not defined';
	}

	if (error instanceof Error || typeof error === 'string') {
		return typeof error === 'string' ? error : error.message;
	}

	return 'it threw something other than an error';
}

/** Longest first, since one may be part of another. */
function secretsKnownTo(code: string): string[] {
	const literals = Array.from(
		code.matchAll(/\b(\w+)["']?\s*[:=]\s*(["'`])(.*?)\2/g),
		([, name = '', , text]) => [name, text] as const,
	);
	return [...literals, ...Object.entries(process.env)]
		.flatMap(([name, text = '']) => (text.length >= shortestSecret && soundsSecret(name) ? text : []))
		.toSorted((first, second) => second.length - first.length);
}

function lineIn(trace: string, file: string): number | undefined {
	const after = trace.split(pathToFileURL(file).href)[1] ?? trace.split(file)[1] ?? '';
	const line = /^(?:\?[\w.=&-]+)?:(\d+)/.exec(after)?.[1];
	return line === undefined ? undefined : Number(line);
}
