import {isEmpty} from '../../core/value.js';
import {
	builtInFilters,
	muteWhen,
	type Filter,
	type Filters,
	camel,
	capital,
	caseFilter,
	lower,
	upper,
	type EngineSettings,
	nameCharacter,
	parseExpression,
} from '../../template/index.js';
import {flatTree, printOf, remembering, tagsMatching} from '../tags.js';

/** A tag holds no braces, unless it is `{{ "{{" }}`, which is the way to write them. */
const tagPattern = /\{\{( *"[{}]+" *|[^{}]+)}}/g;
const ordinaryName = new RegExp(`^(?!this$)${nameCharacter}+$`, 'u');

const filters: Filters = new Map<string, Filter>([
	...builtInFilters,
	['display', caseFilter(capital, ' ', wordsOf)],
	['camel_case', caseFilter(camel, '', wordsOf)],
	['pascal_case', caseFilter(capital, '', wordsOf)],
	['snake_case', caseFilter(lower, '_', wordsOf)],
	['lisp_case', caseFilter(lower, '-', wordsOf)],
	['uppercase', caseFilter(upper, '_', wordsOf)],
	['uppercase_dash', caseFilter(upper, '-', wordsOf)],
	['capitalize_dash', caseFilter(capital, '-', wordsOf)],
	['mute_if_empty', muteWhen(value => !value || (value.kind !== 'null' && isEmpty(value)))],
]);

/** Glu's tags are our expressions, but a name may hold any character, and there are no sections. */
export function gluSettings(): EngineSettings {
	const read = remembering(inside => printOf(inside.trim(), parseExpression(withNamesQuoted(inside.trim()), filters)));
	return {
		escape: 'none',
		expandsValues: true,
		dialect: {
			parse: text => flatTree(text, tagsMatching(text, tagPattern), read),
			missingHint: 'Add it to a source, or add | mute to leave its entry out.',
			keepsKeys: true,
			injectsLazily: true,
		},
	};
}

/** `first name | display` becomes `["first name"] | display`. Quotes and brackets show that a tag is in our own syntax already. */
function withNamesQuoted(tag: string): string {
	const quote = (name: string): string => (ordinaryName.test(name) ? name : `['${name}']`);
	return tag.replace(/^[^|"'[\]*]+(?=\||$)/, names =>
		names.startsWith('$.') ? names : names.replaceAll(/[^\s.?<](?:[^.?<]*[^\s.?<])?/g, quote),
	);
}

/** Only spaces, dashes, underscores and capitals part words, so `api.example.com` keeps its dots. */
function wordsOf(text: string): string[] {
	return text.normalize().split(/[\s_-]+|(?<=[\p{Ll}\d])(?=\p{Lu})|(?=\p{Lu}\p{Ll})/u);
}
