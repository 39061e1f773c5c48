import {flatKey, levelsOf, valueAt, type KeyPath} from '../../core/key-path.js';
import {isScalar, mapChildren, type Value} from '../../core/value.js';
import {pathsOverlap, type Manifest, type ParameterRule} from '../../manifest/manifest.js';
import type {Answer} from '../../record/record.js';

/** A record's answers under the names that the manifest has for them today, by each parameter's `was`. */
export function followRenames(recorded: readonly Answer[], manifest: Manifest | undefined): readonly Answer[] {
	const rules = manifest?.parameters ?? [];
	let answers = recorded;
	for (const rule of rules) {
		const oldPath = formerPathOf(rule, rules);
		if (oldPath) {
			answers = moveAnswers(answers, oldPath, rule.path);
		}
	}

	return answers;
}

/** A name that another parameter has today is that one's, and so is the value under it. */
export function formerPathOf(rule: ParameterRule, rules: readonly ParameterRule[]): KeyPath | undefined {
	const {was} = rule;
	const isTaken = was && rules.some(other => other !== rule && flatKey(other.path) === flatKey(was));
	return isTaken ? undefined : was;
}

/** Whether a path is the other, or lies inside it. */
export function isWithin(path: KeyPath, outer: KeyPath): boolean {
	return `${flatKey(path)}.`.startsWith(`${flatKey(outer)}.`);
}

function moveAnswers(answers: readonly Answer[], from: KeyPath, to: KeyPath): readonly Answer[] {
	// When `db` becomes `db.host`, an answer that has moved already is still inside the old path.
	const isOld = ({path}: Answer): boolean => pathsOverlap(path, from) && !(isWithin(to, from) && isWithin(path, to));
	const isNew = (answer: Answer): boolean => isWithin(answer.path, to) && !isOld(answer);
	const moved = answers.filter(answer => isOld(answer)).flatMap(answer => moveAnswer(answer, from, to) ?? []);

	// The package has both names if the template once had both. Only a given answer then beats a default.
	const existing = answers.filter(answer => isNew(answer));
	const beatsExisting = existing.every(({isDefault}) => isDefault) && moved.some(({isDefault}) => !isDefault);
	if (moved.length === 0 || (existing.length > 0 && !beatsExisting)) {
		return answers;
	}

	const others = answers.filter(answer => !isNew(answer) && !(isOld(answer) && isWithin(answer.path, from)));
	return [...others, ...moved];
}

function moveAnswer(answer: Answer, from: KeyPath, to: KeyPath): Answer | undefined {
	const levels = levelsOf(answer.path);
	const oldLevels = levelsOf(from);
	// An answer may be a part of the old parameter, or an object that holds it.
	const path = [...to, ...levels.slice(oldLevels.length)];
	const value = valueAt(answer.value, oldLevels.slice(levels.length));
	return value && {...answer, path, value: withStandInsAt(value, path)};
}

/** A secret's stand-in names the key that the user is asked to give. */
function withStandInsAt(value: Value, path: KeyPath): Value {
	if (!isScalar(value)) {
		return mapChildren(value, (child, step) => withStandInsAt(child, [...path, step]));
	}

	return value.standsInFor === undefined ? value : {...value, standsInFor: flatKey(path)};
}
