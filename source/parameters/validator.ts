import {flatKey, levelsOf, listIndex, valueAt, type KeyPath} from '../core/key-path.js';
import {didYouMean} from '../core/did-you-mean.js';
import {readPattern, slowPattern} from '../core/regexp.js';
import {formatPlace} from '../core/place.js';
import type {ProblemDetails, Problems} from '../core/problem.js';
import {findTooSlow} from '../core/time-limit.js';
import {childrenOf, describeValue, isScalar, type Mapping, type Scalar, type Value} from '../core/value.js';
import {flatMapOf} from './flat-map.js';

type Rule = {readonly path: KeyPath; readonly written: Scalar; readonly pattern: RegExp};
type Target = {readonly path: KeyPath; readonly value: Value | undefined};
type Check = {readonly path: KeyPath; readonly value: Value; readonly rule: Rule};

/** Past this many, hints would cost more than they help. */
const mostHints = 20;

/** Checks the parameters against a tree of the same shape whose leaves are regular expressions. */
export function applyValidator(validator: Mapping, parameters: Value, problems: Problems): void {
	const targets = rulesIn(validator, [], problems).flatMap(rule =>
		targetsOf(parameters, rule.path).map(target => ({...target, rule})),
	);
	warnOfUnused(
		targets.filter(({value}) => !value),
		parameters,
		problems,
	);

	const checks = targets.filter(
		(target): target is Check => target.value !== undefined && target.value.standsInFor === undefined,
	);
	const failed: Check[] = [];
	const slow = findTooSlow(checks, check => passes(check) || failed.push(check));
	for (const check of failed) {
		problems.error(mismatch(check));
	}

	if (slow) {
		problems.error(slowPattern(flatKey(slow.path), slow.rule.written.origin));
	}
}

function rulesIn(value: Value, path: KeyPath, problems: Problems): Rule[] {
	if (!isScalar(value)) {
		return [...childrenOf(value)].flatMap(([step, child]) => rulesIn(child, [...path, step], problems));
	}

	// A null takes back an earlier file's pattern, or skips an item of a list.
	const pattern = value.kind === 'null' ? undefined : problems.attempt(() => readPattern(value, flatKey(path)));
	return pattern ? [{path, written: value, pattern}] : [];
}

/** A path that ends at a list, or passes one without an index, leads to each of its items. */
function targetsOf(root: Value, path: KeyPath): Target[] {
	const value = valueAt(root, path);
	if (value && value.kind !== 'list') {
		return [{path, value}];
	}

	const steps = levelsOf(path);
	for (let length = steps.length; length > 0; length--) {
		const [start, rest] = [steps.slice(0, length), steps.slice(length)];
		const list = valueAt(root, start);
		if (list?.kind === 'list' && listIndex(rest[0] ?? '') === undefined) {
			return list.items.flatMap((_item, index) => targetsOf(root, [...start, index, ...rest]));
		}
	}

	return [{path, value}];
}

function passes({value, rule}: Check): boolean {
	return isScalar(value) && rule.pattern.test(value.text);
}

function mismatch({path, value, rule: {written}}: Check): ProblemDetails {
	const hasAccentsApart = [written, value].some(
		side => isScalar(side) && !side.secret && side.text !== side.text.normalize(),
	);
	const remark = hasAccentsApart
		? ' It or the value spells an accented letter as two characters, which do not match the single one.'
		: '';
	return {
		code: 'invalid-value',
		message: `${flatKey(path)} is ${describeValue(value)}, which does not match /${written.text}/.`,
		hint: `The pattern is from ${formatPlace(written.origin)}.${remark}`,
		...value.origin,
	};
}

function warnOfUnused(
	unused: ReadonlyArray<Target & {readonly rule: Rule}>,
	parameters: Value,
	problems: Problems,
): void {
	const keys = unused.length > 0 ? [...flatMapOf(parameters).keys()] : [];
	for (const [index, {path, rule}] of unused.entries()) {
		const key = flatKey(path);
		problems.warn({
			code: 'unused-pattern',
			message: `There is no parameter ${key} for this pattern to check.`,
			hint: index < mostHints ? didYouMean(key, keys) : undefined,
			...rule.written.origin,
		});
	}
}
