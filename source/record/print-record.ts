import type {FileSnapshot} from '../core/snapshot.js';
import {compareNames} from '../core/paths.js';
import {storeAnswers} from './answers.js';
import {recordFormat, type RecordEntry} from './record.js';

/** An object whose keys print in the order given. Any other prints them sorted. */
type Ordered = Map<string, unknown>;

/** A text that prints as the list of its lines. */
class Lines {
	readonly text: string;

	constructor(text: string) {
		this.text = text;
	}
}

/** The same record always gives the same text, with one generated line to a line, so that git can merge it. */
export function printRecord(applications: readonly RecordEntry[]): string {
	const templates = bySource(applications).map(application => layOut(application));
	return `${print(ordered({format: recordFormat, templates}), '\n')}\n`;
}

/** Whether two records would print alike. */
export function isSameRecord(left: readonly RecordEntry[], right: readonly RecordEntry[]): boolean {
	const textsOf = (applications: readonly RecordEntry[]): string[] =>
		bySource(applications).flatMap(({snapshots: traces}) =>
			[...traces]
				.sort(([one], [other]) => compareNames(one, other))
				.flatMap(([, trace]) => (trace.kind === 'text' ? trace.text : [])),
		);
	const outline = (applications: readonly RecordEntry[]): string =>
		printRecord(
			applications.map(application => ({
				...application,
				snapshots: new Map(
					[...application.snapshots].map(([name, trace]) => [
						name,
						trace.kind === 'text' ? {...trace, text: ''} : trace,
					]),
				),
			})),
		);

	// The generated texts are compared as they are, which spares printing them.
	const [leftTexts, rightTexts] = [textsOf(left), textsOf(right)];
	return leftTexts.every((text, index) => text === rightTexts[index]) && outline(left) === outline(right);
}

function bySource(applications: readonly RecordEntry[]): RecordEntry[] {
	return applications.toSorted((left, right) => compareNames(left.source, right.source));
}

function layOut({
	source,
	commit,
	params,
	options,
	answers,
	builtIns,
	variables,
	edits,
	conflicts,
	snapshots: traces,
}: RecordEntry): Ordered {
	const stored = storeAnswers(answers, options.expand ?? false);
	return ordered({
		source,
		commit,
		params: unlessEmpty(params),
		options: unlessEmpty(
			Object.fromEntries(Object.entries(options).filter(([, option]) => option && unlessEmpty([option].flat()))),
		),
		answers: stored.answers,
		notes: unlessEmpty(stored.notes),
		builtIns: unlessEmpty(Object.fromEntries(builtIns)),
		variables: unlessEmpty(variables.toSorted()),
		edits: unlessEmpty(edits.toSorted()),
		conflicts: unlessEmpty(Object.fromEntries(conflicts)),
		files: Object.fromEntries([...traces].map(([name, trace]) => [name, layOutTrace(trace)])),
	});
}

function layOutTrace(trace: FileSnapshot): Ordered {
	const traits = ordered({
		identity: trace.identity,
		once: trace.isOnce || undefined,
		executable: trace.isExecutable || undefined,
	});
	switch (trace.kind) {
		case 'text':
			return traits.set('encoding', trace.encoding).set('lines', new Lines(trace.text));
		case 'hash':
			return traits.set('private', trace.isPrivate || undefined).set('sha256', trace.hash);
		case 'link':
			return traits.set('link', trace.target);
		case 'folder':
			return traits.set('folder', true);
	}
}

function ordered(members: Record<string, unknown>): Ordered {
	return new Map(Object.entries(members));
}

function unlessEmpty<Collection extends object>(collection: Collection): Collection | undefined {
	return Object.keys(collection).length > 0 ? collection : undefined;
}

function print(data: unknown, margin: string): string {
	if (typeof data !== 'object' || data === null) {
		return JSON.stringify(data);
	}

	const inner = `${margin}  `;
	if (data instanceof Lines) {
		return `[${inner}${printLines(data.text, `,${inner}`)}${margin}]`;
	}

	if (Array.isArray(data)) {
		return `[${layOutMembers(
			data.map(item => print(item, inner)),
			margin,
		)}]`;
	}

	const entries =
		data instanceof Map
			? [...(data as Ordered)]
			: Object.entries(data).sort(([left], [right]) => compareNames(left, right));
	return `{${layOutMembers(
		entries
			.filter(([, member]) => member !== undefined)
			.map(([key, member]) => `${JSON.stringify(key)}: ${print(member, inner)}`),
		margin,
	)}}`;
}

/** Lines are nearly all of a record. Few texts hold more to escape than this, and replacing is several times faster than `JSON.stringify`. */
function printLines(text: string, separator: string): string {
	return /[\0-\u0008\v-\u001F\uD800-\uDFFF]/.test(text)
		? text
				.split('\n')
				.map(line => JSON.stringify(line))
				.join(separator)
		: `"${text.replaceAll('\\', '\\\\').replaceAll('"', '\\"').replaceAll('\t', '\\t').replaceAll('\n', `"${separator}"`)}"`;
}

/** Joining would copy the whole text once for each level. */
function layOutMembers(members: readonly string[], margin: string): string {
	return members.length === 0
		? ''
		: `${members.reduce((all, member, index) => `${all}${index > 0 ? ',' : ''}${margin}  ${member}`, '')}${margin}`;
}
