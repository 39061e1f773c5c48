import {limits} from '../../core/limits.js';
import type {SourceText} from '../../core/place.js';
import {redactUrls} from '../../core/privacy.js';
import {
	childrenOf,
	describeValue,
	hiddenText,
	isEmpty,
	isScalar,
	mapChildren,
	type Scalar,
	type Value,
} from '../../core/value.js';
import {TagError} from '../fault.js';
import type {EngineSettings} from '../settings.js';
import type {BlockNode, Branch, Expression, Node, PartialNode, PrintNode} from '../syntax/tree.js';
import type {ParsedText} from '../template.js';
import type {RenderBudget} from './budget.js';
import {evaluate, type Context} from './evaluate.js';
import {Expansion} from './expansion.js';
import {missingInCondition} from './missing.js';
import {OutputBuffer} from './output.js';
import {Printer} from './printing.js';
import type {Reporter} from './reporter.js';
import {isTrue, type Result} from './result.js';
import type {Scope} from './scope.js';

/** Where the renderer gets the templates that it meets on its way. */
export type Templates = {
	readonly mayHoldTags: (text: string) => boolean;
	readonly ofPartial: (node: PartialNode, isYaml: boolean) => ParsedText;
	readonly ofString: (value: Scalar, isYaml: boolean, source?: SourceText) => ParsedText;
};

export type Job = {
	readonly settings: EngineSettings;
	readonly templates: Templates;
	readonly reporter: Reporter;
	readonly budget: RenderBudget;
	readonly root: Scope;
	readonly isYaml: boolean;
};

const stepsPerTag = 3;
/** Throwing is slow, and a loop may do it on every turn. */
const stepsPerFault = 200;

/** Walks the tree of one file. */
export class Renderer {
	readonly expansion: Expansion;
	readonly #job: Job;
	readonly #context: Context;
	readonly #printer: Printer;
	readonly #checkedBranches = new Set<Branch>();
	readonly #checkedTemplates = new Set<ParsedText>();
	#partialDepth = 0;

	constructor(job: Job) {
		this.#job = job;
		this.#printer = new Printer(job.settings, job.reporter, job.isYaml);
		this.expansion = new Expansion(job.root, job.settings.expandsValues ?? false, {
			mayHoldTags: job.templates.mayHoldTags,
			renderString: (value, scope) => this.renderString(value, scope),
			evaluate: (expression, scope) => this.evaluate(expression, scope),
		});
		this.#context = {values: this.expansion, budget: job.budget, injectsLazily: job.settings.dialect?.injectsLazily};
	}

	evaluate(expression: Expression, scope: Scope): Result | undefined {
		return evaluate(expression, scope, this.#context);
	}

	render(template: ParsedText, scope: Scope, output: OutputBuffer): void {
		this.#check(template);
		this.#renderNodes(template.nodes, template, scope, output);
	}

	/** A string that is one tag gives that tag's value, with its type, or nothing if it is muted. Any other gives text. */
	renderString(value: Scalar, scope: Scope, source?: SourceText): Value | undefined {
		const {templates, reporter, budget, isYaml} = this.#job;
		const template = templates.ofString(value, isYaml, source);
		const node = lonePrint(template);
		const output = new OutputBuffer();
		try {
			if (node) {
				const result = this.evaluate(node.print.expression, scope);
				if (result && !(node.print.isRequired && isEmpty(result))) {
					budget.spendOnValue(result);
					return result.form === 'muted' ? undefined : inPlaceOf(value, result);
				}

				this.#printer.print(result, {node, template, scope}, output);
			} else {
				this.render(template, scope, output);
			}

			const {masked, ...finished} = output.finish(reporter, site => site.value.redacted ?? hiddenText);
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
				this.#printer.failed(error, node, template, output);
			} else {
				reporter.caught(error, template, 0);
			}

			return value;
		}
	}

