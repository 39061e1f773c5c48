import type {KeyPath} from '../../core/key-path.js';
import type {Scalar} from '../../core/value.js';
import type {Query} from '../evaluate/json-path.js';
import type {TagProblem} from '../tag-error.js';
import type {Filter} from '../filters/filter.js';

/** The origin of values that a template itself makes, such as literals. */
export const templateOrigin = {file: 'the template'};

/** A name, such as `db.host`. */
export type Reference = {
	readonly kind: 'reference';
	readonly text: string;
	/** How many times `../` stands before it. */
	readonly levelsUp: number;
	/** It starts at `this`, and so is not looked for in outer sections. */
	readonly isLocal: boolean;
	readonly path: KeyPath;
};

/** A reference without `../`. `text` is how messages call it. */
export function referenceTo(text: string, path: KeyPath, isLocal = false): Reference {
	return {kind: 'reference', text, levelsUp: 0, isLocal, path};
}

export type FilterCall = {readonly name: string; readonly filter: Filter; readonly arguments: readonly Expression[]};

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '%';
export type ComparisonOperator = '<' | '<=' | '>' | '>=';

type Operands = {readonly left: Expression; readonly right: Expression};
type Injection = {readonly kind: 'inject'; readonly target: Expression; readonly scope: Expression};
type Comparison = Operands & {readonly kind: 'compare'; readonly operator: ComparisonOperator};

export type Expression =
	| Reference
	| {readonly kind: 'literal'; readonly value: Scalar}
	/** Without a `base`, it runs on all the parameters. */
	| {readonly kind: 'query'; readonly base: Expression | undefined; readonly query: Query}
	/** `services[name].port` has the keys `name` and `"port"`. */
	| {readonly kind: 'lookup'; readonly base: Reference; readonly keys: readonly Expression[]}
	/** `target < scope` */
	| Injection
	/** The two readings of a value that has the `<` of `at` in it. */
	| {
			readonly kind: 'inject-or-compare';
			readonly at: Injection;
			readonly injection: Expression;
			readonly comparison: Comparison;
	  }
	/** `a ?? b` */
	| {readonly kind: 'fallback'; readonly operands: readonly Expression[]}
	| {readonly kind: 'and' | 'or'; readonly operands: readonly Expression[]; readonly isUsedAsValue?: boolean}
	| {readonly kind: 'pipeline'; readonly input: Expression; readonly calls: readonly FilterCall[]}
	| {readonly kind: 'not' | 'defined'; readonly operand: Expression}
	| (Operands & {readonly kind: 'equals' | 'in'})
	| Comparison
	| (Operands & {readonly kind: 'arithmetic'; readonly operator: ArithmeticOperator})
	| {
			readonly kind: 'choice';
			readonly condition: Expression;
			readonly ifTrue: Expression;
			readonly ifFalse: Expression;
	  };

export type ExpressionOf<Kind extends Expression['kind']> = Expression & {readonly kind: Kind};

/** A local name and what it stands for, in a `#let` or as a partial's argument. */
export type Binding = {readonly name: string; readonly expression: Expression};

/** A tag that prints a value. */
export type Print = {
	readonly kind: 'print';
	/** The expression as it was written. */
	readonly text: string;
	readonly expression: Expression;
	readonly isRequired: boolean;
	readonly isRaw: boolean;
};

/** What decides whether, and how often, a branch is rendered. */
export type BranchHead =
	| {
			readonly kind: 'section' | 'each' | 'with' | 'if';
			readonly text: string;
			readonly expression: Expression;
			/** From `as |zone index|`. */
			readonly names?: readonly string[];
	  }
	| {readonly kind: 'let'; readonly bindings: readonly Binding[]}
	| {readonly kind: 'else'};

export type Span = {readonly start: number; readonly end: number};

export type Branch = Span & {
	readonly head: BranchHead;
	readonly body: Node[];
	/** What goes between the items of a loop. */
	readonly separator?: string;
};

/** On which sides a `~` drops the white space beside a tag. */
export type Trim = {readonly trimsBefore?: boolean; readonly trimsAfter?: boolean};

export type PrintNode = Span & Trim & {readonly kind: 'print'; readonly print: Print};

export type PartialNode = Span & {
	readonly kind: 'partial';
	readonly name: string;
	readonly arguments: readonly Binding[];
	/** What to put before each of its lines. */
	readonly indent: string;
};

/** The first branch that applies is rendered. */
export type BlockNode = {readonly kind: 'block'; readonly branches: Branch[]};

/** Literal text, and where it starts in the template. */
export type TextNode = {readonly kind: 'text'; readonly text: string; readonly start: number};

/** To save memory, literal text that starts where the print node before it ends is a bare string. */
export type Node = string | TextNode | PrintNode | PartialNode | BlockNode;

/** A `malformed` tag stays in the tree as text, for `--missing keep`. A `warning` does not stop the tag. */
export type SyntaxProblem = TagProblem & {readonly start: number; readonly kind: 'malformed' | 'warning'};

export type SyntaxTree = {readonly nodes: readonly Node[]; readonly syntaxProblems: readonly SyntaxProblem[]};
