// Finds the names that a text needs from outside, in all its branches and in the partials that it includes.
import type {KeyPath} from '../core/key-path.js';
import type {SourceText} from '../core/place.js';
import {Problems, type ProblemDetails} from '../core/problem.js';
import type {Scalar, Value} from '../core/value.js';
import {Reporter} from './evaluate/reporter.js';
import type {ParsedText} from './parsed-text.js';
import type {EngineSettings} from './settings.js';
import {renderTree} from './render-tree.js';
import {parseCondition} from './syntax/expression.js';
import type {Binding, Branch, Expression, Node, PartialNode, Reference} from './syntax/tree.js';
import {operandsOf, referencesIn, visitParts} from './syntax/walk.js';
import {TemplateCache} from './template-cache.js';

/** What a tag does with a name: it needs the value, only tests it, or enters it as a section. */
export type NameRole = 'value' | 'condition' | 'section';

/** One use of a name that no `#let`, `as |…|` or partial's argument gives. */
export type FoundName = {
	readonly path: KeyPath;
	readonly role: NameRole;
	/** The text provides for its absence, with `??`, `default`, `mute` or `is defined`. */
	readonly isOptional: boolean;
	/** What the sections around it have entered. If there are any, the name may be a key of their items. */
	readonly sections: readonly Section[];
	/** Where its tag starts. */
	readonly place: TagPlace;
};

/** `subject` is there if the section enters a plain name. */
export type Section = {readonly subject?: KeyPath; readonly paths: readonly KeyPath[]};

export type TagPlace = Pick<ProblemDetails, 'file' | 'line' | 'column' | 'excerpt'>;

type Surroundings = {
	readonly text: ParsedText;
	readonly localNames: ReadonlySet<string>;
	/** The first steps of the names that a condition around has tested with `is defined`. */
	readonly testedNames: ReadonlySet<string>;
	readonly sections: readonly Section[];
	/** The partials that led here, so that one which includes itself is followed once. */
	readonly partials: readonly string[];
};

type Tag = Surroundings & {readonly start: number};

const filtersForMissing = new Set(['default', 'mute', 'mute_if_empty']);

/** Collects the names of one or more texts. Their malformed tags and missing partials are reported on the way. */
export class NameFinder {
	readonly names: FoundName[] = [];
	/** A query on `$`, a bare `this` or an injection may read any parameter without naming it. */
	readsUnnamed = false;
	readonly #templates: TemplateCache;
	readonly #reporter: Reporter;
	readonly #isYaml: boolean;

	/** `isYaml` says that the output is YAML, where `${{ … }}` is text. */
	constructor(settings: EngineSettings, problems: Problems, isYaml: boolean) {
		this.#templates = TemplateCache.for(settings);
		this.#reporter = new Reporter(problems, 'error');
		this.#isYaml = isYaml;
	}

	addFile(source: SourceText): void {
		this.#addText(topLevelOf(this.#templates.ofFile(source, this.#isYaml)));
	}

	/** The strings and keys inside a value that was read from `source`. */
	addValue(value: Value, source: SourceText): void {
		renderTree(value, Problems.ignored(), string => {
			this.#addText(topLevelOf(this.#templates.ofString(string, this.#isYaml, source)));
			return string;
		});
	}

	/** A well-formed expression without delimiters, such as a manifest's `when`. */
	addBareExpression(written: Scalar, role: NameRole): void {
		const text = this.#templates.ofString(written, this.#isYaml);
		const expression = parseCondition(written.text, this.#templates.parser.filters);
		this.#addExpression(expression, role, withTestedNames({...topLevelOf(text), start: 0}, expression));
	}

	#addText(around: Surroundings): void {
		this.#reporter.syntaxProblems(around.text);
		this.#addNodes(around.text.nodes, around);
	}

