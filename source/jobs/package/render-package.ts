import {displayPath} from '../../core/display-path.js';
import type {Edit} from '../../core/edit.js';
import type {Output} from '../../core/output.js';
import type {Pacer} from '../../core/pacing.js';
import {compareNames, isRecordName} from '../../core/paths.js';
import {Problems} from '../../core/problem.js';
import {mappingValue} from '../../core/value.js';
import {generateEdits} from '../../generate/edits.js';
import {generate} from '../../generate/generate.js';
import {originNameOf} from '../../parameters/parameter-files.js';
import {Scope} from '../../template/index.js';
import {warningOfUnreadKeys} from '../params/warn-of-unread-keys.js';
import type {LoadedTemplate} from '../templates/load-template.js';
import {warnOfUntrustedEdit} from './edits/untrusted-edit.js';
import type {ResolvedAnswers} from './resolve-answers.js';
import {workspaceParameterFiles} from './workspace-parameter-files.js';

/** The files that a template gives for one package, and what they were made from. */
export type RenderedPackage = {
	readonly template: LoadedTemplate;
	readonly answers: ResolvedAnswers;
	readonly tree: readonly Output[];
};

/** The one way to render a package, for every command. It asks nothing, and needs no record and no destination. */
export async function renderPackage(
	template: LoadedTemplate,
	answers: ResolvedAnswers,
	{problems, pacer}: {readonly problems: Problems; readonly pacer: Pacer},
): Promise<RenderedPackage> {
	const isRecorded = keepsRecord(template);
	const tree = await warningOfUnreadKeys({...answers, template, problems}, async () => {
		const scope = isRecorded ? inRecordedOrder(answers) : answers.scope;
		return generate(template, {scope, problems, pacer, isRecorded});
	});
	refuseRecordsIn(tree, problems);
	return {template, answers, tree};
}

/** A package's edits to the files around it, less the `applied` ones. An untrusted template gets warnings instead. */
export function renderEdits(
	{template, answers}: RenderedPackage,
	applied: readonly string[],
	problems: Problems,
): Edit[] {
	if (answers.isTrusted) {
		return generateEdits(template.manifest, applied, answers.scope, problems);
	}

	const skipped = generateEdits(template.manifest, applied, answers.scope, Problems.ignored());
	for (const edit of skipped) {
		warnOfUntrustedEdit(edit, problems);
	}

	return [];
}

/** A template's packages get a record unless its manifest says `record: false`. */
export function keepsRecord({manifest}: LoadedTemplate): boolean {
	return manifest?.isRecorded ?? true;
}

/**
 * A record does not keep the order in which answers were given. So that a loop over all parameters gives the same text
 * in `new` and `update`, the values from the workspace's parameter files come first, and then the answers by name.
 */
function inRecordedOrder({scope, request, parameters, root}: ResolvedAnswers): Scope {
	const fileOrigins = new Set(workspaceParameterFiles(request, root).map(file => originNameOf(file)));
	const entries = scope.value.kind === 'object' ? [...scope.value.entries] : [];
	const fromFiles = entries.filter(([, value]) => fileOrigins.has(value.origin.file));
	const answered = entries.filter(([, value]) => !fileOrigins.has(value.origin.file));
	answered.sort(([left], [right]) => compareNames(left, right));

	const ordered = mappingValue([...fromFiles, ...answered], scope.value.origin);
	return new Scope(ordered, parameters.builtIns.lookUp);
}

function refuseRecordsIn(tree: readonly Output[], problems: Problems): void {
	for (const {name, source} of tree) {
		if (isRecordName(name)) {
			problems.error({
				code: 'bad-name',
				message: 'A template cannot give a record.',
				hint: 'Delete this file, or leave it out with a rule under files.',
				file: displayPath(source),
			});
		}
	}
}
