import {childOf} from '../core/key-path.js';
import {isPrivate} from '../core/privacy.js';
import type {Problems} from '../core/problem.js';
import {childrenOf, describeValue, isScalar, type Value} from '../core/value.js';
import {Fields} from '../manifest/fields.js';
import type {FileRule, Manifest} from '../manifest/manifest.js';
import type {Scope, Iteration} from '../template/index.js';
import type {Extension} from './extension.js';

/** One of the times that a file is made. */
export type Instance = {
	readonly scope: Scope;
	/** Tells it from the others: the items that it is made for. */
	readonly items: readonly string[];
};

/** What a manifest's `files` say about each source. */
export class FileRules {
	readonly #rules: readonly FileRule[];
	readonly #fields: Fields;
	readonly #extension: Extension;
	readonly #problems: Problems;
	readonly #used = new Set<FileRule>();

	constructor(manifest: Manifest, extension: Extension, problems: Problems) {
		this.#rules = manifest.files;
		this.#fields = new Fields(manifest, problems);
		this.#extension = extension;
		this.#problems = problems;
	}

	matching(name: string): FileRule[] {
		const rules = this.#rules.filter(rule => appliesTo(rule, name, this.#extension));
		for (const rule of rules) {
			this.#used.add(rule);
		}

		return rules;
	}

	/** None if a condition leaves the file out, and several for `each`. */
	instances(rules: readonly FileRule[], scope: Scope): Instance[] {
		const all = rules.reduce<Instance[]>(
			(outer, rule) => outer.flatMap(instance => this.#repeat(rule, instance)),
			[{scope, items: []}],
		);
		return all.filter(instance => !rules.some(rule => this.#leavesOut(rule, instance.scope)));
	}

	/** A rule that matches nothing is most likely mistyped, and would let through what it was to hold back. */
	warnOfUnused(): void {
		for (const {glob} of this.#rules.filter(rule => !rule.isIgnored && !this.#used.has(rule))) {
			this.#problems.warn({
				code: 'unused-rule',
				message: `No file of the template matches ${glob.text}.`,
				...glob.origin,
			});
		}
	}

	#leavesOut({when, isIgnored}: FileRule, scope: Scope): boolean {
		const holds = this.#fields.holds(when, scope);
		return isIgnored ? holds : !holds;
	}

	#repeat({each, as}: FileRule, outer: Instance): Instance[] {
		if (!each) {
			return [outer];
		}

		const list = this.#fields.evaluate(each, outer.scope);
		if (list && isScalar(list) && list.kind !== 'null') {
			this.#problems.error({
				code: 'not-a-list',
				message: `${each.text} is ${describeValue(list)}, where each needs a list or an object.`,
				...each.origin,
			});
		}

		return [...(list ? childrenOf(list) : [])].map(([key, item], index, {length}) => ({
			scope: withTurn(outer.scope.with(as, item), {index, key, count: length}, item),
			items: [...outer.items, labelOf(item, key)],
		}));
	}
}

export function appliesTo({matches}: FileRule, name: string, extension: Extension): boolean {
	return matches(name) || matches(extension.strip(name)) || matches(name + extension.text);
}

/** The values that a loop has. Without `@key`, files made for an object's entries could not be named after them. */
function withTurn(scope: Scope, turn: Iteration, item: Value): Scope {
	const inLoop = scope.enter(item, turn);
	return ['@index', '@key', '@first', '@last'].reduce((result, text) => {
		const value = inLoop.lookUp({kind: 'reference', text, outward: 0, isLocal: false, path: [text]});
		return value ? result.with(text, value) : result;
	}, scope);
}

/** An index would make every later item look renamed when one is removed. */
function labelOf(item: Value, key: string | number): string {
	const label = typeof key === 'number' ? (childOf(item, 'name') ?? childOf(item, 'id') ?? item) : undefined;
	if (label && isScalar(label) && !isPrivate(label)) {
		return label.text;
	}

	const first =
		label && Array.from(childrenOf(label), ([, child]) => child).find(child => isScalar(child) && !isPrivate(child));
	return first && isScalar(first) ? first.text : String(key);
}
