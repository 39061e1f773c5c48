// `auth` is its own kebab case, snake case and camel case. If all packages have such names, no vote can say which is
// meant, and yet a later `gift-card` must not end up as the name of a variable. So the surroundings decide.

/** Says which filter a name most likely has between these two parts of a line. */
export type SpellingGuess = (before: string, after: string) => string | undefined;

const snakeCaseSource = /\.(?:py|pyi|rs|rb|ex|exs|c|h|cc|cpp|hpp)$/;
const camelCaseSource = /\.(?:[cm]?[jt]sx?|go|java|kt|swift|dart|cs|php|scala)$/;
const snakeCaseProject = /^(?:pyproject\.toml|setup\.py|Cargo\.toml|Gemfile|mix\.exs)$/;

const closedString = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]*`/g;
const opensStringOrComment = /["'`]|\/[/*]|#\s|^\s*\*/;

export function isSourceCode(fileName: string): boolean {
	return snakeCaseSource.test(fileName) || camelCaseSource.test(fileName);
}

/** A name that is joined to another word is spelled like that word. */
export const guessByNeighbours: SpellingGuess = (before, after) => {
	if (before.endsWith('_') || after.startsWith('_')) {
		return 'snake_case';
	}

	return /^\p{Lu}/u.test(after) ? 'camel_case' : undefined;
};

/** In source code, a name outside strings and comments is an identifier. */
export function guessInFile(fileName: string): SpellingGuess {
	if (!isSourceCode(fileName)) {
		return guessByNeighbours;
	}

	const identifierCase = snakeCaseSource.test(fileName) ? 'snake_case' : 'camel_case';
	return (before, after) => {
		const isIdentifier = !opensStringOrComment.test(before.replaceAll(closedString, ''));
		return guessByNeighbours(before, after) ?? (isIdentifier ? identifierCase : undefined);
	};
}

/** In Python and its kin, files and folders are modules, and are named like identifiers. */
export function guessInNames(fileNames: readonly string[]): SpellingGuess {
	return fileNames.some(name => snakeCaseProject.test(name)) ? () => 'snake_case' : guessByNeighbours;
}
