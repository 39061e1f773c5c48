// An output may be a template itself, which another tool fills in before anything parses it.

// The bounds keep a long line of unclosed openings from taking quadratic time.
const controlTags = [
	// Go templates and Helm. The `${{ if … }}` of Azure Pipelines is ordinary YAML.
	/(?<!\$)\{\{-?\s*(?:if|else|end|range|with|define|block|template|include)(?![\w.-])/,
	/(?<!\$)\{\{(?:-\s|\s*\/\*)/,
	// Mustache and Handlebars.
	/\{\{~?\s*[#/^>!]/,
	// Jinja, Liquid and Twig.
	/\{%[-+~]?\s*[a-z]+\b[^]{0,1000}?%\}|\{#[-\s][^]{0,1000}?#\}/,
	// ERB, EJS and JSP.
	/<%(?!=)[^]{0,1000}?%>/,
	// Terraform.
	/%\{~?\s*(?:if|for)\s/,
	// FreeMarker and PHP.
	/<#(?:if|list|assign|include)\s|<\?php\s/,
	// Velocity and the templates of .NET.
	/^[ \t]*(?:\/\/|<!--)?#(?:if|foreach|set) ?\(/m,
	// Velocity's comments at the top of an XML file, as in Maven's archetypes.
	/^(?:<\?xml[^>]*>\s*)?(?:##.*\r?\n){1,200}\s*<[?\w]/,
];

const placeholders = [
	/\{\{\{[^\n]{1,500}?\}\}\}/,
	// `{{"a": 1}}` is JSON with a brace too many.
	/\$?\{\{(?!\s*"[^"\n]{0,500}"\s*:)[^\n]{1,500}?\}\}/,
	/[$#%]\{(?:[^{}\n]|\{[^{}\n]{0,500}\}){1,500}\}/,
	/\$\([\w.:-]+\)/,
	/\$[A-Za-z_]\w*\$?/,
	/@[\w.-]+@/,
	/%[A-Za-z_][\w.]*%/,
	/<%=[^\n]{1,500}?%>/,
];

const placeholder = placeholders.map(({source}) => source).join('|');

/** Whether a text has another tool's conditions or loops. What it will be once that tool has run cannot be told. */
export function hasControlTags(text: string): boolean {
	return controlTags.some(pattern => pattern.test(text));
}

/**
 * What a text may look like once its placeholders are filled in. Each has the length of what it replaces, so that all
 * offsets stay the same. There are none for a text without placeholders.
 */
export function* withPlaceholdersFilled(text: string): Generator<string> {
	const anywhere = new RegExp(placeholder, 'g');
	if (text.search(anywhere) === -1) {
		return;
	}

	// Digits are a value in every format. Only letters can be the name of an XML element.
	yield text.replaceAll(anywhere, plainWords('1'));
	yield text.replaceAll(anywhere, plainWords('x'));

	// A placeholder on a line of its own may stand for whole entries.
	const aloneOnLine = new RegExp(`^[ \\t]*(?:${placeholder})[ \\t]*$`, 'gm');
	const withoutLines = text.replaceAll(aloneOnLine, line => ' '.repeat(line.length));
	if (withoutLines !== text) {
		yield withoutLines.replaceAll(anywhere, plainWords('1'));
	}
}

/** Gives different placeholders different words, or two of them as keys would look like one key twice. */
function plainWords(firstCharacter: string): (found: string) => string {
	const numbers = new Map<string, number>();
	return found => {
		const number = numbers.get(found) ?? numbers.size;
		numbers.set(found, number);
		const digits = found.length - 1;
		return firstCharacter + String(number).padStart(digits, '0').slice(-digits);
	};
}
