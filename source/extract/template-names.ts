import path from 'node:path';
import {camelCase} from 'change-case';
import {lastPartOf, parentOf} from '../core/paths.js';
import {asLiteralTag, printName} from './template-text.js';

/** Whether a link of this name points out of its package. */
export function leadsOut(name: string, target: string): boolean {
	return path.isAbsolute(target) || /^\.\.(?:\/|$)/.test(path.posix.join(parentOf(name), target));
}

/** Where a link out of a package must point in the template, to end at the same place. Folders are from the root. */
export function linkFromTemplate(
	{name, target}: {readonly name: string; readonly target: string},
	packageFolder: string,
	templateFolder: string,
): string {
	if (path.isAbsolute(target)) {
		return target;
	}

	const depth = parentOf(`${templateFolder}/${name}`).split('/').length;
	return '../'.repeat(depth) + path.posix.join(packageFolder, parentOf(name), target);
}

/** Turns marked names into the names that files have in the template. */
export class TemplateNames {
	/** Windows allows no `|` in a name. So each spelling in a name is a parameter, which the manifest derives. */
	readonly derived = new Map<string, string>();
	readonly #ignored: ReadonlySet<string>;

	/** `ignored` are names in the template that git would ignore. */
	constructor(ignored: ReadonlySet<string>) {
		this.#ignored = ignored;
	}

	/** A part that git would ignore, such as `dist`, becomes a tag that prints it. */
	of(marked: string, extension = ''): string {
		const parent = parentOf(marked) === '' ? '' : `${this.of(parentOf(marked))}/`;
		const part = printName(lastPartOf(marked), expression => this.#tagFor(expression));
		const canBeQuoted = !/['{]/.test(part);
		const isIgnored = this.#ignored.has(parent + part + extension);
		return parent + (isIgnored && canBeQuoted ? asLiteralTag(part) : part) + extension;
	}

	/** The name of something that is copied as it is. Its own `.pp` must not be taken for the template extension. */
	ofCopy(marked: string): string {
		return this.of(marked).replace(/(?<=[^/]\.)pp$/i, ending => asLiteralTag(ending));
	}

	#tagFor(expression: string): string {
		if (!expression.includes('|')) {
			return expression;
		}

		const name = camelCase(expression.replaceAll('_case', ''));
		this.derived.set(name, expression);
		return name;
	}
}
