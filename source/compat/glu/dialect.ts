import {isEmpty} from '../../core/value.js';
import {dialect, type EngineSettings} from '../../template/index.js';
import {tagsMatching} from '../find-tags.js';

const {caseFilter, muteWhen, nameCharacter, printTag, wordCases} = dialect;
const {camel, capital, lower, upper} = wordCases;

/** A tag holds no braces, unless it is `{{ "{{" }}`, which is the way to write them. */
const tagPattern = /\{\{( *"[{}]+" *|[^{}]+)}}/g;
/** Glu takes one tag and a final line break, as a YAML block gives them, for the tag alone. */
const tagOnOwnLine = /^\{\{([^{}]+)}}\n$/g;
/** What stands between the names of a tag, with the white space around it. */
const nameSeparator = /((?<!\s)\s*(?:\?\?|<|\.)\s*)/;
const ordinaryName = new RegExp(`^(?!this$)${nameCharacter}+$`, 'u');

/** Glu's own filters, and those that it has with another meaning than ours. */
const filters = new Map([
	['display', caseFilter(capital, ' ', wordsOf)],
	['camel_case', caseFilter(camel, '', wordsOf)],
	['pascal_case', caseFilter(capital, '', wordsOf)],
	['snake_case', caseFilter(lower, '_', wordsOf)],
	['lisp_case', caseFilter(lower, '-', wordsOf)],
	['uppercase', caseFilter(upper, '_', wordsOf)],
	['uppercase_dash', caseFilter(upper, '-', wordsOf)],
	['capitalize_dash', caseFilter(capital, '-', wordsOf)],
	['mute_if_undefined', muteWhen(value => !value)],
	['mute_if_empty', muteWhen(value => !value || (value.kind !== 'null' && isEmpty(value)))],
]);

/** Glu's tags are our expressions, but a name may hold any character, and there are no sections. */
export function gluSettings(): EngineSettings {
	return {
		escape: 'none',
		expandsValues: true,
		filters,
		dialect: {
			findTags: text => tagsMatching(text, text.match(tagOnOwnLine) ? tagOnOwnLine : tagPattern),
			readTag(inside, {parseExpression}) {
				const text = inside.trim();
				return printTag(text, parseExpression(withNamesQuoted(text)));
			},
			missingHint: 'Add it to a source, or add | mute to leave its entry out.',
			keepsKeys: true,
			injectsLazily: true,
		},
	};
}

/** `first name | display` becomes `['first name'] | display`. */
function withNamesQuoted(tag: string): string {
	const [beforeFilters = ''] = tag.split('|');
	const names = beforeFilters.trimEnd();
	// Quoted text, list indexes and queries are our own syntax, which the engine reads as it is.
	if (/["'[\]*]|^\$\./.test(names)) {
		return tag;
	}

	const parts = names.split(nameSeparator).map(part => (needsQuotes(part) ? `['${part}']` : part));
	return parts.join('') + tag.slice(names.length);
}

function needsQuotes(part: string): boolean {
	return part !== '' && !nameSeparator.test(part) && !ordinaryName.test(part);
}

/** Only spaces, dashes, underscores and capitals split words, so `api.example.com` keeps its dots. */
function wordsOf(text: string): string[] {
	return text.normalize().split(/[\s_-]+|(?<=[\p{Ll}\d])(?=\p{Lu})|(?=\p{Lu}\p{Ll})/u);
}
