// Turns marked texts into the template language. Whatever else looks like a tag must stay text.

/** A `${{ … }}` on one line, with no mark and no brace in it. In YAML the engine leaves that alone. */
const ciExpression = String.raw`\$\{\{[^{}\0\n]*}}`;
const others = String.raw`(?<braced>(?<!\{)\{\0(?<inBraces>[^\0]*)\0})|(?<lead>\{+|\$)?\0(?<expression>[^\0]*)\0|\{{2,}`;
const textPattern = new RegExp(others, 'g');
const yamlPattern = new RegExp(`(?<ci>${ciExpression})|\\$(?=\\{+\\0|\\{\\{)\\{+|${others}`, 'g');

type Groups = Partial<Record<'ci' | 'inBraces' | 'lead' | 'expression', string>>;

/** The content of a `.pp` file. */
export function printContent(marked: string, {isYaml}: {readonly isYaml: boolean}): string {
	let printed = '';
	let end = 0;
	for (const match of marked.matchAll(isYaml ? yamlPattern : textPattern)) {
		printed += marked.slice(end, match.index) + printPiece(match[0], match.groups ?? {}, isYaml);
		end = match.index + match[0].length;
	}

	return printed + marked.slice(end);
}

function printPiece(piece: string, {ci, inBraces, lead = '', expression}: Groups, isYaml: boolean): string {
	if (ci !== undefined) {
		return ci;
	}

	// Three braces in a row would read like Mustache's unescaped tag. The `~` takes the spaces away again.
	if (inBraces !== undefined) {
		return `{ {{~ ${inBraces} ~}} }`;
	}

	if (expression === undefined) {
		return `{{ "${piece}" }}`;
	}

	const isPlainLead = lead === '' || (lead === '$' && !isYaml);
	return `${isPlainLead ? lead : `{{ "${lead}" }}`}{{ ${expression} }}`;
}

/** A file's name or a manifest's `dest`. Windows allows no `"` in a name, so text is put in single quotes. */
export function printName(marked: string, tagFor: (expression: string) => string): string {
	return marked.replaceAll(/\0([^\0]*)\0|\{{2,}|\{(?=\0)/g, (piece, expression?: string) =>
		expression === undefined ? asLiteralTag(piece) : `{{ ${tagFor(expression)} }}`,
	);
}

export function asLiteralTag(text: string): string {
	return `{{ '${text}' }}`;
}
