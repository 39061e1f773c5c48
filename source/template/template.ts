import type {Place, SourceText} from '../core/place.js';
import type {ProblemDetails} from '../core/problem.js';
import type {Scalar} from '../core/value.js';
import type {Fault} from './fault.js';
import type {SyntaxTree} from './syntax/tree.js';

/** A parsed text that knows how to place a fault. */
export type ParsedText = SyntaxTree & {
	readonly text: string;
	readonly describe: (fault: Fault, offset: number) => ProblemDetails;
};

const excerptReach = 80;

export function fileTemplate({nodes, findings}: SyntaxTree, source: SourceText): ParsedText {
	return {
		nodes,
		findings,
		text: source.text,
		describe: (fault, offset) => ({...detailsOf(fault), ...withExcerpt(source, source.placeAt(offset))}),
	};
}

/** A string that holds tags. Its line is quoted only if it comes from `source`, since a parameter file's never is. */
export function valueTemplate(tree: SyntaxTree, value: Scalar, source?: SourceText): ParsedText {
	function describe(fault: Fault, offset: number): ProblemDetails {
		const {origin} = value;
		if (value.secret && fault.code !== 'cycle') {
			return {
				code: fault.code,
				message: 'A tag inside this secret cannot be rendered.',
				hint: 'Write {{ "{{" }} for literal braces.',
				...origin,
			};
		}

		return {
			...detailsOf(fault),
			...(source?.file === origin.file ? findInSource(source, origin, value.text, offset) : origin),
		};
	}

	return {...tree, text: value.text, describe};
}

function detailsOf({code, message, hint}: Fault): Fault {
	return {code, message, hint};
}

/** A string's offsets are not the file's, as quotes, escapes and indentation shift them, so the tag is looked for from where the string starts. */
function findInSource(source: SourceText, origin: Place, text: string, offset: number): Partial<ProblemDetails> {
	const {file, line = 1, column = 1} = origin;
	const opening = /^[^"'\\\n]{0,40}/.exec(text.slice(offset))?.[0] ?? '';
	const lastLine = Math.min(line + text.slice(0, offset).split('\n').length, source.placeAt(source.text.length).line);
	// In a block scalar the tag is on the last of these lines, and in a quoted string on the first.
	for (const candidate of [line, lastLine]) {
		const found = source.line(candidate).indexOf(opening, candidate === line ? column - 1 : 0);
		if (found !== -1) {
			return withExcerpt(source, {file, line: candidate, column: found + 1});
		}
	}

	return withExcerpt(source, {file, line, column});
}

function withExcerpt(source: SourceText, place: Required<Place>): Partial<ProblemDetails> {
	const line = source.line(place.line);
	const from = Math.max(0, place.column - 1 - excerptReach);
	const to = place.column - 1 + excerptReach;
	const before = from > 0 ? '…' : '';
	const text = before + line.slice(from, to) + (to < line.length ? '…' : '');
	return {...place, excerpt: {text, offset: place.column - 1 - from + before.length}};
}
