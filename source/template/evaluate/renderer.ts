import {limits} from '../../core/limits.js';
import type {SourceText} from '../../core/place.js';
import {
	childrenOf,
	describeValue,
	hiddenText,
	isEmpty,
	type List,
	type Mapping,
	type Scalar,
	type Value,
} from '../../core/value.js';
import {TagError} from '../tag-error.js';
import type {EngineSettings} from '../settings.js';
import {endOfPrintNode} from '../syntax/literal.js';
import type {BlockNode, Branch, Expression, Node, PartialNode, PrintNode} from '../syntax/tree.js';
import type {ParsedText} from '../parsed-text.js';
import type {TemplateCache} from '../template-cache.js';
import type {RenderBudget} from './budget.js';
import {evaluate, type PendingWarning, type EvaluationContext} from './evaluate.js';
import {Expansion} from './expansion.js';
import {scopeOfLet, scopeOfPartial, withItemNames} from './local-names.js';
import {missingInCondition} from './missing-values.js';
import {OutputBuffer} from './output-buffer.js';
import type {RenderSink} from './output.js';
import {Printer} from './printer.js';
import {inPlaceOf} from './rendered-string.js';
import {refuseEncrypted} from './refuse-encrypted.js';
import type {Reporter} from './reporter.js';
import {isTrue, singleValue, type Result} from './result.js';
import type {Scope} from './scope.js';

export type RendererOptions = {
	readonly settings: EngineSettings;
	readonly templates: TemplateCache;
	readonly reporter: Reporter;
	readonly budget: RenderBudget;
	readonly root: Scope;
	readonly isYaml: boolean;
};

const stepsPerTag = 3;
/** Throwing is slow, and a loop may do it for every item. */
const stepsPerProblem = 200;

/** Renders the syntax tree of one file, with the partials and the strings that it uses. */
export class Renderer {
	readonly expansion: Expansion;
	readonly reporter: Reporter;
	readonly #options: RendererOptions;
	readonly #context: EvaluationContext;
	readonly #printer: Printer;
	readonly #checkedBranches = new Set<Branch>();
	readonly #checkedDoubts = new Set<Expression>();
	readonly #checkedTemplates = new Set<ParsedText>();
	#partialDepth = 0;

