import type {ErrorObject} from 'ajv';
import {stepsOf} from './keywords.js';

/** What failed, and for an `anyOf` or `oneOf`, why each of its branches did. */
export type Failure = {readonly error: ErrorObject; readonly branches: ReadonlyArray<readonly Failure[]>};

/** Whether a schema that Ajv blames is part of a branch, or of what that refers to. */
type Reaches = (branch: unknown, blamed: unknown) => boolean;

/** Ajv lists why each branch failed, and then the choice itself. To a reader they are one problem. `root` is the schema that it compiled. */
export function foldChoices(errors: readonly ErrorObject[], root: unknown): Failure[] {
	const reaches = reachIn(root);
	const failures: Failure[] = [];
	// These two only repeat what the errors before them say.
	for (const error of errors.filter(({keyword}) => keyword !== 'if' && keyword !== 'propertyNames')) {
		const branches = takeBranches(failures, error, reaches);
		const isUnmet = error.keyword.endsWith('Of') && !error.params.passingSchemas;
		for (const failure of isUnmet ? narrow(error, branches) : [{error, branches: []}]) {
			failures.push(failure);
		}
	}

	return failures;
}

/** Takes the failures that belong to a choice off the end of the list. */
function takeBranches(failures: Failure[], choice: ErrorObject, reaches: Reaches): Failure[][] {
	if (!['anyOf', 'oneOf', 'contains'].includes(choice.keyword)) {
		return [];
	}

	const branches = [choice.schema].flat().map((schema, index) => ({
		schema,
		start: `${choice.schemaPath}/${choice.keyword === 'contains' ? '' : `${index}/`}`,
		found: [] as Failure[],
	}));
	for (let last = failures.at(-1); last && depthBelow(choice, last.error) >= 0; last = failures.at(-1)) {
		const {schemaPath, parentSchema} = last.error;
		const direct = branches.find(({start}) => schemaPath.startsWith(start));
		const owners = direct ? [direct] : branches.filter(({schema}) => reaches(schema, parentSchema));
		if (owners.length === 0) {
			break;
		}

		failures.pop();
		for (const {found} of owners) {
			found.push(last);
		}
	}

	return branches.map(({found}) => found.toReversed()).filter(found => found.length > 0);
}

/** Leaves out the branches that are for another type, and then those for another `kind: …`. If one is left, its own errors say the most. */
function narrow(choice: ErrorObject, branches: Failure[][]): Failure[] {
	const isForAnotherType = ({error}: Failure): boolean => error.keyword === 'type' && depthBelow(choice, error) === 0;
	const isForAnotherKind = ({error}: Failure): boolean =>
		['const', 'enum'].includes(error.keyword) && depthBelow(choice, error) === 1;
	let left = branches;
	for (const rulesOut of [isForAnotherType, isForAnotherKind]) {
		const fitting = left.filter(branch => !branch.some(failure => rulesOut(failure)));
		if (fitting.length === 1) {
			return fitting.flat();
		}

		if (fitting.length === 0) {
			return [{error: choice, branches: left.map(branch => branch.filter(failure => rulesOut(failure)))}];
		}

		left = fitting;
	}

	return [{error: choice, branches: left}];
}

/** How many levels inside the value of `outer` an error is, and -1 if it is elsewhere. */
function depthBelow(outer: ErrorObject, {instancePath}: ErrorObject): number {
	return `${instancePath}/`.startsWith(`${outer.instancePath}/`)
		? stepsOf(instancePath.slice(outer.instancePath.length)).length
		: -1;
}

function reachIn(root: unknown): Reaches {
	const known = new Map<unknown, Set<unknown>>();
	return (branch, blamed) => {
		const reached = known.get(branch) ?? collect(branch, root);
		known.set(branch, reached);
		// A reference that leads out of `root`, as those of a meta-schema do, may reach anything.
		return reached.has(blamed) || reached.has(undefined);
	};
}

function collect(branch: unknown, root: unknown): Set<unknown> {
	const reached = new Set([branch]);
	for (const part of reached) {
		for (const [key, child] of entriesOf(part)) {
			if (/^\$(?:ref|dynamicRef|recursiveRef)$/.test(key) && typeof child === 'string') {
				reached.add(
					/^#(?:\/|$)/.test(child)
						? stepsOf(child).reduce((outer, step) => entriesOf(outer).get(step), root)
						: undefined,
				);
			} else if (part !== root || key !== 'definitions') {
				reached.add(child);
			}
		}
	}

	return reached;
}

function entriesOf(part: unknown): Map<string, unknown> {
	return new Map(typeof part === 'object' && part !== null ? Object.entries(part) : []);
}
