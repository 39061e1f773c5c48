import {matchAt, startOfLine} from '../../../text/lines.js';
import type {Splices} from '../splices.js';
import type {Section} from './outline.js';

/** Where new sections go. It is given as the old section that they go right below. */
export type Slot = Section;

/**
 * Adds and removes whole sections of a TOML text, with the blank lines between them. New sections are spliced in last,
 * since a header would capture the new assignments of the section above if it came before them.
 */
export class SectionSplices {
	readonly #text: string;
	readonly #top: Section;
	readonly #sections: readonly Section[];
	readonly #previous: Map<Section | undefined, Section | undefined>;
	readonly #added = new Map<Slot, string[]>();
	readonly #removed = new Set<Section>();
	#hasTopAssignments = false;

	/** `top` is the section without a header, and the first of `sections`. */
	constructor(text: string, top: Section, sections: readonly Section[]) {
		this.#text = text;
		this.#top = top;
		this.#sections = sections;
		this.#previous = new Map(sections.map((section, index) => [section, sections[index - 1]]));
	}

	above(section: Section | undefined): Slot {
		return this.#previous.get(section) ?? this.#top;
	}

	add(slot: Slot, printedSections: readonly string[]): void {
		const added = this.#added.get(slot) ?? [];
		this.#added.set(slot, added);
		for (const printed of printedSections) {
			added.push(printed);
		}
	}

	remove(sections: readonly Section[]): void {
		for (const section of sections) {
			this.#removed.add(section);
		}
	}

	/** Notes that the edited text has assignments above its first header. */
	noteTopAssignments(): void {
		this.#hasTopAssignments = true;
	}

	spliceInto(splices: Splices): void {
		let hasTextAbove = this.#hasTopAssignments || this.#top.end > 0;
		let needsGap = this.#hasTopAssignments && this.#top.assignments.length === 0;
		for (const section of this.#sections) {
			if (this.#removed.has(section)) {
				splices.remove(this.#startOfRemoval(section), section.end);
			} else if (section !== this.#top) {
				this.#adjustGap(splices, section, {hasTextAbove, needsGap});
				hasTextAbove = true;
				needsGap = false;
			}

			for (const printed of this.#added.get(section) ?? []) {
				splices.insert(section.end, hasTextAbove ? `\n${printed}` : printed);
				hasTextAbove = true;
				needsGap = true;
			}
		}
	}

	/** A section goes with the blank lines above it. Comments above it stay, as those above a removed key do. */
	#startOfRemoval(section: Section): number {
		const previousEnd = this.above(section).end;
		const headerLine = startOfLine(this.#text, section.headerStart ?? 0);
		return previousEnd + this.#text.slice(previousEnd, headerLine).replace(/(?<=^|\n)\s*$/, '').length;
	}

	/** A section that stays gets a blank line between it and new text, and loses that line if it now opens the file. */
	#adjustGap(splices: Splices, section: Section, now: {hasTextAbove: boolean; needsGap: boolean}): void {
		const previous = this.above(section);
		const gap = matchAt(this.#text, previous.end, /(?:[ \t]*\r?\n)*/y);
		if (gap === '' && now.needsGap) {
			splices.insert(previous.end, '\n');
		} else if (!now.hasTextAbove && this.#removed.has(previous)) {
			splices.remove(previous.end, previous.end + gap.length);
		}
	}
}
