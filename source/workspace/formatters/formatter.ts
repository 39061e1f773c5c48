import nodeModule from 'node:module';
import path from 'node:path';

/** A text to format, and the absolute path that it has or will have. */
export type FormatRequest = {
	readonly text: string;
	readonly file: string;
	/** The formatter's config files that the run is about to write, by absolute path. They apply already. */
	readonly plannedConfigs: ReadonlyMap<string, string>;
	readonly signal: AbortSignal;
};

export type Formatter = {
	/** What messages call it. */
	readonly name: string;
	/** How long it may take for one file before it counts as hanging. */
	readonly seconds: number;
	/** Whether a file of this name bears on how the files in its folder are formatted. */
	readonly isConfigName: (name: string) => boolean;
	/** Gives the text as it is if the formatter ignores the file, or does not know its language. */
	readonly format: (request: FormatRequest) => Promise<string>;
};

/** The formatter could not format this text. It may well work for another. */
export class FormatFailure extends Error {
	readonly line: number | undefined;

	constructor(message: string, line?: number) {
		super(message);
		this.line = line;
	}
}

/** The formatter will work for no text, as when it is missing. */
export class UnusableFormatter extends Error {
	readonly hint: string;

	constructor(message: string, hint: string) {
		super(message);
		this.hint = hint;
	}
}

/** The path of a module as code in this folder would find it, if it is installed. */
export function findInstalled(specifier: string, folder: string): string | undefined {
	try {
		// webpack would take over a `createRequire` that is imported by name.
		return nodeModule.createRequire(path.join(folder, 'package.json')).resolve(specifier);
	} catch {
		return undefined;
	}
}

export function notInstalled(name: string, packageName: string): UnusableFormatter {
	return new UnusableFormatter(
		`${name} is not installed in this workspace, so this file cannot be formatted.`,
		`Install the workspace's dependencies, with ${packageName} among them.`,
	);
}