	#check(template: ParsedText): void {
		if (template.findings.length > 0 && !this.#checkedTemplates.has(template)) {
			this.#checkedTemplates.add(template);
			this.#job.reporter.findings(template);
		}
	}

	#renderNodes(nodes: readonly Node[], template: ParsedText, scope: Scope, output: OutputBuffer): void {
		const {budget} = this.#job;
		budget.spend(nodes.length + 1);
		for (const node of nodes) {
			if (typeof node === 'string') {
				output.write(node);
			} else if (node.kind === 'block') {
				this.#renderBlock(node, template, scope, output);
			} else {
				this.#renderTag(node, template, scope, output);
			}
		}
	}

	#renderTag(node: PrintNode | PartialNode, template: ParsedText, scope: Scope, output: OutputBuffer): void {
		try {
			this.#job.budget.spend(stepsPerTag);
			if (node.kind === 'print') {
				this.#printer.print(this.evaluate(node.print.expression, scope), {node, template, scope}, output);
			} else {
				this.#renderPartial(node, scope, output);
			}
		} catch (error) {
			this.#printer.failed(error, node, template, output);
			this.#job.budget.spend(stepsPerFault);
		}
	}

	#renderBlock({branches}: BlockNode, template: ParsedText, scope: Scope, output: OutputBuffer): void {
		for (const branch of branches) {
			try {
				if (this.#renderBranch(branch, template, scope, output)) {
					return;
				}
			} catch (error) {
				this.#job.reporter.caught(error, template, branch.start);
				this.#job.budget.spend(stepsPerFault);
				return;
			}
		}
	}

	/** Tells whether the branch applied. */
	#renderBranch(branch: Branch, template: ParsedText, scope: Scope, output: OutputBuffer): boolean {
		const {head, body, separator} = branch;
		if (head.kind === 'else') {
			this.#renderNodes(body, template, scope, output);
			return true;
		}

		this.#checkNames(branch, head.expression, template, scope);
		const result = this.evaluate(head.expression, scope);
		if (!isTrue(result)) {
			return false;
		}

		// A flag has nothing to show but itself, so `this` stays what it was.
		if (head.kind === 'if' || (head.kind === 'section' && result.kind === 'boolean')) {
			this.#renderNodes(body, template, scope, output);
		} else if (result.kind === 'list' || (result.kind === 'object' && head.kind === 'each')) {
			const count = result.kind === 'list' ? result.items.length : result.entries.size;
			let index = 0;
			for (const [key, item] of childrenOf(result)) {
				if (separator !== undefined && index > 0) {
					output.write(separator);
				}

				this.#renderNodes(body, template, scope.enter(item, {index: index++, key, count}), output);
			}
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

	#checkNames(branch: Branch, condition: Expression, template: ParsedText, scope: Scope): void {
		const {
			settings: {missing = 'error'},
			reporter,
		} = this.#job;
		if (missing === 'empty' || this.#checkedBranches.has(branch)) {
			return;
		}

		// Only the branches inside sections and partials come round again.
		if (scope.depth > 0 || this.#partialDepth > 0) {
			this.#checkedBranches.add(branch);
		}

		const fault = missingInCondition(condition, scope, missing === 'keep');
		if (fault) {
			reporter.warn(template, branch.start, () => fault);
		}
	}

	#renderPartial(node: PartialNode, scope: Scope, output: OutputBuffer): void {
		if (this.#partialDepth >= limits.nesting) {
			throw new TagError(
				'limit',
				`Partials nest deeper than ${limits.nesting} levels at ${node.name}.`,
				'Does it include itself without end?',
			);
		}

		this.#partialDepth++;
		try {
			this.render(this.#job.templates.ofPartial(node, this.#job.isYaml), scope, output);
		} finally {
			this.#partialDepth--;
		}
	}
}

function lonePrint({nodes}: ParsedText): PrintNode | undefined {
	const [node] = nodes;
	return nodes.length === 1 && typeof node === 'object' && node.kind === 'print' ? node : undefined;
}

/** What a string rendered to stands where the string stood, and is secret if the string was. */
function inPlaceOf(string: Scalar, {form: _form, unindented: _unindented, joined: _joined, ...result}: Result): Value {
	const hide = (value: Value): Value =>
		isScalar(value) ? {...value, secret: true, redacted: undefined} : mapChildren(value, child => hide(child));
	return {...(string.secret && !string.redacted ? hide(result) : withUrlsRedacted(result)), origin: string.origin};
}

/** A URL's password may be part of the text around the tags, or have been put together by them. */
function withUrlsRedacted(value: Value): Value {
	const shown = isScalar(value) && !value.secret ? value.text : value.redacted;
	return shown === undefined || redactUrls(shown) === shown
		? value
		: {...value, secret: true, redacted: redactUrls(shown)};
}