	#addNodes(nodes: readonly Node[], around: Surroundings): void {
		for (const node of nodes) {
			if (typeof node === 'string' || node.kind === 'text') {
				continue;
			}

			if (node.kind === 'print') {
				const {expression} = node.print;
				this.#addExpression(expression, 'value', withTestedNames({...around, start: node.start}, expression));
			} else if (node.kind === 'partial') {
				this.#addPartial(node, {...around, start: node.start});
			} else {
				this.#addBranches(node.branches, around);
			}
		}
	}

	#addBranches(branches: readonly Branch[], outside: Surroundings): void {
		// What one branch has tested also holds in the later ones: `#if a is not defined`, then `else`.
		let around = outside;
		for (const {head, body, start} of branches) {
			if (head.kind === 'else') {
				this.#addNodes(body, around);
			} else if (head.kind === 'let') {
				this.#addNodes(body, this.#addBindings(head.bindings, {...around, start}));
			} else {
				const isCondition = head.kind === 'if';
				around = withTestedNames({...around, start}, head.expression);
				this.#addExpression(head.expression, isCondition ? 'condition' : 'section', {...around, start});
				const sections = isCondition ? around.sections : [...around.sections, sectionOn(head.expression, around)];
				this.#addNodes(body, {...withLocalNames(around, head.names ?? []), sections});
			}
		}
	}

	/** In a `#let`, each name sees those before it. */
	#addBindings(bindings: readonly Binding[], tag: Tag): Surroundings {
		let inside = tag;
		for (const {name, expression} of bindings) {
			this.#addExpression(expression, 'value', inside);
			inside = withLocalNames(inside, [name]);
		}

		return inside;
	}

	#addPartial(node: PartialNode, tag: Tag): void {
		for (const {expression} of node.arguments) {
			this.#addExpression(expression, 'value', tag);
		}

		if (tag.partials.includes(node.name)) {
			return;
		}

		try {
			const text = this.#templates.ofPartial(node, this.#isYaml);
			const argumentNames = node.arguments.map(({name}) => name);
			this.#addText({...withLocalNames(tag, argumentNames), text, partials: [...tag.partials, node.name]});
		} catch (error) {
			this.#reporter.caught(error, tag.text, tag.start);
		}
	}

	#addExpression(expression: Expression, role: NameRole, tag: Tag, isOptional = false): void {
		if (expression.kind === 'reference') {
			this.#addReference(expression, role, tag, isOptional);
			return;
		}

		const isQueryOnAll = expression.kind === 'query' && !expression.base;
		this.readsUnnamed ||= isQueryOnAll || expression.kind === 'inject' || mayInject(expression);
		for (const [index, operand] of operandsOf(expression).entries()) {
			const operandRole = isTested(expression, index) ? 'condition' : 'value';
			this.#addExpression(operand, operandRole, tag, isOptional || providesForMissing(expression, index));
		}
	}

	#addReference({path, isLocal, levelsUp}: Reference, role: NameRole, tag: Tag, isOptional: boolean): void {
		const firstStep = String(path[0]);
		const sections = tag.sections.slice(0, Math.max(0, tag.sections.length - levelsUp));
		const belongsInside = isLocal ? sections.length > 0 : tag.localNames.has(firstStep);
		if (belongsInside) {
			return;
		}

		if (path.length === 0 || firstStep === '$') {
			this.readsUnnamed = true;
			return;
		}

		const {file, line, column, excerpt} = tag.text.describe({code: 'missing-value', message: ''}, tag.start);
		const place = {file, line, column, excerpt};
		this.names.push({path, role, sections, place, isOptional: isOptional || tag.testedNames.has(firstStep)});
	}
}

function topLevelOf(text: ParsedText): Surroundings {
	return {text, localNames: new Set(), testedNames: new Set(), sections: [], partials: []};
}

function withLocalNames<Around extends Surroundings>(around: Around, names: readonly string[]): Around {
	return {...around, localNames: new Set([...around.localNames, ...names])};
}

function withTestedNames(tag: Tag, expression: Expression): Tag {
	const tested: string[] = [];
	visitParts(expression, part => {
		if (part.kind === 'defined') {
			tested.push(...referencesIn(part).map(({path}) => String(path[0])));
		}
	});
	return tested.length === 0 ? tag : {...tag, testedNames: new Set([...tag.testedNames, ...tested])};
}

function sectionOn(expression: Expression, {localNames}: Surroundings): Section {
	const isPlainName = expression.kind === 'reference' && !expression.isLocal;
	const isParameter = isPlainName && !localNames.has(String(expression.path[0]));
	return {subject: isParameter ? expression.path : undefined, paths: referencesIn(expression).map(({path}) => path)};
}

/** `n < 10` only compares, but in `a < b` the value of `b` decides. */
function mayInject(expression: Expression): boolean {
	return expression.kind === 'inject-or-compare' && expression.comparison.right.kind !== 'literal';
}

/** Whether only the truth of this operand counts. */
function isTested({kind}: Expression, operandIndex: number): boolean {
	return kind === 'not' || kind === 'and' || kind === 'or' || (kind === 'choice' && operandIndex === 0);
}

function providesForMissing(expression: Expression, operandIndex: number): boolean {
	if (expression.kind === 'fallback') {
		return operandIndex < expression.operands.length - 1;
	}

	if (expression.kind === 'pipeline') {
		return operandIndex === 0 && expression.calls.some(({name}) => filtersForMissing.has(name));
	}

	return false;
}
