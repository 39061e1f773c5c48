import {checkOutputLength} from '../../core/limits.js';
import {combinePrivacy, isPrivate, type Privacy} from '../../core/privacy.js';
import type {Scalar} from '../../core/value.js';
import type {Insertion, Piece, Escaper} from '../../formats/escape/piece.js';
import type {Print, PrintNode} from '../syntax/tree.js';
import type {ParsedText} from '../template.js';
import type {Reporter} from './reporter.js';

/** A value in the output, and the tag that put it there. */
export type Site = Insertion & {readonly value: Scalar; readonly node: PrintNode; readonly template: ParsedText};

export type Finished = Privacy & {
	readonly text: string;
	/** The text with every private value replaced. Only there if it holds one. */
	readonly masked?: string;
};

const mostLooseTexts = 4096;
/** Below this, sharing sites costs more time than the memory is worth. */
const mostUnsharedSites = 10_000;

/** Gathers what a template renders to. Values are spelled at the end, when the text on both sides of them is known. */
export class OutputBuffer {
	readonly #speller: Escaper | undefined;
	readonly #pieces: Array<string | Site> = [];
	/** Where the tag of each site starts. A site's own node may be an earlier one, since sites that are alike are shared. */
	readonly #starts: number[] = [];
	readonly #latestSites = new Map<Print, Site>();
	/** The text since the last piece. Joining it now and then keeps a huge output from being millions of small strings. */
	#loose: string[] = [];
	#length = 0;
	#privacy: Privacy = {};

	constructor(speller?: Escaper) {
		this.#speller = speller;
	}

	get isEscaped(): boolean {
		return this.#speller !== undefined;
	}

	write(text: string): void {
		checkOutputLength((this.#length += text.length));
		if (this.#loose.push(text) >= mostLooseTexts) {
			this.#gather();
		}
	}

	insert(site: Site): void {
		if (!this.#speller && !isPrivate(site.value)) {
			this.write(site.text);
			return;
		}

		checkOutputLength((this.#length += site.text.length));
		this.#privacy = combinePrivacy(this.#privacy, site.value);
		this.#gather();
		this.#pieces.push(this.#starts.length > mostUnsharedSites ? this.#shared(site) : site);
		this.#starts.push(site.node.start);
	}

	finish(reporter: Reporter, mask: (site: Site) => string): Finished {
		this.#gather();
		const texts = this.#spell(reporter);
		const text = texts.join('');
		if (!isPrivate(this.#privacy)) {
			return {text};
		}

		const masked = this.#pieces
			.map((piece, index) => (typeof piece !== 'string' && isPrivate(piece.value) ? mask(piece) : texts[index]))
			.join('');
		return {text, masked, ...this.#privacy};
	}

	#gather(): void {
		if (this.#loose.length > 1) {
			this.#pieces.push(this.#loose.join(''));
			this.#loose = [];
		} else {
			this.#pieces.push(this.#loose.pop() ?? '');
		}
	}

	/** A huge template repeats a few tags, and a site for each use would take more memory than all the text. */
	#shared(site: Site): Site {
		const latest = this.#latestSites.get(site.node.print);
		if (
			latest?.text === site.text &&
			latest.kind === site.kind &&
			latest.template === site.template &&
			!isPrivate(latest.value) &&
			!isPrivate(site.value)
		) {
			return latest;
		}

		this.#latestSites.set(site.node.print, site);
		return site;
	}

	#spell(reporter: Reporter): string[] {
		const spellings = this.#speller?.(this.#pieces satisfies Piece[]);
		let index = -1;
		return this.#pieces.map(piece => {
			if (typeof piece === 'string') {
				return piece;
			}

			index++;
			const spelling = spellings?.[index] ?? piece.text;
			if (typeof spelling === 'string') {
				checkOutputLength((this.#length += spelling.length - piece.text.length));
				return spelling;
			}

			// A stand-in says nothing about how the real secret would be spelled.
			if (piece.value.standsInFor === undefined) {
				const message = `${piece.node.print.text} cannot be written here: ${spelling.cause}.`;
				reporter.error(piece.template, this.#starts[index] ?? 0, () => ({
					code: 'unsafe-value',
					message,
					hint: spelling.hint,
				}));
			}

			return '';
		});
	}
}
