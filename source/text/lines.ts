/** The line end that most of a text's lines have. A text without any line end has none. */
export function lineEndOf(text: string): '\n' | '\r\n' | undefined {
	let lineEnds = 0;
	let crlfs = 0;
	for (let offset = text.indexOf('\n'); offset !== -1; offset = text.indexOf('\n', offset + 1)) {
		lineEnds++;
		crlfs += text[offset - 1] === '\r' ? 1 : 0;
	}

	if (lineEnds === 0) {
		return undefined;
	}

	return crlfs > lineEnds / 2 ? '\r\n' : '\n';
}

/** The lines of a text, each with its line end. */
export function splitLines(text: string): string[] {
	return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** Whether the last line lacks its line end. */
export function isUnfinished(text: string): boolean {
	return text !== '' && !text.endsWith('\n');
}

export function withLf(text: string): string {
	return text.replaceAll('\r\n', '\n');
}

export function withLineEnds(text: string, lineEnd: string): string {
	return text.replaceAll(/\r?\n/g, lineEnd);
}

export function withLastLineEnd(text: string, lineEnd: string): string {
	if (!isUnfinished(text)) {
		return text;
	}

	// A last carriage return must not be taken for half of the line end that is added.
	return text + (text.endsWith('\r') ? '\r\n' : lineEnd);
}

export function withoutLineEnd(text: string): string {
	if (text.endsWith('\r\n')) {
		return text.slice(0, -2);
	}

	return text.endsWith('\n') ? text.slice(0, -1) : text;
}

export function startOfLine(text: string, offset: number): number {
	return offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1;
}

/** The offset of the line end that follows. */
export function endOfLine(text: string, offset: number): number {
	const end = text.indexOf('\n', offset);
	if (end === -1) {
		return text.length;
	}

	return end > offset && text[end - 1] === '\r' ? end - 1 : end;
}

export function startOfNextLine(text: string, offset: number): number {
	const end = text.indexOf('\n', offset);
	return end === -1 ? text.length : end + 1;
}

/** The start of the spaces and tabs that lead up to an offset. */
export function startOfBlanks(text: string, offset: number): number {
	let start = offset;
	while (text[start - 1] === ' ' || text[start - 1] === '\t') {
		start--;
	}

	return start;
}

/** Whether only indentation comes before an offset on its line. */
export function opensLine(text: string, offset: number): boolean {
	const start = startOfBlanks(text, offset);
	return start === 0 || text[start - 1] === '\n';
}

/** What a sticky pattern matches at an offset. */
export function matchAt(text: string, offset: number, pattern: RegExp): string {
	pattern.lastIndex = offset;
	return pattern.exec(text)?.[0] ?? '';
}

export function blanksAt(text: string, offset: number): string {
	return matchAt(text, offset, /[ \t]*/y);
}

/** The indentation of the line that holds an offset. */
export function indentAt(text: string, offset: number): string {
	return blanksAt(text, startOfLine(text, offset));
}
