import {parseKeyPath, valueAt} from '../../core/key-path.js';
import {mappingValue, type Mapping, type Value} from '../../core/value.js';
import {printJson} from '../../formats/json/print.js';
import {dialect, Scope, type Delimiters, type EngineSettings} from '../../template/index.js';
import {tagsBetween} from '../find-tags.js';

/** A path of names and indexes alone, which needs no JSONPath library. */
const plainPath = /^(?!\$(?:$|[.[]))(?:[^\s.[\]()*]+|\[\d+])(?:\.[^\s.[\]()*]+|\.?\[\d+])*$/;

/** Dots before a name or a bracket. Quoted text and numbers are matched so that they are passed over. */
const looseStep = /'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|\d+\.\d+|(\.\.?)(?:([^\s.[\]()*=!<>&|,'"\\]+)|(?=\[))/g;

/** Skid's tags: a JSONPath, with `!` before it if it is required. */
export function skidSettings(layers: readonly Mapping[], delimiters: Delimiters): EngineSettings {
	return {
		missing: 'empty',
		escape: 'none',
		delimiters,
		dialect: {
			findTags: text => tagsBetween(text, delimiters),
			readTag: inside => readTag(inside, layers),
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

function readTag(inside: string, layers: readonly Mapping[]): dialect.DialectTag {
	const selector = inside.replace(/^!\s*/, '');
	const path = plainPath.test(selector) ? parseKeyPath(selector) : undefined;
	const expression = path
		? dialect.referenceTo(selector, path)
		: dialect.layeredQuery(toStandardJsonPath(selector), layers);
	return dialect.printTag(selector, expression, {isRequired: selector !== inside});
}

/** Skid lets the `$` be left out, a dot stand before a bracket, and a name hold what the standard wants quoted. */
function toStandardJsonPath(selector: string): string {
	return withRoot(selector).replaceAll(looseStep, (match: string, dots?: string, name?: string) => {
		if (dots === undefined) {
			return match;
		}

		const descent = dots === '..' ? dots : '';
		return name === undefined ? descent : `${descent}['${name}']`;
	});
}

function withRoot(selector: string): string {
	if (/^\$(?:$|[.[])/.test(selector)) {
		return selector;
	}

	const startsWithName = /^[^.[]/.test(selector);
	return startsWithName ? `$.${selector}` : `$${selector}`;
}
