/*
 * Values in `.env` files that dotenv reads as given, but Compose or a shell does not. These expand `$NAME` everywhere
 * but in single quotes, and a shell runs what stands in backticks. Either may be meant: see `../escape/policy.ts`.
 */
import type {Escaped, Insertion, Refusal} from '../escape/piece.js';
import {applyPolicy} from '../escape/policy.js';
import type {Span} from '../escape/span.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';

const expansion = /\$[\w{($@!?*#-]|`/g;

const expanded = 'Compose or a shell would expand its $ or run what follows its backtick';
const needsSingleQuotes: Refusal = {
	cause: expanded,
	hint: 'Put single quotes around the whole value, or add | raw if it is meant to be expanded.',
};
const noSingleQuotes: Refusal = {
	cause: `${expanded}, and single quotes cannot hold it`,
	hint: 'Encode it with | base64 or | url, or add | raw if it is meant to be expanded.',
};
const onlyBackticks: Refusal = {
	cause: 'only backticks can hold it, which Compose keeps and a shell runs',
	hint: 'Encode it with | base64 or | url.',
};
const onlyForShells: Refusal = {
	cause: 'only a shell reads its quotes and backslashes the way that | shell writes them',
	hint: 'Leave out | shell, or add | raw if only a shell reads this file.',
};

/** Checks a whole value. `written` is how dotenv needs it, and `content` is what dotenv reads from that. */
export function guardWholeValue(output: UnescapedOutput, value: Insertion, written: string, content: string): Escaped {
	if (written.startsWith('`')) {
		return output.escapesAll ? onlyBackticks : {...onlyBackticks, text: written};
	}

	if (written.startsWith("'") || content.search(expansion) === -1) {
		return written;
	}

	const escaped = fitsSingleQuotes(content) ? `'${content}'` : noSingleQuotes;
	return applyPolicy(output, {...value, text: written}, {escaped, cause: expanded});
}

/** Checks the values in a span that is not in single quotes, and cannot be given them. */
export function guardPartOfValue(output: UnescapedOutput, span: Span): void {
	// The template's own `$` is meant, as in `${{ name }}`.
	const expanding = span.pointsMatching(expansion).filter(({text}) => /[$`]/.test(text));
	span.escape((_text, point) => applyPolicy(output, point, {escaped: needsSingleQuotes, cause: expanded}), expanding);
}

/** Checks a whole value that the `shell` filter has put in single quotes, which are not given twice. */
export function guardShellWord(output: UnescapedOutput, word: Insertion): Escaped {
	const content = word.text.slice(1, -1).replaceAll(String.raw`'\''`, "'");
	if (fitsSingleQuotes(content)) {
		return word.text;
	}

	const escaped = /["$`\\]/.test(content) ? onlyForShells : `"${content}"`;
	return applyPolicy(output, word, {...onlyForShells, escaped});
}

function fitsSingleQuotes(text: string): boolean {
	return !text.includes("'") && !text.endsWith('\\');
}
