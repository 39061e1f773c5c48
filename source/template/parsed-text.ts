import type {Place, SourceText} from '../core/place.js';
import type {ProblemDetails} from '../core/problem.js';
import type {Scalar} from '../core/value.js';
import type {TagProblem} from './tag-error.js';
import type {SyntaxTree} from './syntax/tree.js';

/** A file or a string with its syntax tree. `describe` adds the file, line and excerpt to a tag's problem. */
export type ParsedText = SyntaxTree & {
	readonly text: string;
	readonly describe: (problem: TagProblem, offset: number) => ProblemDetails;
};

/** How many characters an excerpt shows on each side of the problem. */
const excerptRadius = 80;

export function parsedFile({nodes, syntaxProblems}: SyntaxTree, source: SourceText): ParsedText {
	return {
		nodes,
		syntaxProblems,
		text: source.text,
		describe: (problem, offset) => ({...detailsOf(problem), ...withExcerpt(source, source.placeAt(offset))}),
	};
}

/** A string that holds tags. Only a line of `source` is quoted: one of a parameter file might show a secret. */
export function parsedString(tree: SyntaxTree, value: Scalar, source?: SourceText): ParsedText {
	function describe(problem: TagProblem, offset: number): ProblemDetails {
		const {origin} = value;
		if (value.secret && problem.code !== 'cycle') {
			return {
				code: problem.code,
				message: 'A tag inside this secret cannot be rendered.',
				hint: 'Write {{ "{{" }} for literal braces.',
				...origin,
			};
		}

		const place = source?.file === origin.file ? findInSource(source, origin, value.text, offset) : origin;
		return {...detailsOf(problem), ...place};
	}

	return {...tree, text: value.text, describe};
}

/** Drops whatever else the object has, such as the offset of a syntax problem. */
function detailsOf({code, message, hint}: TagProblem): TagProblem {
	return {code, message, hint};
}

/**
 * Quotes, escapes and indentation shift a string's offsets against those of its file. So the start of the tag is
 * searched for in the file, from where the string starts.
 */
function findInSource(source: SourceText, origin: Place, text: string, offset: number): Partial<ProblemDetails> {
	const {file, line = 1, column = 1} = origin;
	const tagStart = /^[^"'\\\n]{0,40}/.exec(text.slice(offset))?.[0] ?? '';
	const linesUpToTag = text.slice(0, offset).split('\n').length;
	const lastLine = Math.min(line + linesUpToTag, source.placeAt(source.text.length).line);
	// In a block scalar the tag is on the last of these lines, and in a quoted string on the first.
	for (const candidate of [line, lastLine]) {
		const found = source.line(candidate).indexOf(tagStart, candidate === line ? column - 1 : 0);
		if (found !== -1) {
			return withExcerpt(source, {file, line: candidate, column: found + 1});
		}
	}

	return withExcerpt(source, {file, line, column});
}

function withExcerpt(source: SourceText, place: Required<Place>): Partial<ProblemDetails> {
	const line = source.line(place.line);
	const from = Math.max(0, place.column - 1 - excerptRadius);
	const to = place.column - 1 + excerptRadius;
	const before = from > 0 ? '…' : '';
	const after = to < line.length ? '…' : '';
	const text = before + line.slice(from, to) + after;
	return {...place, excerpt: {text, offset: place.column - 1 - from + before.length}};
}
