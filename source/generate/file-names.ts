import {displayPath} from '../core/display-path.js';
import {whyUnsafeName, lastPartOf} from '../core/paths.js';
import {SourceText} from '../core/place.js';
import {Problems, type ProblemDetails} from '../core/problem.js';
import {Engine, type Scope, type EngineSettings} from '../template/index.js';

const longestName = 255;

export type Naming = {
	readonly settings: EngineSettings;
	readonly problems: Problems;
	/** The names go into a record, which keeps no value from the environment. */
	readonly isRecorded: boolean;
};

/** Renders the tags in the names of files and folders. */
export class FileNames {
	readonly #naming: Naming;
	readonly #mark: string;

	constructor(naming: Naming) {
		this.#naming = naming;
		this.#mark = naming.settings.delimiters?.[0] ?? '{{';
	}

	holdsTags(name: string): boolean {
		return name.includes(this.#mark);
	}

	/** Whether a template's name is still one without its extension, which `.git.pp` and `...pp` are not. */
	survivesStripping(plainName: string, file: string): boolean {
		const fault = /(?:^|\/)(?:[.\s]|git~)[^/]*$/i.test(plainName) ? faultOf(lastPartOf(plainName)) : undefined;
		if (fault) {
			this.#naming.problems.error({...fault, file: displayPath(file)});
		}

		return !fault;
	}

	/** What the last part of a name becomes, which may be several parts. Gives nothing, and says why, if that is no name. */
	renderLastPart(name: string, file: string, scope: Scope): string | undefined {
		const written = lastPartOf(name);
		if (!this.holdsTags(written)) {
			return written;
		}

		const {settings, problems, isRecorded} = this.#naming;
		const found = new Problems();
		const {text, secret, unrecorded} = new Engine(settings, found).renderText(
			new SourceText(displayPath(file), written),
			scope,
		);
		// A line and a column would point into the file.
		problems.addAll(
			found.all.map(({line: _line, column: _column, ...problem}) => ({
				...problem,
				message: `In this name: ${problem.message}`,
			})),
		);
		const fault = secret || (unrecorded && isRecorded) ? privateName(secret) : faultOf(text);
		if (fault && !found.hasErrors) {
			problems.error({...fault, file: displayPath(file)});
		}

		return fault || found.hasErrors ? undefined : text;
	}
}

function privateName(isSecret = false): ProblemDetails {
	return isSecret
		? {
				code: 'bad-name',
				message: 'This name would show a secret.',
				hint: 'If the value is none, rename the parameter, or give it secret: false in a manifest.',
			}
		: {
				code: 'bad-name',
				message: 'This name would put a value from the environment into the record.',
				hint: 'Pass the value with --set.',
			};
}

function faultOf(name: string): ProblemDetails | undefined {
	const isTooLong = name.split('/').some(part => Buffer.byteLength(part) > longestName);
	const hasControls = /[\0-\u001F\u007F]/.test(name);
	const cause =
		whyUnsafeName(name) ??
		(isTooLong ? `is longer than ${longestName} bytes` : undefined) ??
		(hasControls ? 'holds a control character' : undefined);
	const shown = JSON.stringify(name.length > 80 ? `${name.slice(0, 80)}…` : name);
	return cause === undefined ? undefined : {code: 'bad-name', message: `This name becomes ${shown}, which ${cause}.`};
}