	constructor(options: RendererOptions) {
		this.reporter = options.reporter;
		this.#options = options;
		this.#printer = new Printer(options.settings, options.reporter, options.isYaml);
		this.expansion = new Expansion(options.root, options.settings.expandsValues ?? false, {
			mayHoldTags: text => options.templates.parser.mayHoldTags(text),
			renderString: (value, scope) => this.renderString(value, scope),
			evaluate: (expression, scope) => this.evaluate(expression, scope),
		});
		this.#context = {
			doubts: [],
			values: this.expansion,
			budget: options.budget,
			injectsLazily: options.settings.dialect?.injectsLazily,
		};
	}

	evaluate(expression: Expression, scope: Scope): Result | undefined {
		return evaluate(expression, scope, this.#context);
	}

	render(template: ParsedText, scope: Scope, output: RenderSink): void {
		this.#reportSyntaxProblems(template);
		this.#renderNodes(template.nodes, template, scope, output);
	}

	/** A string that is one tag gives that tag's value with its type, or nothing if it is muted. Others give text. */
	renderString(value: Scalar, scope: Scope, source?: SourceText): Value | undefined {
		const {templates, reporter, budget, isYaml} = this.#options;
		const template = templates.ofString(value, isYaml, source);
		const node = onlyPrintTag(template);
		const output = new OutputBuffer();
		try {
			if (node) {
				const result = this.#evaluateAt(node.print.expression, scope, template, node.start);
				if (result && !(node.print.isRequired && isEmpty(result))) {
					budget.spendOnValue(result);
					// A string with a source is part of an output. Any other is a parameter, which may never be printed.
					if (source) {
						refuseEncrypted(result, node.print);
					}

					return result.form === 'muted' ? undefined : inPlaceOf(value, result);
				}

				this.#printer.print(result, {node, template, scope}, output);
			} else {
				this.render(template, scope, output);
			}

			const {masked, ...finished} = output.finish(reporter, printed => printed.value.redacted ?? hiddenText);
			budget.spendOnText(finished.text.length);
			return inPlaceOf(value, {
				kind: 'string',
				origin: value.origin,
				redacted: masked,
				untyped: value.untyped,
				...finished,
			});
		} catch (error) {
			if (node) {
				this.#printer.reportFailure(error, node, template, output);
			} else {
				reporter.caught(error, template, 0);
			}

			return value;
		}
	}

	/** Evaluates the expression of the tag at `offset`, and warns there of what is doubtful in it. */
	#evaluateAt(expression: Expression, scope: Scope, template: ParsedText, offset: number): Result | undefined {
		const {doubts} = this.#context;
		const earlierCount = doubts.length;
		const result = this.evaluate(expression, scope);
		if (doubts.length > earlierCount) {
			this.#warnOfDoubts(doubts.splice(earlierCount), template, offset);
		}

		return result;
	}

	#evaluatorAt(template: ParsedText, offset: number): (expression: Expression, scope: Scope) => Result | undefined {
		return (expression, scope) => this.#evaluateAt(expression, scope, template, offset);
	}

	#warnOfDoubts(doubts: readonly PendingWarning[], template: ParsedText, offset: number): void {
		for (const {about, describe} of doubts) {
			const isDue = this.#options.settings.missing !== 'empty' && !this.#checkedDoubts.has(about);
			const problem = isDue ? describe() : undefined;
			this.#checkedDoubts.add(about);
			if (problem) {
				this.reporter.warnOfValue(template, offset, () => problem);
			}
		}
	}

	#reportSyntaxProblems(template: ParsedText): void {
		if (template.syntaxProblems.length > 0 && !this.#checkedTemplates.has(template)) {
			this.#checkedTemplates.add(template);
			this.reporter.syntaxProblems(template);
		}
	}

	#renderNodes(nodes: readonly Node[], template: ParsedText, scope: Scope, output: RenderSink): void {
		const {budget} = this.#options;
		budget.spend(nodes.length + 1);
		let previous: Node | undefined;
		for (const node of nodes) {
			if (typeof node === 'string') {
				output.noteLiteral?.(node, template, endOfPrintNode(previous) ?? 0);
				output.write(node);
			} else if (node.kind === 'text') {
				output.noteLiteral?.(node.text, template, node.start);
				output.write(node.text);
			} else if (node.kind === 'block') {
				output.noteSectionStart?.(node, template);
				this.#renderBlock(node, template, scope, output);
				output.noteSectionEnd?.(node, template);
			} else {
				this.#renderTag(node, template, scope, output);
			}

			previous = node;
		}
	}

	#renderTag(node: PrintNode | PartialNode, template: ParsedText, scope: Scope, output: RenderSink): void {
		try {
			this.#options.budget.spend(stepsPerTag);
			if (node.kind === 'print') {
				const result = this.#evaluateAt(node.print.expression, scope, template, node.start);
				this.#printer.print(result, {node, template, scope}, output);
			} else {
				this.#renderPartial(node, template, scope, output);
			}
		} catch (error) {
			this.#printer.reportFailure(error, node, template, output);
			this.#options.budget.spend(stepsPerProblem);
		}
	}

	#renderBlock({branches}: BlockNode, template: ParsedText, scope: Scope, output: RenderSink): void {
		for (const branch of branches) {
			try {
				if (this.#renderBranch(branch, template, scope, output)) {
					return;
				}
			} catch (error) {
				this.reporter.caught(error, template, branch.start);
				this.#options.budget.spend(stepsPerProblem);
				return;
			}
		}
	}

	/** Tells whether the branch applied. */
	#renderBranch(branch: Branch, template: ParsedText, scope: Scope, output: RenderSink): boolean {
		const {head, body} = branch;
		if (head.kind === 'else') {
			this.#renderNodes(body, template, scope, output);
			return true;
		}

		if (head.kind === 'let') {
			const inner = scopeOfLet(head.bindings, scope, this.#evaluatorAt(template, branch.start), this.#options.budget);
			this.#renderNodes(body, template, inner, output);
			return true;
		}

		this.#warnOfMissingNames(branch, head.expression, template, scope);
		const result = this.#evaluateAt(head.expression, scope, template, branch.start);
		if (head.kind === 'with') {
			const item = itemOfWith(result);
			if (item) {
				this.#renderNodes(body, template, withItemNames(head.names, scope.enter(item), this.#options.budget), output);
			}

			return item !== undefined;
		}

		if (!isTrue(result)) {
			return false;
		}

		// A section on a boolean is only a condition, so `this` stays what it was.
		if (head.kind === 'if' || (head.kind === 'section' && result.kind === 'boolean')) {
			this.#renderNodes(body, template, scope, output);
		} else if (result.kind === 'list' || (result.kind === 'object' && head.kind === 'each')) {
			this.#renderLoop(branch, result, template, scope, output);
		} else if (head.kind === 'section') {
			this.#renderNodes(body, template, scope.enter(result), output);
		} else {
			throw new TagError(
				'not-a-list',
				`${head.text} is ${describeValue(result)}, where #each needs a list or an object.`,
				'A list is given with --set-json.',
			);
		}

		return true;
	}

	#renderLoop(branch: Branch, items: List | Mapping, template: ParsedText, scope: Scope, output: RenderSink): void {
		const count = items.kind === 'list' ? items.items.length : items.entries.size;
		const names = 'names' in branch.head ? branch.head.names : undefined;
		let index = 0;
		for (const [key, item] of childrenOf(items)) {
			if (branch.separator !== undefined && index > 0) {
				output.write(branch.separator);
			}

			const inner = withItemNames(names, scope.enter(item, {index, key, count}), this.#options.budget);
			this.#renderNodes(branch.body, template, inner, output);
			index++;
		}
	}

	#warnOfMissingNames(branch: Branch, condition: Expression, template: ParsedText, scope: Scope): void {
		const {missing = 'error'} = this.#options.settings;
		if (missing === 'empty' || this.#checkedBranches.has(branch)) {
			return;
		}

		// Only a branch inside a section or a partial can be met again, so only those are remembered.
		if (scope.depth > 0 || this.#partialDepth > 0) {
			this.#checkedBranches.add(branch);
		}

		const problem = missingInCondition(condition, scope, missing === 'keep');
		if (problem) {
			this.reporter.warn(template, branch.start, () => problem);
		}
	}

	#renderPartial(node: PartialNode, template: ParsedText, scope: Scope, output: RenderSink): void {
		if (this.#partialDepth >= limits.nesting) {
			throw new TagError(
				'limit',
				`Partials nest deeper than ${limits.nesting} levels at ${node.name}.`,
				'Does it include itself without end?',
			);
		}

		const inner = scopeOfPartial(node.arguments, scope, this.#evaluatorAt(template, node.start), this.#options.budget);
		this.#partialDepth++;
		try {
			this.render(this.#options.templates.ofPartial(node, this.#options.isYaml), inner, output);
		} finally {
			this.#partialDepth--;
		}
	}
}

/** As in Handlebars, `#with` enters 0 too. */
function itemOfWith(result: Result | undefined): Result | undefined {
	const value = singleValue(result);
	return value?.kind === 'number' || isTrue(value) ? value : undefined;
}

function onlyPrintTag({nodes}: ParsedText): PrintNode | undefined {
	const [node] = nodes;
	return nodes.length === 1 && typeof node === 'object' && node.kind === 'print' ? node : undefined;
}
