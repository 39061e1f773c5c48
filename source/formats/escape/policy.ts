/*
 * What happens to a value that would not be read back as given. Its author may have meant it as syntax, as with `$HOME`
 * in a shell script, and a template that relies on this must keep its output. So the default escapes only what cannot
 * be meant.
 *
 *     The value, written as it is           --escape auto              --escape all
 *     would break its string or statement   escaped                    escaped
 *     would be read as something else       as it is, with a warning   escaped
 *     passed through `replace`              as it is                   escaped
 */
import {isRefusal, type Escaped, type Insertion} from './piece.js';

/** What is wrong with writing a value as it is. */
export type Hazard = {
	/** The spelling that is read back as given, or the reason why there is none. */
	readonly escaped: Escaped;
	/** Whether it would leave its string unclosed or its statement broken, which nobody can have meant. */
	readonly breaks?: boolean;
	/** How it would be misread. It completes the sentence "… may be misread here:", and never quotes the value. */
	readonly cause: string;
	/** What to do about it, if not what `escapeOrRaw` says. */
	readonly hint?: string;
};

const escapeOrRaw = 'Use --escape all to have it escaped, or add | raw if it is meant as syntax.';

/** What to write for a value with a hazard. `output` is the `UnescapedOutput` that the value is in. */
export function applyPolicy(output: {readonly escapesAll: boolean}, value: Insertion, hazard: Hazard): Escaped {
	const {escaped, breaks, cause} = hazard;
	if (output.escapesAll || escaped === value.text) {
		return escaped;
	}

	if (value.wasReplaced) {
		return value.text;
	}

	if (breaks) {
		return escaped;
	}

	// `--escape all` is no help for a value that it would refuse.
	const hint = hazard.hint ?? (isRefusal(escaped) ? escaped.hint : escapeOrRaw);
	return {text: value.text, cause, hint};
}
