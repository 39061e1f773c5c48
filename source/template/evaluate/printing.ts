import {privacyOf} from '../../core/privacy.js';
import {isEmpty, isScalar, stringValue, type Scalar} from '../../core/value.js';
import type {Insertion} from '../../formats/escape/piece.js';
import type {Fault} from '../fault.js';
import type {EngineSettings} from '../settings.js';
import {lineIfAlone, startOfBlankRun} from '../syntax/parse.js';
import {isLineEnd} from '../syntax/tag-end.js';
import type {PartialNode, PrintNode} from '../syntax/tree.js';
import type {ParsedText} from '../template.js';
import {missingValue} from './missing.js';
import type {OutputBuffer, Site} from './output.js';
import {faultIn, type Reporter} from './reporter.js';
import {notText, single, type Result} from './result.js';
import type {Scope} from './scope.js';

export type Position = {readonly node: PrintNode; readonly template: ParsedText; readonly scope: Scope};

/** Helm's filter of that name indents every line, so its users start the tag in the first column. */
const unindentedStart: Fault = {
	code: 'unindented-start',
	message: 'The indent filter leaves the first line where its tag is.',
	hint: 'Indent the tag itself, and leave out | indent.',
};

/** Decides what a tag prints, by the policies for missing and required values. */
export class Printer {
	readonly #settings: EngineSettings;
	readonly #reporter: Reporter;
	readonly #isYaml: boolean;

	constructor(settings: EngineSettings, reporter: Reporter, isYaml: boolean) {
		this.#settings = settings;
		this.#reporter = reporter;
		this.#isYaml = isYaml;
	}

	print(found: Result | undefined, position: Position, output: OutputBuffer): void {
		const {node, template} = position;
		const result = single(found);
		const isAbsent = !result || (node.print.isRequired && isEmpty(result));
		const value = isAbsent ? this.#absent(result, position) : this.#printable(result, position);
		if (!value) {
			output.write(template.text.slice(node.start, node.end));
		} else if (isAbsent || result.form === 'muted') {
			// Not an insertion: escaping would turn nothing into `""` or `null`.
			output.write('');
		} else if (result.joined && output.isEscaped && fillsList(result.joined.separator, position)) {
			for (const [index, item] of result.joined.items.entries()) {
				output.write(index > 0 ? result.joined.separator : '');
				output.insert(this.#siteOf(item, position));
			}
		} else {
			output.insert(this.#siteOf(value, position));
		}
	}

	/** Reports what a tag threw. Under `--missing keep`, one that may be meant for another tool stays as written. */
	failed(error: unknown, tag: PrintNode | PartialNode, template: ParsedText, output: OutputBuffer): void {
		const fault = faultIn(error);
		if (fault?.code !== 'not-text' && fault?.code !== 'missing-partial') {
			this.#reporter.caught(error, template, tag.start);
			return;
		}

		this.#reporter.unlessKept(template, tag.start, () => fault);
		const {start, end} = (tag.kind === 'partial' ? lineIfAlone(template.text, tag) : undefined) ?? tag;
		output.write(template.text.slice(start, end));
	}

	/** Reports a value that is missing, or empty but required. Gives nothing if the tag is to stay as written. */
	#absent(result: Result | undefined, {node, template, scope}: Position): Scalar | undefined {
		const {missing, dialect} = this.#settings;
		const {print, start} = node;
		if (print.isRequired) {
			this.#reporter[dialect?.requiredOnlyWarns ? 'warn' : 'error'](template, start, () => ({
				code: 'required-value',
				message: `${print.text} is required, but is ${result ? 'empty' : 'missing'}.`,
				hint: result ? undefined : missingValue(print, scope, dialect?.missingHint).hint,
			}));
		} else if (missing !== 'empty') {
			this.#reporter.unlessKept(template, start, () => missingValue(print, scope, dialect?.missingHint));
		}

		return missing === 'keep' ? undefined : stringValue('', scope.value.origin);
	}

	#printable(result: Result, {node, template}: Position): Scalar | undefined {
		if (isScalar(result)) {
			return result;
		}

		const printCollection = this.#settings.dialect?.printCollection;
		if (printCollection) {
			return {...stringValue(printCollection(result), result.origin), ...privacyOf([result])};
		}

		this.#reporter.unlessKept(template, node.start, () => notText(result, node.print.text));
		return undefined;
	}

	#siteOf(value: Scalar & Result, {node, template}: Position): Site {
		const unindented = this.#isYaml ? value.unindented : undefined;
		if (unindented !== undefined && !node.print.isRaw && isLineEnd(template.text[node.start - 1])) {
			this.#reporter.warn(template, node.start, () => unindentedStart);
		}

		// Whoever writes `| indent` on a line of its own in YAML has lined the text up already.
		if (
			node.print.isRaw ||
			(unindented !== undefined && isLineEnd(template.text[startOfBlankRun(template.text, node.start) - 1]))
		) {
			return {text: value.text, kind: 'raw', value, node, template};
		}

		// After a key or a dash, what `yaml` produced has only one right place, and indenting it twice would break it.
		const text = value.form === 'yaml' ? (unindented ?? value.text) : value.text;
		return {text, kind: kindOf(value), value, node, template};
	}
}

/** In `[{{ ports | join ", " }}]` the commas are the list's own, so each item is a value, and the whole is not one string. */
function fillsList(separator: string, {node, template: {text}}: Position): boolean {
	const opening = /(?<=\[\s*)/y;
	const closing = /\s*]/y;
	[opening.lastIndex, closing.lastIndex] = [node.start, node.end];
	return separator.trim() === ',' && opening.test(text) && closing.test(text);
}

function kindOf({form, kind, untyped}: Scalar & Result): Insertion['kind'] {
	if (form === 'json' || form === 'yaml') {
		return form;
	}

	return kind === 'string' && untyped ? 'untyped' : kind;
}
