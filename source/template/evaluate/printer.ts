import {privacyOf} from '../../core/privacy.js';
import {isEmpty, isScalar, stringValue, type Scalar} from '../../core/value.js';
import type {Insertion} from '../../formats/escape/piece.js';
import type {TagProblem} from '../tag-error.js';
import type {EngineSettings} from '../settings.js';
import type {PartialNode, PrintNode} from '../syntax/tree.js';
import {isLineEnd, lineIfAlone, startOfBlankRun} from '../syntax/whitespace.js';
import type {ParsedText} from '../parsed-text.js';
import {missingValue} from './missing-values.js';
import type {OutputBuffer, PrintedValue} from './output-buffer.js';
import {refuseEncrypted} from './refuse-encrypted.js';
import {problemIn, type Reporter} from './reporter.js';
import {notText, singleValue, type Result} from './result.js';
import type {Scope} from './scope.js';

export type PrintLocation = {readonly node: PrintNode; readonly template: ParsedText; readonly scope: Scope};

/** Helm's `indent` indents every line, so its users start the tag in the first column. */
const unindentedStart: TagProblem = {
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

	print(found: Result | undefined, location: PrintLocation, output: OutputBuffer): void {
		const {node, template} = location;
		const result = singleValue(found);
		const isAbsent = !result || (node.print.isRequired && isEmpty(result));
		const value = isAbsent ? this.#reportAbsent(result, location) : this.#printable(result, location);
		if (value?.isEncrypted) {
			refuseEncrypted(value, node.print);
		}

		if (!value) {
			output.write(template.text.slice(node.start, node.end));
		} else if (isAbsent || result.form === 'muted') {
			// Not an insertion: escaping would turn nothing into `""` or `null`.
			output.write('');
		} else if (result.joined && output.isEscaped && isInsideListBrackets(result.joined.separator, location)) {
			for (const [index, item] of result.joined.items.entries()) {
				output.write(index > 0 ? result.joined.separator : '');
				output.insert(this.#printedValue(item, location));
			}
		} else {
			output.insert(this.#printedValue(value, location));
		}
	}

	/** Reports what a tag threw. Under `--missing keep`, one that may be meant for another tool stays as written. */
	reportFailure(error: unknown, tag: PrintNode | PartialNode, template: ParsedText, output: OutputBuffer): void {
		const problem = problemIn(error);
		if (problem?.code !== 'not-text' && problem?.code !== 'missing-partial') {
			this.#reporter.caught(error, template, tag.start);
			return;
		}

		this.#reporter.unlessKept(template, tag.start, () => problem);
		// The parser removed the whole line of a partial that stands alone, so all of it is put back.
		const line = tag.kind === 'partial' ? lineIfAlone(template.text, tag) : undefined;
		const {start, end} = line ?? tag;
		output.write(template.text.slice(start, end));
	}

	/** Reports a value that is missing, or empty but required. Gives nothing if the tag is to stay as written. */
	#reportAbsent(result: Result | undefined, {node, template, scope}: PrintLocation): Scalar | undefined {
		const {missing, dialect} = this.#settings;
		const {print, start} = node;
		if (print.isRequired) {
			const describe = (): TagProblem => ({
				code: 'required-value',
				message: `${print.text} is required, but is ${result ? 'empty' : 'missing'}.`,
				hint: result ? undefined : missingValue(print, scope, dialect?.missingHint).hint,
			});
			if (dialect?.requiredOnlyWarns) {
				this.#reporter.warn(template, start, describe);
			} else {
				this.#reporter.error(template, start, describe);
			}
		} else if (missing !== 'empty') {
			this.#reporter.unlessKept(template, start, () => missingValue(print, scope, dialect?.missingHint));
		}

		return missing === 'keep' ? undefined : stringValue('', scope.value.origin);
	}

	#printable(result: Result, {node, template}: PrintLocation): Scalar | undefined {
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

	#printedValue(value: Scalar & Result, {node, template}: PrintLocation): PrintedValue {
		const unindented = this.#isYaml ? value.unindented : undefined;
		if (unindented !== undefined && !node.print.isRaw && isLineEnd(template.text[node.start - 1])) {
			this.#reporter.warn(template, node.start, () => unindentedStart);
		}

		// Whoever writes `| indent` on a line of its own in YAML has lined the text up already.
		const isLinedUp =
			unindented !== undefined && isLineEnd(template.text[startOfBlankRun(template.text, node.start) - 1]);
		if (node.print.isRaw || isLinedUp) {
			return {text: value.text, kind: 'raw', value, node, template};
		}

		// After a key or a dash, the escaper indents what `yaml` produced, and indenting it twice would break it.
		const text = value.form === 'yaml' ? (unindented ?? value.text) : value.text;
		const {wasReplaced, isShellQuoted} = value;
		const isIndented = !this.#isYaml && value.unindented !== undefined;
		const joined = joinedItems(value);
		return {text, kind: kindOf(value), wasReplaced, isShellQuoted, isIndented, joined, value, node, template};
	}
}

/** In `[{{ ports | join ", " }}]` the commas belong to the list, so each item is escaped as a value of its own. */
function isInsideListBrackets(separator: string, {node, template: {text}}: PrintLocation): boolean {
	const opening = /(?<=\[\s*)/y;
	const closing = /\s*]/y;
	opening.lastIndex = node.start;
	closing.lastIndex = node.end;
	return separator.trim() === ',' && opening.test(text) && closing.test(text);
}

function joinedItems({joined, wasReplaced}: Result): Insertion['joined'] {
	if (!joined) {
		return undefined;
	}

	const items = joined.items.map((item: Scalar & Result) => ({
		text: item.text,
		kind: kindOf(item),
		wasReplaced: wasReplaced ?? item.wasReplaced,
		isShellQuoted: item.isShellQuoted,
	}));
	return {items, separator: joined.separator};
}

/** How the escaper is to treat a value. */
export function kindOf({form, kind, untyped}: Scalar & Result): Insertion['kind'] {
	if (form === 'json' || form === 'yaml') {
		return form;
	}

	return kind === 'string' && untyped ? 'untyped' : kind;
}
