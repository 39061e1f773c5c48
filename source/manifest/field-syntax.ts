import type {KeyPath} from '../core/key-path.js';
import type {SourceText} from '../core/place.js';
import type {Problems} from '../core/problem.js';
import {childrenOf, isScalar, stringValue, type Scalar, type Value} from '../core/value.js';
import {
	Reporter,
	faultOf,
	builtInFilters,
	Parser,
	parseCondition,
	type Expression,
	type Delimiters,
	type Node,
	TemplateCache,
} from '../template/index.js';

export type Syntax = {readonly source: SourceText; readonly marks: Delimiters | undefined; readonly problems: Problems};

/** Reports a field's malformed tags, whether or not this run would come to them, and gives the names that it uses. */
export function checkField(field: Value | undefined, {source, marks, problems}: Syntax): KeyPath[] {
	const settings = {delimiters: field && marksFor(field, marks)};
	const templates = new TemplateCache(Parser.for(settings), settings);
	const reporter = new Reporter(problems, 'error');
	return (field ? stringsIn(field) : []).flatMap(string => {
		// It is not known yet whether `${{ … }}` is bound for YAML, where it is text.
		const template = templates.ofString(string, true, source);
		reporter.findings(template);
		return namesInNodes(template.nodes);
	});
}

/** The same for `when` and `each`. */
export function checkCondition(condition: Scalar | undefined, problems: Problems): KeyPath[] {
	try {
		return condition ? namesIn(parseCondition(withoutMarks(condition).text, builtInFilters)) : [];
	} catch (error) {
		problems.error({...faultOf(error), ...condition?.origin});
		return [];
	}
}

/** Other marks are there for the sake of files, so a field that does not use them is read with the usual ones. */
export function marksFor(field: Value, marks: Delimiters | undefined): Delimiters | undefined {
	return marks && stringsIn(field).some(({text}) => text.includes(marks[0])) ? marks : undefined;
}

/** Marks around a condition are a habit from other tools, and do no harm. */
export function withoutMarks(condition: Scalar): Scalar {
	return {...condition, text: condition.text.replace(/^\s*\{\{(.*)}}\s*$/s, '$1').trim()};
}

/** Keys too. */
function stringsIn(value: Value): Scalar[] {
	if (isScalar(value)) {
		return value.kind === 'string' ? [value] : [];
	}

	return [...childrenOf(value)].flatMap(([key, child]) => [
		...(typeof key === 'string' ? [stringValue(key, child.origin)] : []),
		...stringsIn(child),
	]);
}

function namesInNodes(nodes: readonly Node[]): KeyPath[] {
	return nodes.flatMap(node => {
		if (typeof node === 'string' || node.kind === 'partial') {
			return [];
		}

		return node.kind === 'print'
			? namesIn(node.print.expression)
			: node.branches.flatMap(({head, body}) => [
					...(head.kind === 'else' ? [] : namesIn(head.expression)),
					...namesInNodes(body),
				]);
	});
}

function namesIn(expression: Expression): KeyPath[] {
	if (expression.kind === 'reference') {
		return expression.isLocal ? [] : [expression.path];
	}

	return operandsOf(expression).flatMap(operand => namesIn(operand));
}

function operandsOf(expression: Expression): readonly Expression[] {
	switch (expression.kind) {
		case 'reference':
		case 'literal':
			return [];
		case 'query':
			return expression.base ? [expression.base] : [];
		case 'inject':
			return [expression.target, expression.scope];
		case 'fallback':
		case 'and':
		case 'or':
			return expression.operands;
		case 'pipeline':
			return [expression.input, ...expression.calls.flatMap(call => call.arguments)];
		case 'not':
			return [expression.operand];
		case 'equals':
		case 'in':
			return [expression.left, expression.right];
	}
}
