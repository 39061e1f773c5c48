import type {ErrorObject} from 'ajv';
import {parsePointer} from './keywords.js';

/** An error of Ajv. For an `anyOf` or `oneOf`, `branches` says why each of its branches failed. */
export type Failure = {readonly error: ErrorObject; readonly branches: ReadonlyArray<readonly Failure[]>};

type Branch = {readonly schema: unknown; readonly schemaPath: string; readonly failures: Failure[]};

/** Whether a schema is part of a branch, or of what that branch refers to. */
type IsInBranch = (branch: unknown, schema: unknown) => boolean;

const branchingKeywords = new Set(['anyOf', 'oneOf', 'contains']);

/** Their errors only repeat what the errors before them say. */
const redundantKeywords = new Set(['if', 'propertyNames']);

/**
 * Ajv lists why each branch of an `anyOf` failed, and then the `anyOf` itself. To a reader these are one problem, so
 * they become one failure. `compiledSchema` is the plain schema that Ajv was given.
 */
export function groupBranchErrors(errors: readonly ErrorObject[], compiledSchema: unknown): Failure[] {
	const isInBranch = branchTestFor(compiledSchema);
	const failures: Failure[] = [];
	for (const error of errors) {
		if (redundantKeywords.has(error.keyword)) {
			continue;
		}

		const branches = takeBranchFailures(failures, error, isInBranch);
		// A `oneOf` also fails when several branches fit. Why the others do not is then beside the point.
		const fitsNoBranch = error.keyword.endsWith('Of') && !error.params.passingSchemas;
		const grouped = fitsNoBranch ? keepLikelyBranches(error, branches) : [{error, branches: []}];
		for (const failure of grouped) {
			failures.push(failure);
		}
	}

	return failures;
}

/** Takes the failures of an error's branches off the end of the list, and returns them by branch. */
function takeBranchFailures(failures: Failure[], parent: ErrorObject, isInBranch: IsInBranch): Failure[][] {
	if (!branchingKeywords.has(parent.keyword)) {
		return [];
	}

	const branches = branchesOf(parent);
	for (let last = failures.at(-1); last && depthBelow(parent, last.error) >= 0; last = failures.at(-1)) {
		const owners = branchesThatGave(last.error, branches, isInBranch);
		if (owners.length === 0) {
			break;
		}

		failures.pop();
		for (const owner of owners) {
			owner.failures.push(last);
		}
	}

	const failedBranches = branches.filter(branch => branch.failures.length > 0);
	return failedBranches.map(branch => branch.failures.toReversed());
}

function branchesOf({keyword, schema, schemaPath}: ErrorObject): Branch[] {
	return [schema].flat().map((branch, index) => ({
		schema: branch,
		schemaPath: keyword === 'contains' ? `${schemaPath}/` : `${schemaPath}/${index}/`,
		failures: [],
	}));
}

/** Behind a `$ref`, an error's path no longer shows its branch. It then counts for each branch that leads there. */
function branchesThatGave(error: ErrorObject, branches: readonly Branch[], isInBranch: IsInBranch): Branch[] {
	const byPath = branches.find(({schemaPath}) => error.schemaPath.startsWith(schemaPath));
	return byPath ? [byPath] : branches.filter(({schema}) => isInBranch(schema, error.parentSchema));
}

/**
 * Leaves out the branches that are for another type, and then those for another value of a key such as `kind`. If one
 * branch is left, it is the one that was meant, and its own errors say the most.
 */
function keepLikelyBranches(parent: ErrorObject, branches: Failure[][]): Failure[] {
	const isForAnotherType = ({error}: Failure): boolean => error.keyword === 'type' && depthBelow(parent, error) === 0;
	const isForAnotherKind = ({error}: Failure): boolean =>
		['const', 'enum'].includes(error.keyword) && depthBelow(parent, error) === 1;

	let remaining = branches;
	for (const rulesOut of [isForAnotherType, isForAnotherKind]) {
		const likely = remaining.filter(branch => !branch.some(failure => rulesOut(failure)));
		if (likely.length === 1) {
			return likely.flat();
		}

		if (likely.length === 0) {
			const reasons = remaining.map(branch => branch.filter(failure => rulesOut(failure)));
			return [{error: parent, branches: reasons}];
		}

		remaining = likely;
	}

	return [{error: parent, branches: remaining}];
}

/** How many levels inside the value of `outer` an error is, or -1 if it is elsewhere. */
function depthBelow(outer: ErrorObject, {instancePath}: ErrorObject): number {
	const isInside = `${instancePath}/`.startsWith(`${outer.instancePath}/`);
	return isInside ? parsePointer(instancePath.slice(outer.instancePath.length)).length : -1;
}

/** Stands for the target of a reference that leads out of the schema, as those of a meta-schema do. */
const unknownTarget = undefined;

function branchTestFor(root: unknown): IsInBranch {
	const cache = new Map<unknown, Set<unknown>>();
	return (branch, schema) => {
		const reachable = cache.get(branch) ?? collectReachable(branch, root);
		cache.set(branch, reachable);
		return reachable.has(schema) || reachable.has(unknownTarget);
	};
}

function collectReachable(branch: unknown, root: unknown): Set<unknown> {
	const reachable = new Set([branch]);
	// A Set's iterator also visits what is added meanwhile.
	for (const node of reachable) {
		for (const [key, child] of entriesOf(node)) {
			const isReference = /^\$(?:ref|dynamicRef|recursiveRef)$/.test(key) && typeof child === 'string';
			// A definition counts only if a reference leads to it.
			const isDefinitions = node === root && key === 'definitions';
			if (isReference) {
				reachable.add(targetOf(child, root));
			} else if (!isDefinitions) {
				reachable.add(child);
			}
		}
	}

	return reachable;
}

function targetOf(reference: string, root: unknown): unknown {
	const isLocalPointer = /^#(?:\/|$)/.test(reference);
	if (!isLocalPointer) {
		return unknownTarget;
	}

	return parsePointer(reference).reduce((node, step) => entriesOf(node).get(step), root);
}

function entriesOf(node: unknown): Map<string, unknown> {
	return new Map(typeof node === 'object' && node !== null ? Object.entries(node) : []);
}
