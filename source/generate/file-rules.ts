import {childOf} from '../core/key-path.js';
import {limits} from '../core/limits.js';
import type {Output} from '../core/output.js';
import {nameAndParents} from '../core/paths.js';
import {isPrivate} from '../core/privacy.js';
import {inputError, type Problems} from '../core/problem.js';
import {childrenOf, describeValue, isScalar, type Scalar, type Value} from '../core/value.js';
import {Fields} from '../manifest/fields.js';
import type {FileRule, Manifest} from '../manifest/manifest.js';
import type {Scope, Iteration} from '../template/index.js';
import type {Extension} from './extension.js';

/** One output of a template's file. A file under an `each` rule has one for each item. */
export type FileInstance = {
	readonly scope: Scope;
	/** A label for the item of each loop that it is in. They tell it from the file's other instances. */
	readonly itemLabels: readonly string[];
};

/** Applies the rules under a manifest's `files`: which of them match a file, and how often the file is made. */
export class FileRules {
	readonly #rules: readonly FileRule[];
	readonly #manifestFile: string;
	readonly #fields: Fields;
	readonly #extension: Extension;
	readonly #problems: Problems;
	/** The rules that have a `to`. */
	readonly #renaming: readonly FileRule[];
	readonly #matched = new Set<FileRule>();

	constructor(manifest: Manifest, extension: Extension, problems: Problems) {
		this.#rules = manifest.files;
		this.#renaming = manifest.files.filter(({to}) => to);
		this.#manifestFile = manifest.source.file;
		this.#fields = new Fields(manifest, problems);
		this.#extension = extension;
		this.#problems = problems;
	}

	matching(name: string): FileRule[] {
		const rules = this.#rules.filter(rule => appliesTo(rule, name, this.#extension));
		for (const rule of rules) {
			this.#matched.add(rule);
		}

		return rules;
	}

	/** There are none if a condition leaves the file out, and several for `each`. A second `each` nests in the first. */
	instances(rules: readonly FileRule[], scope: Scope): FileInstance[] {
		let instances: FileInstance[] = [{scope, itemLabels: []}];
		for (const rule of rules) {
			instances = rule.each ? this.#repeat(instances, rule.each, rule.as) : instances;
		}

		return instances.filter(instance => !rules.some(rule => this.#leavesOut(rule, instance.scope)));
	}

	get renamesFiles(): boolean {
		return this.#renaming.length > 0;
	}

	/** The `to` of the last rule that is about this very file or folder, and not about a folder above it. */
	newNameFor(name: string, isFolder: boolean): Scalar | undefined {
		const isMatch = (rule: FileRule): boolean =>
			isFolder ? rule.matches(name) : appliesTo(rule, name, this.#extension);
		return this.#renaming.findLast(rule => isMatch(rule) && matchedName(rule, name) === name)?.to;
	}

	/** Renders a rule's `to` or `was`. */
	renderName(field: Scalar, scope: Scope): Scalar | undefined {
		return this.#fields.text(field, scope);
	}

	/**
	 * A rule that matches nothing is most likely mistyped, and so lets through the files that it should leave out.
	 * A base's rule is spared, since it may be about files that only some of its children have.
	 */
	warnOfUnused(): void {
		const ownRules = this.#rules.filter(({glob}) => glob.origin.file === this.#manifestFile);
		const unused = ownRules.filter(rule => !rule.isIgnored && !this.#matched.has(rule));
		for (const {glob} of unused) {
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

	#repeat(outers: readonly FileInstance[], each: Scalar, itemName: string): FileInstance[] {
		// Nested rules multiply, so the items are counted before anything is made for them.
		let count = 0;
		const loops = outers.map(outer => {
			const items = this.#itemsOf(each, outer.scope);
			count += items.length;
			if (count > limits.outputsPerFile) {
				throw inputError({
					code: 'limit',
					message: `With this each, one file gives more than the limit of ${limits.outputsPerFile} outputs.`,
					hint: 'All rules that match a file apply, so a second each nests inside the first.',
					...each.origin,
				});
			}

			return {outer, items};
		});

		return loops.flatMap(({outer, items}) =>
			items.map(([key, item], index) => ({
				scope: withLoopValues(outer.scope.with(itemName, item), {index, key, count: items.length}, item),
				itemLabels: [...outer.itemLabels, labelOf(item, key)],
			})),
		);
	}

	#itemsOf(each: Scalar, scope: Scope): Array<[string | number, Value]> {
		const collection = this.#fields.evaluate(each, scope);
		if (!collection) {
			return [];
		}

		if (isScalar(collection) && collection.kind !== 'null') {
			this.#problems.error({
				code: 'not-a-list',
				message: `${each.text} is ${describeValue(collection)}, where each needs a list or an object.`,
				...each.origin,
			});
		}

		return [...childrenOf(collection)];
	}
}

/** Whether a rule's glob matches a name, with or without the template extension. */
export function appliesTo({matches}: FileRule, name: string, extension: Extension): boolean {
	return matches(name) || matches(extension.strip(name)) || matches(name + extension.text);
}

/** The outermost of a file and its folders that a rule matches. That is what its `to` and `was` give a name for. */
export function matchedName({matches}: FileRule, name: string): string {
	return nameAndParents(name).findLast(candidate => matches(candidate)) ?? name;
}

/** What a file's rules say is managed. Lists of keys add up, and `managed: false` takes back the rules before it. */
export function managedBy(rules: readonly FileRule[]): Output['managed'] {
	let result: Output['managed'];
	for (const {managed} of rules) {
		if (typeof managed === 'boolean') {
			result = managed || undefined;
		} else if (managed && result !== true) {
			result = [...(result ?? []), ...managed];
		}
	}

	return result;
}

/** Adds a loop's own values to a scope. Without `@key`, files could not be named after an object's entries. */
function withLoopValues(scope: Scope, iteration: Iteration, item: Value): Scope {
	const loopScope = scope.enter(item, iteration);
	let result = scope;
	for (const name of ['@index', '@key', '@first', '@last']) {
		const value = loopScope.get([name]);
		if (value) {
			result = result.with(name, value);
		}
	}

	return result;
}

/**
 * What `update` knows an item by. An index is the last resort, because removing one item of a list would make the files
 * of all later items look renamed.
 */
function labelOf(item: Value, key: string | number): string {
	if (typeof key === 'string') {
		return key;
	}

	const identifier = childOf(item, 'name') ?? childOf(item, 'id') ?? item;
	const candidates = [identifier, ...Array.from(childrenOf(identifier), ([, child]) => child)];
	return candidates.find(candidate => isPublicScalar(candidate))?.text ?? String(key);
}

/** Labels go into the record, so a secret cannot be one. */
function isPublicScalar(value: Value): value is Scalar {
	return isScalar(value) && !isPrivate(value);
}
