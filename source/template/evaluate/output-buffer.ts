import {checkOutputLength} from '../../core/limits.js';
import {combinePrivacy, isPrivate, type Privacy} from '../../core/privacy.js';
import type {Scalar} from '../../core/value.js';
import type {Insertion, Omissions, Piece, Escaper} from '../../formats/escape/piece.js';
import type {Print, PrintNode} from '../syntax/tree.js';
import type {ParsedText} from '../parsed-text.js';
import type {Reporter} from './reporter.js';

/** A value in the output, and the tag that put it there. */
export type PrintedValue = Insertion & {
	readonly value: Scalar;
	readonly node: PrintNode;
	readonly template: ParsedText;
};

export type RenderedText = Privacy & {
	readonly text: string;
	/** The text with every private value replaced. Only there if it holds one. */
	readonly masked?: string;
};

const maxPendingTexts = 4096;
/** Up to this many printed values, reusing equal ones costs more time than the memory is worth. */
const maxUnsharedValues = 10_000;

/** Collects a template's output. Values are escaped at the end, when the text on both sides of them is known. */
export class OutputBuffer {
	protected readonly omissions: Omissions = new Map();
	readonly #escaper: Escaper | undefined;
	readonly #pieces: Array<string | PrintedValue> = [];
	/** The offset of each value's tag. The value's own node may be that of an earlier tag, see `#deduplicate`. */
	readonly #tagOffsets: number[] = [];
	readonly #latestByTag = new Map<Print, PrintedValue>();
	/** The text since the last piece. It is joined now and then, or a huge output would be millions of strings. */
	#pendingTexts: string[] = [];
	#length = 0;
	#privacy: Privacy = {};

	constructor(escaper?: Escaper) {
		this.#escaper = escaper;
	}

	get isEscaped(): boolean {
		return this.#escaper !== undefined;
	}

	write(text: string): void {
		this.#append(text);
	}

	insert(printed: PrintedValue): void {
		if (!this.#escaper && !isPrivate(printed.value)) {
			this.#append(printed.text);
			return;
		}

		this.#grow(printed.text.length);
		this.#privacy = combinePrivacy(this.#privacy, printed.value);
		this.#flush();
		this.#pieces.push(this.#tagOffsets.length > maxUnsharedValues ? this.#deduplicate(printed) : printed);
		this.#tagOffsets.push(printed.node.start);
	}

	/** Escapes the values and joins the pieces. `mask` gives what replaces a private value in the masked text. */
	finish(reporter: Reporter, mask: (printed: PrintedValue) => string): RenderedText {
		this.#flush();
		const texts = this.#escapePieces(reporter);
		const text = texts.join('');
		if (!isPrivate(this.#privacy)) {
			return {text};
		}

		const masked = this.#pieces
			.map((piece, index) => (typeof piece !== 'string' && isPrivate(piece.value) ? mask(piece) : texts[index]))
			.join('');
		return {text, masked, ...this.#privacy};
	}

	#append(text: string): void {
		this.#grow(text.length);
		this.#pendingTexts.push(text);
		if (this.#pendingTexts.length >= maxPendingTexts) {
			this.#flush();
		}
	}

	#grow(characters: number): void {
		this.#length += characters;
		checkOutputLength(this.#length);
	}

	#flush(): void {
		if (this.#pendingTexts.length > 1) {
			this.#pieces.push(this.#pendingTexts.join(''));
			this.#pendingTexts = [];
		} else {
			this.#pieces.push(this.#pendingTexts.pop() ?? '');
		}
	}

	/** A huge template repeats a few tags, and an object for each use would take more memory than all the text. */
	#deduplicate(printed: PrintedValue): PrintedValue {
		const latest = this.#latestByTag.get(printed.node.print);
		if (
			latest?.text === printed.text &&
			latest.kind === printed.kind &&
			latest.wasReplaced === printed.wasReplaced &&
			!printed.joined &&
			latest.template === printed.template &&
			!isPrivate(latest.value) &&
			!isPrivate(printed.value)
		) {
			return latest;
		}

		this.#latestByTag.set(printed.node.print, printed);
		return printed;
	}

	#escapePieces(reporter: Reporter): string[] {
		const escapedValues = this.#escaper?.(this.#pieces satisfies Piece[], this.omissions);
		let index = -1;
		return this.#pieces.map(piece => {
			if (typeof piece === 'string') {
				return this.omissions.size === 0 ? piece : piece.slice(this.omissions.get(index));
			}

			index++;
			const escaped = escapedValues?.[index] ?? piece.text;
			if (typeof escaped === 'string') {
				this.#grow(escaped.length - piece.text.length);
				return escaped;
			}

			if ('text' in escaped) {
				const message = `${piece.node.print.text} may be misread here: ${escaped.cause}.`;
				reporter.warnOfValue(piece.template, this.#tagOffsets[index] ?? 0, () => ({
					code: 'ambiguous-value',
					message,
					hint: escaped.hint,
				}));
				this.#grow(escaped.text.length - piece.text.length);
				return escaped.text;
			}

			// A stand-in says nothing about how the real secret would be escaped.
			if (piece.value.standsInFor === undefined) {
				const message = `${piece.node.print.text} cannot be written here: ${escaped.cause}.`;
				reporter.error(piece.template, this.#tagOffsets[index] ?? 0, () => ({
					code: 'unsafe-value',
					message,
					hint: escaped.hint,
				}));
			}

			return '';
		});
	}
}
