import type {ProgramCall} from '../core/program-call.js';
import type {Problems} from '../core/problem.js';
import {childrenOf, hiddenText, isScalar, type Scalar, type Value} from '../core/value.js';
import {Fields} from '../manifest/fields.js';
import type {Manifest} from '../manifest/manifest.js';
import type {Scope} from '../template/index.js';

/** Renders the manifest's hooks whose condition holds into the programs to run. */
export function generateHooks(manifest: Manifest | undefined, scope: Scope, problems: Problems): ProgramCall[] {
	if (!manifest) {
		return [];
	}

	return manifest.hooks.flatMap(({words: hook, when}) => {
		const fields = new Fields(manifest, problems);
		const rendered = fields.holds(when, scope) && fields.value(hook, scope);
		if (!rendered) {
			return [];
		}

		const values = spreadLists(rendered);
		const words = values.filter(value => isScalar(value));
		const hasProgram = Boolean(words[0]?.text);
		const isPlainText = words.length === values.length && !words.some(({text}) => text.includes('\0'));
		if (!hasProgram || !isPlainText) {
			problems.error({
				code: 'bad-hook',
				message: 'A hook needs a program, and words that are plain text.',
				...hook.origin,
			});
		}

		const shown = words.map(word => showWord(word)).join(' ');
		return {words: words.map(({text}) => text), shown, origin: hook.origin};
	});
}

/** A tag that gives a list gives one word for each item. */
function spreadLists(hook: Value): Value[] {
	return [...childrenOf(hook)].flatMap(([, word]) => (word.kind === 'list' ? word.items : [word]));
}

/** A word as messages show it: without its secret, and quoted unless it is plainly one word. */
function showWord({text, secret, redacted = hiddenText}: Scalar): string {
	const visible = secret ? redacted : text;
	return /^[^\s"']+$/.test(visible) ? visible : JSON.stringify(visible);
}
