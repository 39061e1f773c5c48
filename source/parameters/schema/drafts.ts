import {childOf} from '../../core/key-path.js';
import {inputError, type Problems} from '../../core/problem.js';
import {isScalar} from '../../core/value.js';
import type {ResolvedSchema} from './resolve-refs.js';

/** A version of JSON Schema. */
export type SchemaDraft = 'draft-07' | '2019-09' | '2020-12';

const laterKeywords: Readonly<Record<SchemaDraft, readonly string[]>> = {
	'draft-07': [
		'dependentRequired',
		'dependentSchemas',
		'maxContains',
		'minContains',
		'prefixItems',
		'unevaluatedItems',
		'unevaluatedProperties',
	],
	'2019-09': ['prefixItems'],
	'2020-12': [],
};

/** The draft that a schema names in `$schema`, or else the newest that it can be. */
export function draftOf({root, subschemas}: ResolvedSchema): SchemaDraft {
	const url = childOf(root, '$schema');
	if (!url || !isScalar(url) || namesNoDraft(url.text)) {
		// 2020-12 no longer allows a list under `items`.
		const hasListOfItems = subschemas.some(schema => schema.entries.get('items')?.kind === 'list');
		return hasListOfItems ? '2019-09' : '2020-12';
	}

	// Draft 7 only adds to draft 6.
	if (/draft-0[67]/.test(url.text)) {
		return 'draft-07';
	}

	const draft = (['2019-09', '2020-12'] as const).find(name => url.text.includes(name));
	if (!draft) {
		throw inputError({
			code: 'bad-schema',
			message: `The draft ${url.text} is not supported.`,
			hint: 'Use draft-07, 2019-09 or 2020-12.',
			...url.origin,
		});
	}

	return draft;
}

/** A draft passes over the keywords of later ones. */
export function warnOfLaterKeywords({subschemas}: ResolvedSchema, draft: SchemaDraft, problems: Problems): void {
	for (const keyword of laterKeywords[draft]) {
		for (const {origin} of subschemas.flatMap(schema => schema.entries.get(keyword) ?? [])) {
			problems.warn({
				code: 'unknown-keyword',
				message: `${keyword} is no keyword of ${draft}, so it checks nothing.`,
				hint: 'Name https://json-schema.org/draft/2020-12/schema in $schema.',
				...origin,
			});
		}
	}
}

/** As `http://json-schema.org/schema#` does, which stands for the latest. */
function namesNoDraft(url: string): boolean {
	return /\/schema#?$/.test(url) && !url.includes('draft');
}
