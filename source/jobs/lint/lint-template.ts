import path from 'node:path';
import {flatKey} from '../../core/key-path.js';
import {isInside} from '../../core/paths.js';
import {Problems, type Problem} from '../../core/problem.js';
import {checkAssignments} from '../../manifest/check-assignments.js';
import {Parameters, type ParameterRequest} from '../../parameters/parameters.js';
import type {FoundName} from '../../template/index.js';
import type {JobRun} from '../job-run.js';
import type {LoadedTemplate} from '../templates/load-template.js';
import {declaresParameters, findUndeclaredNames, isParameterUsed, undeclaredName} from './check-names.js';
import {coversAll, tryCombinations} from './combinations.js';
import {fewestAnswersFor} from './fewest-answers.js';
import {findUses, isAt} from './find-uses.js';
import type {Findings} from './findings.js';
import {AnswerTrials} from './trials.js';

export type Coverage = 'all' | 'pairs' | 'some';

/** One template that is being checked. */
export type LintSubject = {
	readonly name: string;
	readonly template: LoadedTemplate;
	/** It is checked without a child, which might declare more parameters, and use more. */
	readonly isBase: boolean;
	readonly request: ParameterRequest;
	readonly root: string;
	readonly run: JobRun;
};

/** Reads all branches of a template, and then renders it with each combination of answers. */
export async function lintTemplate(
	subject: LintSubject,
	findings: Findings,
): Promise<{combinations: number; coverage: Coverage}> {
	const {template, isBase, request, run} = subject;
	const {manifest} = template;
	const problems = new Problems();
	checkAssignments(manifest, request.assignments ?? [], problems);
	const loading = {parameterFiles: run.parameterFiles, problems, declaration: manifest?.declaration};
	const given = await Parameters.load(request, loading);

	const uses = findUses(template, problems);
	const undeclared = findUndeclaredNames(uses.all.names, manifest, given.uncheckedScope);
	const takesAnyName = isBase || !declaresParameters(manifest);
	const unknown = takesAnyName ? undeclared.filter(name => isBuiltInName(name)) : undeclared;
	problems.addAll(unknown.flatMap(name => undeclaredName(name, manifest, given.uncheckedScope) ?? []));
	for (const problem of problems.all) {
		findings.add(problem, problem.code === 'undeclared-name' ? inheritedBy(subject, problem) : '');
	}

	for (const rule of manifest?.parameters ?? []) {
		findings.noteParameter(rule, isBase || isParameterUsed(rule, uses.all));
	}

	const openNames = takesAnyName ? undeclared.filter(name => !isBuiltInName(name)) : [];
	const told = problems.all;
	const isTold = (problem: Problem): boolean =>
		told.some(other => isSameFault(other, problem)) || isAboutAny(unknown, problem);
	const trials = new AnswerTrials(subject, {uses, openNames, isTold});
	await tryCombinations(trials);
	const tried = trials.all;
	for (const [identity, problem] of trials.problems) {
		const answers = problem.code === 'needs-example' ? [] : await fewestAnswersFor(identity, tried, trials);
		const withAnswers = answers.length > 0 ? `with ${answers.join(', ')}` : '';
		findings.add(problem, [inheritedBy(subject, problem), withAnswers].filter(Boolean).join(', '));
	}

	const rendered = tried.filter(({isRendered}) => isRendered);
	const plannedCoverage = coversAll(trials.dimensions) ? 'all' : 'pairs';
	return {
		combinations: new Set(rendered.map(({asked}) => JSON.stringify([...asked]))).size,
		coverage: rendered.length === tried.length ? plannedCoverage : 'some',
	};
}

function isBuiltInName({path: [firstStep]}: FoundName): boolean {
	return String(firstStep).startsWith('@');
}

/** A problem in a base's file may be there for only one of its children. */
function inheritedBy({name, template}: LintSubject, {file}: Problem): string {
	const isOwn = file === undefined || file.startsWith('--') || isInside(path.resolve(file), template.folder);
	return isOwn ? '' : `in ${name}`;
}

function isSameFault(one: Problem, other: Problem): boolean {
	return one.code === other.code && isAt(one, other);
}

/** Rendering finds an undeclared name again, as one without a value. */
function isAboutAny(names: readonly FoundName[], problem: Problem): boolean {
	const {code, file, message} = problem;
	if (code !== 'missing-value' && code !== 'missing-condition' && code !== 'required-value') {
		return false;
	}

	const words = new Set(message.split(/[.,]?(?: |$)/));
	return names.some(name => name.place.file === file && (isAt(name.place, problem) || words.has(flatKey(name.path))));
}
