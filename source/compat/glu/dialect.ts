import {isEmpty} from '../../core/value.js';
import {dialect, type EngineSettings} from '../../template/index.js';
import {tagsMatching} from '../find-tags.js';

const {caseFilter, muteWhen, nameCharacter, printTag, wordCases} = dialect;
const {camel, capital, lower, upper} = wordCases;

/** A tag holds no braces, unless it is `{{ "{{" }}`, which is the way to write them. */
const tagPattern = /\{\{( *"[{}]+" *|[^{}]+)}}/g;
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
	['mute_if_empty', muteWhen(value => !value || (value.kind !== 'null' && isEmpty(value)))],
]);

/** Glu's tags are our expressions, but a name may hold any character, and there are no sections. */
export function gluSettings(): EngineSettings {
	return {
		escape: 'none',
		expandsValues: true,
		filters,
		dialect: {
			findTags: text => tagsMatching(text, tagPattern),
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

/** `first name | display` becomes `['first name'] | display`. A tag with quotes or brackets stays as it is. */
function withNamesQuoted(tag: string): string {
	const quote = (name: string): string => (ordinaryName.test(name) ? name : `['${name}']`);
	return tag.replace(/^[^|"'[\]*]+(?=\||$)/, names =>
		names.startsWith('$.') ? names : names.replaceAll(/[^\s.?<](?:[^.?<]*[^\s.?<])?/g, quote),
	);
}

/** Only spaces, dashes, underscores and capitals split words, so `api.example.com` keeps its dots. */
function wordsOf(text: string): string[] {
	return text.normalize().split(/[\s_-]+|(?<=[\p{Ll}\d])(?=\p{Lu})|(?=\p{Lu}\p{Ll})/u);
}
