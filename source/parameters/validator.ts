import {childOf, flatKey, levelsOf, listIndex, valueAt, type KeyPath} from '../core/key-path.js';
import {didYouMean} from '../core/did-you-mean.js';
import {readPattern, slowPattern} from '../core/regexp.js';
import {formatPlace} from '../core/place.js';
import type {ProblemDetails, Problems} from '../core/problem.js';
import {findTooSlow} from '../core/time-limit.js';
import {childrenOf, describeValue, isScalar, type Mapping, type Scalar, type Value} from '../core/value.js';
import {flatMapOf} from './flat-map.js';

/** One pattern of a validator. */
type Rule = {readonly path: KeyPath; readonly written: Scalar; readonly pattern: RegExp};

/** A path that a rule applies to, and the value there, if there is one. */
type RuleTarget = {readonly rule: Rule; readonly path: KeyPath; readonly value: Value | undefined};

type Check = RuleTarget & {readonly value: Value};

/** Each hint searches all keys, so only the first unused patterns get one. */
const mostHints = 20;

/** Checks the parameters against a tree of the same shape whose leaves are regular expressions. */
export function applyValidator(validator: Mapping, parameters: Value, problems: Problems): void {
	const rules = rulesIn(validator, [], problems);
	const targets = rules.flatMap(rule =>
		expandWildcards(rule.path, validator, parameters).flatMap(path => targetsOf(rule, path, parameters)),
	);
	const missing = targets.filter(({value}) => !value);
	warnOfUnusedPatterns(missing, parameters, problems);

	const checks = targets.filter(target => isCheckable(target));
	const failed: Check[] = [];
	const slowCheck = findTooSlow(checks, check => {
		if (!passes(check)) {
			failed.push(check);
		}
	});
	for (const check of failed) {
		problems.error(mismatch(check));
	}

	if (slowCheck) {
		problems.error(slowPattern(flatKey(slowCheck.path), slowCheck.rule.written.origin));
	}
}

function rulesIn(value: Value, path: KeyPath, problems: Problems): Rule[] {
	if (!isScalar(value)) {
		return [...childrenOf(value)].flatMap(([step, child]) => rulesIn(child, [...path, step], problems));
	}

	// A null takes back an earlier file's pattern, or skips an item of a list.
	if (value.kind === 'null') {
		return [];
	}

	const pattern = problems.attempt(() => readPattern(value, flatKey(path)));
	return pattern ? [{path, written: value, pattern}] : [];
}

/**
 * `*` stands for each key of an object, unless the object has a key of that very name. A key is left out if the
 * validator has a pattern of its own for it.
 */
function expandWildcards(path: KeyPath, validator: Value, root: Value): KeyPath[] {
	const steps = levelsOf(path);
	if (!steps.includes('*') || valueAt(root, path)) {
		return [path];
	}

	let paths: KeyPath[] = [[]];
	for (const [index, step] of steps.entries()) {
		const rest = steps.slice(index + 1);
		paths = paths.flatMap(start => {
			const parent = valueAt(root, start);
			if (step !== '*' || !parent || childOf(parent, '*')) {
				return [[...start, step]];
			}

			const keys = Array.from(childrenOf(parent), ([key]) => key);
			const withoutOwnPattern = keys.filter(key => !valueAt(validator, [...steps.slice(0, index), key, ...rest]));
			return withoutOwnPattern.map(key => [...start, key]);
		});
	}

	// Not every service has every key, so only a pattern that fits none of them counts as unused.
	const existing = paths.filter(candidate => valueAt(root, candidate));
	return existing.length > 0 ? existing : paths.slice(0, 1);
}

/** A path that ends at a list, or passes one without an index, leads to each of its items. */
function targetsOf(rule: Rule, path: KeyPath, root: Value): RuleTarget[] {
	const value = valueAt(root, path);
	if (value && value.kind !== 'list') {
		return [{rule, path, value}];
	}

	const steps = levelsOf(path);
	for (let length = steps.length; length > 0; length--) {
		const listPath = steps.slice(0, length);
		const pathInItem = steps.slice(length);
		const list = valueAt(root, listPath);
		const namesOneItem = listIndex(pathInItem[0] ?? '') !== undefined;
		if (list?.kind === 'list' && !namesOneItem) {
			return list.items.flatMap((_item, index) => targetsOf(rule, [...listPath, index, ...pathInItem], root));
		}
	}

	return [{rule, path, value}];
}

/** A stand-in for a secret has no real text to check. */
function isCheckable(target: RuleTarget): target is Check {
	return target.value !== undefined && target.value.standsInFor === undefined;
}

function passes({value, rule}: Check): boolean {
	return isScalar(value) && rule.pattern.test(value.text);
}

function mismatch({path, value, rule: {written}}: Check): ProblemDetails {
	const hasDecomposedAccent = [written, value].some(
		side => isScalar(side) && !side.secret && side.text !== side.text.normalize(),
	);
	const remark = hasDecomposedAccent
		? ' It or the value spells an accented letter as two characters, which do not match the single one.'
		: '';
	return {
		code: 'invalid-value',
		message: `${flatKey(path)} is ${describeValue(value)}, which does not match /${written.text}/.`,
		hint: `The pattern is from ${formatPlace(written.origin)}.${remark}`,
		...value.origin,
	};
}

function warnOfUnusedPatterns(unused: readonly RuleTarget[], parameters: Value, problems: Problems): void {
	if (unused.length === 0) {
		return;
	}

	const keys = [...flatMapOf(parameters).keys()];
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
