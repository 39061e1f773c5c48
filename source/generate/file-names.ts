import {displayPath} from '../core/display-path.js';
import {whyUnsafeName, lastPartOf} from '../core/paths.js';
import {SourceText, type Place} from '../core/place.js';
import type {Privacy} from '../core/privacy.js';
import {Problems, type ProblemDetails} from '../core/problem.js';
import type {Scalar} from '../core/value.js';
import {defaultDelimiters, renderText, type Scope, type EngineSettings} from '../template/index.js';

/** The limit of most file systems for one part of a path. */
const maxNameBytes = 255;
const maxShownLength = 80;

/** Only a last part that starts like this can become unsafe by losing its extension. */
const suspectLastPartPattern = /(?:^|\/)(?:[.\s]|git~)[^/]*$/i;

const secretInName: ProblemDetails = {
	code: 'bad-name',
	message: 'This name would show a secret.',
	hint: 'If the value is none, rename the parameter, or give it secret: false in a manifest.',
};

const environmentValueInName: ProblemDetails = {
	code: 'bad-name',
	message: 'This name would put a value from the environment into the record.',
	hint: 'Pass the value with --set.',
};

type FileNameOptions = {
	readonly settings: EngineSettings;
	readonly problems: Problems;
	/** The names go into a record, which keeps no value from the environment. */
	readonly isRecorded: boolean;
};

/** Renders the tags in the names of files and folders, and checks that the results are safe to write. */
export class FileNames {
	readonly #options: FileNameOptions;
	readonly #openingDelimiter: string;

	constructor(options: FileNameOptions) {
		this.#options = options;
		this.#openingDelimiter = options.settings.delimiters?.[0] ?? '{{';
	}

	holdsTags(name: string): boolean {
		return name.includes(this.#openingDelimiter);
	}

	/** Whether a name is still safe without its extension, which `.git.pp` and `...pp` are not. Reports it if not. */
	checkStrippedName(strippedName: string, file: string): boolean {
		const problem = suspectLastPartPattern.test(strippedName) ? badNameProblem(lastPartOf(strippedName)) : undefined;
		if (problem) {
			this.#options.problems.error({...problem, file: displayPath(file)});
		}

		return !problem;
	}

	/** Renders the last part of a name, which may give several parts. Reports a bad result, and then gives nothing. */
	renderLastPart(name: string, file: string, scope: Scope): string | undefined {
		const lastPart = lastPartOf(name);
		if (!this.holdsTags(lastPart)) {
			return lastPart;
		}

		const {settings, problems} = this.#options;
		const tagProblems = new Problems();
		const rendered = renderText(new SourceText(displayPath(file), lastPart), {settings, scope, problems: tagProblems});
		// The line and the column are dropped, because readers would look for them in the file's content.
		for (const {line: _line, column: _column, ...problem} of tagProblems.all) {
			problems.add({...problem, message: `In this name: ${problem.message}`});
		}

		if (tagProblems.hasErrors) {
			return undefined;
		}

		const problem = this.#privacyProblem(rendered) ?? badNameProblem(rendered.text);
		if (problem) {
			problems.error({...problem, file: displayPath(file)});
			return undefined;
		}

		this.warnOfMissingStem(lastPart, rendered.text, {file: displayPath(file)}, scope);
		return rendered.text;
	}

	/** `{{ name }}.ts` with an empty name gives `.ts`, a hidden file that nobody asked for. */
	warnOfMissingStem(written: string, rendered: string, place: Place, scope: Scope): void {
		const lastPart = lastPartOf(rendered);
		const [opening, closing] = this.#options.settings.delimiters ?? defaultDelimiters;
		const stemEnd = written.indexOf(`${closing}.`);
		if (!lastPart.startsWith('.') || stemEnd === -1) {
			return;
		}

		// The stem is what stands before a dot that follows a tag. One with a section is meant to be optional.
		const {settings, problems} = this.#options;
		const stem = lastPartOf(written.slice(0, stemEnd + closing.length));
		const isOfValues = stem.startsWith(opening) && !stem.includes('#');
		const context = {settings, scope, problems: Problems.ignored()};
		if (isOfValues && lastPartOf(renderText(new SourceText(place.file, stem), context).text) === '') {
			problems.warn({
				code: 'bad-name',
				message: `This name becomes ${JSON.stringify(lastPart)}, because ${stem} is empty.`,
				...place,
			});
		}
	}

	/** The name that a rule's `to` or `was` has given. Reports a bad one, and then gives nothing. */
	checkGivenName(rendered: Scalar): string | undefined {
		const name = rendered.text.replace(/^\.\//, '').replace(/(?<=.)\/$/, '');
		const problem = this.#privacyProblem(rendered) ?? badNameProblem(name);
		if (problem) {
			this.#options.problems.error({...problem, ...rendered.origin});
			return undefined;
		}

		return name;
	}

	#privacyProblem({secret, unrecorded}: Privacy): ProblemDetails | undefined {
		if (secret) {
			return secretInName;
		}

		return unrecorded && this.#options.isRecorded ? environmentValueInName : undefined;
	}
}

function badNameProblem(name: string): ProblemDetails | undefined {
	const cause = whyUnsafeName(name) ?? whyUnwritable(name);
	if (cause === undefined) {
		return undefined;
	}

	const shown = name.length > maxShownLength ? `${name.slice(0, maxShownLength)}…` : name;
	return {code: 'bad-name', message: `This name becomes ${JSON.stringify(shown)}, which ${cause}.`};
}

function whyUnwritable(name: string): string | undefined {
	if (name.split('/').some(part => Buffer.byteLength(part) > maxNameBytes)) {
		return `is longer than ${maxNameBytes} bytes`;
	}

	return /[\0-\u001F\u007F]/.test(name) ? 'holds a control character' : undefined;
}
