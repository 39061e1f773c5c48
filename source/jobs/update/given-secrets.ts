import {flatKey, parseKeyPath, type KeyPath} from '../../core/key-path.js';
import {holdsSecret, isPrivate, secretStandIn} from '../../core/privacy.js';
import {Problems} from '../../core/problem.js';
import {childrenOf, isScalar, mapChildren, type Scalar, type Value} from '../../core/value.js';
import type {Assignment} from '../../parameters/assignment.js';
import {tagIn} from '../../plan/update/secrets/places.js';
import type {RunSecrets} from '../../plan/update/secrets/run-secrets.js';
import {renderPackage, type RenderedPackage} from '../package/render-package.js';
import {resolveAnswers} from '../package/resolve-answers.js';
import {answersFromRecord} from '../package/answers-from-record.js';
import type {SelectedEntry} from '../package/select-entries.js';
import {markRecordedSecrets} from './secret-assignments.js';
import type {UpdateContext} from './update-context.js';

/** Gives the keys of the secrets that an update to a rendered package would lack. */
type FindMissing = (rendered: RenderedPackage, secrets: RunSecrets) => string[];

/** The secrets of a run that replaces none. */
export function secretsOf({answers}: RenderedPackage, readsEnvironment: boolean): RunSecrets {
	function parameterFor(label: string): Scalar | undefined {
		const [name = '', ...filters] = tagIn(label).split('|');
		const key = name.trim();
		// An argument of a filter may be another secret.
		if (filters.some(filter => /\S\s+\S/.test(filter))) {
			return undefined;
		}

		if (key.startsWith('@env.')) {
			return environmentValue(key, readsEnvironment);
		}

		const path = parseKeyPath(key);
		const value = path && answers.parameters.store.get(path);
		return value && isScalar(value) && isPrivate(value) ? value : undefined;
	}

	return {parameterFor};
}

/** The secrets of a run, with those that `--set` and `--use-env` give it to replace what the files hold. */
export async function secretsWithGiven(
	rendered: RenderedPackage,
	selected: SelectedEntry,
	findMissing: FindMissing,
	context: UpdateContext,
): Promise<RunSecrets> {
	const useEnv = context.request.useEnv === true;
	const secrets = secretsOf(rendered, useEnv);
	const given = givenSecretsIn(rendered, context.assignmentsFor(selected), useEnv);
	if (given.length === 0 && !useEnv) {
		return secrets;
	}

	const without = await renderWithout(given, rendered, selected, context);
	const missingKeys = without ? findMissing(without, secretsOf(without, false)) : [];
	// The run would never have asked for a secret of a parameter file.
	const recordedKeys = new Set(selected.entry.answers.flatMap(({value}) => standInKeysIn(value)));
	const givenKeys = new Set(given.flatMap(({path, value}) => standInKeysIn(withStandIns(value, path))));
	const wasAskedFor = (key: string): boolean =>
		key.startsWith('@env.') ? useEnv : recordedKeys.has(key) && givenKeys.has(key);

	return {
		...secrets,
		given: {
			texts: given.flatMap(({value}) => scalarsIn(value).flatMap(({secret, text}) => (secret ? [text] : []))),
			outputsWithout: new Map(without?.tree.map(output => [output.name, output])),
			wereAskedFor: missingKeys.some(key => wasAskedFor(key)),
		},
	};
}

/** The assignments that hold a secret, and with `--use-env` the secrets that the manifest reads from a variable. */
function givenSecretsIn(
	{template, answers}: RenderedPackage,
	assignments: readonly Assignment[],
	useEnv: boolean,
): Assignment[] {
	const rulesWithEnv = useEnv ? (template.manifest?.parameters.filter(({env}) => env) ?? []) : [];
	return [...assignments, ...rulesWithEnv].flatMap(({path}) => {
		const value = answers.parameters.store.get(path);
		return value && holdsSecret(value) ? [{path, value}] : [];
	});
}

/** Renders a package again, with stand-ins for the given secrets and for the environment. */
async function renderWithout(
	given: readonly Assignment[],
	{template}: RenderedPackage,
	selected: SelectedEntry,
	{request: {trust}, run, assignmentsFor}: UpdateContext,
): Promise<RenderedPackage | undefined> {
	const standIns = given.map(({path, value}) => ({path, value: withStandIns(value, path)}));
	const assignments = [
		...markRecordedSecrets(assignmentsFor(selected), selected.entry, template.manifest),
		...standIns,
	];
	const problems = new Problems();
	try {
		const restored = answersFromRecord(selected, {assignments, trust});
		const answers = await resolveAnswers(template, restored, {problems, trust, takesDefaults: true}, run);
		return await renderPackage(template, answers, {problems, pacer: run.pacer});
	} catch (error) {
		// The template needs the real secrets, and has rendered well with them.
		problems.absorb(error);
		return undefined;
	}
}

function withStandIns(value: Value, path: KeyPath): Value {
	if (!isScalar(value)) {
		return mapChildren(value, (child, step) => withStandIns(child, [...path, step]));
	}

	return value.secret ? secretStandIn(flatKey(path), value.redacted) : value;
}

function environmentValue(key: string, readsEnvironment: boolean): Scalar {
	const standIn = secretStandIn(key);
	const text = readsEnvironment ? process.env[key.slice('@env.'.length)] : undefined;
	return text === undefined ? standIn : {...standIn, text, standsInFor: undefined};
}

function standInKeysIn(value: Value): string[] {
	return scalarsIn(value).flatMap(({standsInFor}) => standsInFor ?? []);
}

function scalarsIn(value: Value): Scalar[] {
	return isScalar(value) ? [value] : [...childrenOf(value)].flatMap(([, child]) => scalarsIn(child));
}
