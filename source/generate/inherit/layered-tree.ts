import {displayPath} from '../../core/display-path.js';
import type {Output} from '../../core/output.js';
import {SourceText} from '../../core/place.js';
import {Problems} from '../../core/problem.js';
import {decodeContent} from '../../files/content.js';
import type {DataFormat} from '../../formats/edit/data-formats.js';
import {formatForEdit, formatOf} from '../../formats/table.js';
import {checkSchemas, type SchemaCheck} from '../check-schemas.js';
import type {OutputRule} from '../output-rules.js';
import {OutputTree} from '../output-tree.js';
import {mergeOutputs} from './merge-outputs.js';

/** One layer's version of a file, and the check by schemas that it still awaits. */
type Version = {readonly output: Output; readonly check?: SchemaCheck};

/** All the versions that go into one file, a base's first. Only a file that has a `format` has more than one. */
type Stack = {readonly versions: Version[]; readonly format?: DataFormat; readonly rule: OutputRule};

const mergedFormats = ['json', 'yaml', 'toml'] as const;

/**
 * Makes one tree of the outputs of a template and its bases. JSON, YAML and TOML files merge, and any other is
 * replaced. The template comes first and then its bases, so that a file which is replaced need not even be rendered.
 */
export class LayeredTree {
	readonly #ruleFor: (output: Output) => OutputRule;
	readonly #stacks = new Map<string, Stack>();
	readonly #folders: Output[] = [];

	constructor(ruleFor: (output: Output) => OutputRule) {
		this.#ruleFor = ruleFor;
	}

	/** Whether the layers so far leave no place for a base's file of this name. */
	replaces(name: string): boolean {
		const stack = this.#stacks.get(name);
		return stack !== undefined && stack.format === undefined;
	}

	/** Adds a layer beneath those that are there. */
	addBeneath(outputs: readonly Output[], checks: readonly SchemaCheck[]): void {
		const checksByName = new Map(checks.map(check => [check.name, check]));
		for (const output of outputs) {
			const {name, entry} = output;
			const version = {output, check: checksByName.get(name)};
			const stack = this.#stacks.get(name);
			if (entry.kind === 'folder') {
				this.#folders.push(output);
			} else if (!stack) {
				const rule = this.#ruleFor(output);
				this.#stacks.set(name, {versions: [version], format: mergedFormatOf(output, rule), rule});
			} else if (stack.format && entry.kind === 'file') {
				stack.versions.unshift(version);
			}
		}
	}

	async finish(problems: Problems): Promise<Output[]> {
		const tree = new OutputTree(problems);
		for (const folder of this.#folders) {
			tree.add(folder);
		}

		// A file that has failed to render would fail to merge as well, and saying so would only add noise.
		const mergeProblems = problems.hasErrors ? Problems.ignored() : problems;
		for (const stack of this.#stacks.values()) {
			const output = mergeProblems.attempt(() => mergeStack(stack));
			const check = output && schemaCheckOf(stack);
			if (output) {
				tree.add(output);
			}

			if (check) {
				await checkSchemas(check, problems);
			}
		}

		return tree.outputs;
	}
}

function mergedFormatOf({name, entry}: Output, {format}: OutputRule): DataFormat | undefined {
	if (entry.kind !== 'file') {
		return undefined;
	}

	if (format !== undefined) {
		return mergedFormats.find(merged => merged === format);
	}

	const isData = mergedFormats.some(merged => merged === formatOf(name));
	// Some names allow both JSON and YAML, and some, such as those of JSON Lines, cannot be edited.
	return isData ? formatForEdit(name, decodeContent(entry.content)?.text) : undefined;
}

function mergeStack({versions, format}: Stack): Output | undefined {
	let merged: Output | undefined;
	for (const {output} of versions) {
		merged = merged && format ? mergeOutputs(merged, output, format) : output;
	}

	return merged;
}

/** A part of a merged file need not fit a schema by itself, so the parts are checked together. */
function schemaCheckOf({versions, rule}: Stack): SchemaCheck | undefined {
	if (versions.length === 1 || rule.schemas.length === 0) {
		return versions.at(-1)?.check;
	}

	const checks = versions.map(({output, check}) => check ?? checkOfCopy(output, rule));
	const topmost = checks.pop();
	return topmost && {...topmost, inherited: checks};
}

function checkOfCopy(output: Output, {format, schemas}: OutputRule): SchemaCheck {
	const {name, source, entry, secret} = output;
	const text = (entry.kind === 'file' ? decodeContent(entry.content)?.text : undefined) ?? '';
	// A rendered file lacks a check only if no schema is about it, or if it failed. Its secrets must still not be shown.
	const template = new SourceText(displayPath(source), secret ? '' : text);
	return {template, output: {text, secret, hasWarned: false}, name, format, schemas};
}
