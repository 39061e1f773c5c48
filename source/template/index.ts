// The template engine's one entry point. Code outside this folder imports from here only.
export {Engine} from './engine.js';
export {type Query, compileQuery} from './evaluate/query.js';
export {Reporter} from './evaluate/reporter.js';
export {isTrue} from './evaluate/result.js';
export {type Iteration, Scope} from './evaluate/scope.js';
export {faultOf} from './fault.js';
export {builtInFilters, muteWhen} from './filters/built-in.js';
export {type FilterFunction, customFilter} from './filters/custom.js';
export {type Filter, type Filters, valueFilter} from './filters/filter.js';
export {camel, capital, caseFilter, lower, upper} from './filters/words.js';
export {Parser} from './parser.js';
export {
	type EngineSettings,
	type EscapePolicy,
	type MissingPolicy,
	type PartialLoader,
	escapePolicies,
	missingPolicies,
} from './settings.js';
export {nameCharacter} from './syntax/cursor.js';
export {delimitersOf} from './syntax/delimiters.js';
export {parseCondition, parseExpression} from './syntax/expression.js';
export {Findings} from './syntax/findings.js';
export {pairBlocks} from './syntax/pair.js';
export {startOfBlankRun} from './syntax/parse.js';
export {type Token} from './syntax/scan.js';
export {type Tag} from './syntax/tag.js';
export {
	type Delimiters,
	type Expression,
	type Node,
	type Print,
	type PrintNode,
	type Reference,
	type Span,
	type SyntaxTree,
	defaultDelimiters,
} from './syntax/tree.js';
export {TemplateCache} from './template-cache.js';
