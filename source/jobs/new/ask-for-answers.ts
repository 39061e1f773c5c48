import {displayPath} from '../../core/display-path.js';
import {relativePath} from '../../core/paths.js';
import {ignoringProblems, ParamplateError, Problems} from '../../core/problem.js';
import type {Ask} from '../../core/question.js';
import type {Value} from '../../core/value.js';
import {realPath, statOf} from '../../files/real-path.js';
import {checkAssignments} from '../../manifest/check-assignments.js';
import type {Parameters} from '../../parameters/parameters.js';
import {readRecord} from '../../record/read-record.js';
import {resolveAnswers, type ResolvedAnswers} from '../package/resolve-answers.js';
import type {JobRun} from '../job-run.js';
import type {LoadedTemplate} from '../templates/load-template.js';
import type {CreateRequest} from './create-request.js';
import {findExistingEntry} from './existing-record.js';
import {packageFolder} from './package-folder.js';

/** A package that is about to be made. */
export type NewPackage = {
	readonly template: LoadedTemplate;
	readonly answers: ResolvedAnswers;
	/** A real path. */
	readonly folder: string;
};

/** Gets a new package's values, by asking for those that were not given, and works out its folder from them. */
export async function askForAnswers(
	template: LoadedTemplate,
	request: CreateRequest,
	root: string,
	run: JobRun,
): Promise<NewPackage> {
	const {problems} = run;
	const ask = run.host.ask && rememberingAnswers(run.host.ask);
	const cwd = relativePath(root, realPath(process.cwd()));
	const location = {template, root, dest: request.dest};
	checkAssignments(template.manifest, request.assignments ?? [], problems);

	function dest(parameters: Parameters): string | undefined {
		const folder = packageFolder(location, parameters, Problems.ignored());
		return folder && relativePath(root, folder);
	}

	async function resolve(builtIns?: ReadonlyMap<string, string>): Promise<NewPackage> {
		const given = {request, root, dest, cwd, builtIns};
		const answers = await resolveAnswers(template, given, {problems, ask, trust: request.trust}, run);
		const folder = packageFolder(location, answers.parameters, problems);
		if (folder === undefined) {
			throw new ParamplateError(problems.all);
		}

		if (request.adopt && !statOf(folder)) {
			problems.error({code: 'unreadable', message: 'There is no package here to adopt.', file: displayPath(folder)});
		}

		return {template, answers, folder};
	}

	// A second `new` must keep the date and the UUIDs of the first. They are in the package's record, which can only be
	// found once the values have led to the folder. So the values may have to be worked out twice.
	const fresh = await resolve();
	const recordedBuiltIns = builtInsRecordedFor(fresh);
	if (agreesWithRecord(fresh.answers, recordedBuiltIns)) {
		return fresh;
	}

	// If the package was moved here, its recorded values may lead back to where it was.
	const restored = await resolve(recordedBuiltIns);
	return restored.folder === fresh.folder ? restored : fresh;
}

/** A damaged record is reported later, when it is read again under the lock. */
function builtInsRecordedFor({template, folder}: NewPackage): ReadonlyMap<string, string> {
	const record = ignoringProblems(() => readRecord(folder)) ?? [];
	return findExistingEntry(record, template)?.builtIns ?? new Map();
}

function agreesWithRecord({parameters}: ResolvedAnswers, recorded: ReadonlyMap<string, string>): boolean {
	return [...parameters.builtIns.used].every(([name, text]) => !recorded.has(name) || recorded.get(name) === text);
}

/** Puts each question to the user only once, however often the values are worked out. */
function rememberingAnswers(ask: Ask): Ask {
	const answers = new Map<string, Value>();
	return async question => {
		const answer = answers.get(question.name) ?? (await ask(question));
		answers.set(question.name, answer);
		return answer;
	};
}
