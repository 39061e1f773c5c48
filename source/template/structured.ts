import type {SourceText} from '../core/place.js';
import {isPrivate, placeholder, privacyOf} from '../core/privacy.js';
import type {Problems} from '../core/problem.js';
import {
	hiddenText,
	isScalar,
	mapChildren,
	nullValue,
	stringValue,
	type Mapping,
	type Scalar,
	type Value,
} from '../core/value.js';
import {reviseDocument} from '../formats/edit/revise.js';
import type {RenderedText} from './evaluate/output-buffer.js';

type RenderString = (string: Scalar) => Value | undefined;

/** A value with its strings and keys rendered. Whatever was muted is left out. */
export function renderTree(
	value: Value,
	problems: Problems,
	renderString: RenderString,
	keepsKeys = false,
): Value | undefined {
	if (isScalar(value)) {
		return value.kind === 'string' ? renderString(value) : value;
	}

	const rendered = mapChildren(value, child => renderTree(child, problems, renderString, keepsKeys));
	return rendered.kind === 'object' && !keepsKeys ? renderKeys(rendered, problems, renderString) : rendered;
}

function renderKeys(mapping: Mapping, problems: Problems, renderString: RenderString): Mapping {
	const entries = new Map<string, Value>();
	for (const [key, child] of mapping.entries) {
		const name = renderString(stringValue(key, child.origin));
		if (!name) {
			continue;
		}

		if (!isScalar(name) || isPrivate(name)) {
			problems.error({
				code: 'bad-key',
				message: 'A key cannot be a list, an object, a secret or a value from the environment.',
				...child.origin,
			});
		} else if (entries.has(name.text)) {
			problems.error({
				code: 'duplicate-key',
				message: `After rendering, the key ${name.text} is there twice.`,
				...child.origin,
			});
		} else {
			entries.set(name.text, child);
		}
	}

	return {...mapping, entries};
}

/** A file's text with its documents replaced by what `render` makes of them. Comments and layout stay. */
export function renderDocument(
	source: SourceText,
	format: 'json' | 'yaml',
	render: (document: Value) => Value | undefined,
): RenderedText {
	const documents: Value[] = [];
	const text = reviseDocument(source.text, source.file, format, document => {
		if (!document) {
			return undefined;
		}

		const rendered = render(document) ?? nullValue(document.origin);
		documents.push(rendered);
		return rendered;
	});

	const privacy = privacyOf(documents);
	return isPrivate(privacy) ? {text, masked: maskDocuments(source, format, documents), ...privacy} : {text};
}

/** The text with a placeholder for each private value. A printer would escape those, so a word stands in at first. */
function maskDocuments(source: SourceText, format: 'json' | 'yaml', documents: readonly Value[]): string {
	const labels: string[] = [];
	const mask = (value: Value): Value => {
		if (!isScalar(value)) {
			return mapChildren(value, child => mask(child));
		}

		if (!isPrivate(value)) {
			return value;
		}

		labels.push(value.redacted ?? hiddenText);
		return stringValue(`paramplate_private_${labels.length - 1}_`, value.origin);
	};

	const masked = documents.map(document => mask(document));
	const text = reviseDocument(source.text, source.file, format, document => document && masked.shift());
	return text.replaceAll(/(["']?)paramplate_private_(\d+)_\1/g, (_match, _quote, index: string) =>
		placeholder(labels[Number(index)] ?? hiddenText),
	);
}
