import type {SourceText} from '../core/place.js';
import {isPrivate, placeholder, privacyOf} from '../core/privacy.js';
import {hiddenText, isScalar, mapChildren, nullValue, stringValue, type Value} from '../core/value.js';
import {reviseDocument} from '../formats/edit/revise.js';
import type {RenderedText} from './evaluate/output-buffer.js';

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
