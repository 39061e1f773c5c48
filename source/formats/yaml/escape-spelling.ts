/*
 * Plain scalars that YAML reads as a number or a boolean, but gives back in another spelling: `1.10` comes back as 1.1,
 * and `NO` as false. Text from `--set` or `.env` has no type to say whether that is meant: see `../escape/policy.ts`.
 */
import type {Escaped, Insertion, Refusal} from '../escape/piece.js';
import {applyPolicy} from '../escape/policy.js';
import type {Span} from '../escape/span.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';
import {isYamlNumber, toYamlNumber} from '../number-spelling.js';
import {doubleQuoted, wouldBeRetyped} from './quoting.js';

const respelled = 'YAML would read it as a number, a boolean or a date, and not give it back as it is spelled';
const quoteOrRaw = 'Put double quotes around the tag if it is text, or add | raw if it is not.';
const respelledWhole: Refusal = {
	cause: 'YAML would not give the unquoted value that it is part of back as it is spelled',
	hint: 'Put double quotes around the whole value if it is text, or add | raw if it is not.',
};

/** Checks a value that is a whole scalar, and needs no quotes otherwise. */
export function guardSpelling(output: UnescapedOutput, value: Insertion): Escaped {
	const {kind, text} = value;
	if (kind === 'untyped' && losesSpelling(text)) {
		return applyPolicy(output, value, {escaped: doubleQuoted(text), cause: respelled, hint: quoteOrRaw});
	}

	// TOML has spellings of its own, such as `1_000` and `inf`.
	if (kind === 'number' && !isYamlNumber(text)) {
		return applyPolicy(output, value, {escaped: toYamlNumber(text), cause: 'YAML 1.2 would read this number as text'});
	}

	return text;
}

/** Checks the values that make up a scalar together with each other or with the template's text. */
export function guardSpellingOfParts(output: UnescapedOutput, span: Span): void {
	const untyped = span.points.filter(({kind, text}) => kind === 'untyped' && text !== '');
	if (untyped.length > 0 && losesSpelling(span.text.trim())) {
		span.escape((_text, point) => applyPolicy(output, point, {...respelledWhole, escaped: respelledWhole}), untyped);
	}
}

function losesSpelling(text: string): boolean {
	const isPlainNumber = /^-?[\d.]+$/.test(text) && String(Number(text)) === text;
	const isPlainWord = text === 'true' || text === 'false' || text === 'null';
	return !isPlainNumber && !isPlainWord && wouldBeRetyped(text);
}
