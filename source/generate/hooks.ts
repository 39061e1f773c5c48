import type {ProgramCall} from '../core/program-call.js';
import type {Problems} from '../core/problem.js';
import {childrenOf, hiddenText, isScalar, type Value} from '../core/value.js';
import {Fields} from '../manifest/fields.js';
import type {Manifest} from '../manifest/manifest.js';
import type {Scope} from '../template/index.js';

/** The manifest's hooks, with their words rendered. A tag that gives a list gives one word for each item. */
export function generateHooks(manifest: Manifest | undefined, scope: Scope, problems: Problems): ProgramCall[] {
	return (manifest?.hooks ?? []).flatMap(hook => {
		const rendered = manifest && new Fields(manifest, problems).value(hook, scope);
		const values: Value[] = Array.from(rendered ? childrenOf(rendered) : []).flatMap(([, word]) =>
			word.kind === 'list' ? word.items : [word],
		);
		const words = values.filter(value => isScalar(value));
		if (rendered && (words.length < values.length || !words[0]?.text || words.some(({text}) => text.includes('\0')))) {
			problems.error({
				code: 'bad-hook',
				message: 'A hook needs a program, and words that are plain text.',
				...hook.origin,
			});
		}

		const shown = words
			.map(({text, secret, redacted}) => (secret ? (redacted ?? hiddenText) : text))
			.map(word => (/^[^\s"']+$/.test(word) ? word : JSON.stringify(word)));
		return rendered ? [{words: words.map(({text}) => text), shown: shown.join(' '), origin: hook.origin}] : [];
	});
}
