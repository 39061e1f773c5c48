import {parseKeyPath, valueAt} from '../../core/key-path.js';
import {mappingValue, type Mapping, type Value} from '../../core/value.js';
import {printJson} from '../../formats/json/print.js';
import {
	compileQuery,
	type Query,
	Scope,
	type EngineSettings,
	type Expression,
	type Delimiters,
	type Print,
} from '../../template/index.js';
import {flatTree, printOf, referenceTo, remembering, tagsBetween} from '../tags.js';

/** Names and indexes, and nothing that selects. */
const plainPath = /^(?!\$(?:$|[.[]))(?:[^\s.[\]()*]+|\[\d+])(?:\.[^\s.[\]()*]+|\.?\[\d+])*$/;

/** Dots before a name or a bracket. Quoted text and numbers are matched so that they are passed over. */
const looseStep = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|\d+\.\d+|(\.\.?)(?:([^\s.[\]()*=!<>&|,'"\\]+)|(?=\[))/g;

/** Skid's tags: a JSONPath, with `!` before it if it is required. */
export function skidSettings(layers: readonly Mapping[], marks: Delimiters): EngineSettings {
	const read = remembering((inside): Print => {
		const selector = inside.replace(/^!\s*/, '');
		return printOf(selector, parseSelector(selector, layers), selector !== inside);
	});

	return {
		missing: 'empty',
		escape: 'none',
		delimiters: marks,
		dialect: {
			parse: text => flatTree(text, tagsBetween(text, marks), read),
			printCollection: value => printJson(value, 2),
			requiredOnlyWarns: true,
			missingHint: 'Add it to a value file.',
		},
	};
}

/** Skid merges nothing: each tag takes what the last file that has its path holds there. */
export function skidScope(layers: readonly Mapping[]): Scope {
	const topLevel = mappingValue(
		layers.flatMap(({entries}) => [...entries]),
		{file: 'the value files'},
	);
	return new Scope(topLevel, path =>
		layers.reduceRight<Value | undefined>((found, layer) => found ?? valueAt(layer, path), undefined),
	);
}

function parseSelector(selector: string, layers: readonly Mapping[]): Expression {
	const path = plainPath.test(selector) ? parseKeyPath(selector) : undefined;
	return path
		? referenceTo(selector, path)
		: {kind: 'query', base: undefined, query: inLastLayer(compileQuery(standardized(selector)), layers)};
}

/** Skid lets the `$` be left out, a dot stand before a bracket, and a name hold what the standard wants quoted. */
function standardized(selector: string): string {
	const rooted = /^\$(?:$|[.[])/.test(selector) ? selector : `$${/^(?:$|[.[])/.test(selector) ? '' : '.'}${selector}`;
	return rooted.replaceAll(looseStep, (token: string, dots?: string, name?: string) =>
		dots === undefined ? token : (dots === '..' ? dots : '') + (name === undefined ? '' : `['${name}']`),
	);
}

function inLastLayer({isSingular, run}: Query, layers: readonly Mapping[]): Query {
	return {
		isSingular,
		run: (_root, budget) =>
			layers.reduceRight<Value[]>((found, layer) => (found.length > 0 ? found : run(layer, budget)), []),
	};
}
