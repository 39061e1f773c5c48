import {displayPath} from '../../core/display-path.js';
import type {Output} from '../../core/output.js';
import {combinePrivacy, type Privacy} from '../../core/privacy.js';
import {detailsOfError, inputError} from '../../core/problem.js';
import {childrenOf, isScalar, type Value} from '../../core/value.js';
import {decodeContent} from '../../files/content.js';
import type {DataFormat} from '../../formats/edit/data-formats.js';
import {readDataText} from '../../formats/edit/data-text.js';
import {canEncode, encode, utf8, type Decoded} from '../../text/encoding.js';
import {mergeDataTexts} from './merge-data-texts.js';
import {PrivateTokens} from './private-tokens.js';

/** The file that a base's output and a child's of the same name make together. The child wins. */
export function mergeOutputs(base: Output, child: Output, format: DataFormat): Output {
	try {
		return merge(base, child, format);
	} catch (error) {
		const details = detailsOfError(error);
		if (!details) {
			throw error;
		}

		const isInBase = details.file === displayPath(base.source);
		const [atFault, other] = isInBase ? [base, child] : [child, base];
		// The lines of a rendered text are not those of its template.
		const isCopy = atFault.hasWarned === undefined;
		throw inputError({
			code: details.code,
			message: `This cannot be merged with ${displayPath(other.source)}. ${details.message}`,
			hint: `To replace the base's file instead, add the rule {match: ${child.name}, format: text}.`,
			file: displayPath(atFault.source),
			line: isCopy ? details.line : undefined,
		});
	}
}

function merge(base: Output, child: Output, format: DataFormat): Output {
	const baseFile = decoded(base);
	const childFile = decoded(child);
	const inherited = {
		...child,
		identity: child.identity ?? base.identity,
		was: child.was ?? base.was,
		managed: child.managed ?? base.managed,
		isOnce: child.isOnce === true || base.isOnce,
	};
	const tokens = new PrivateTokens(baseFile.text + childFile.text);
	const baseText = tokens.replaceIn(baseFile.text, base);
	const childText = tokens.replaceIn(childFile.text, child);
	if (baseText === childText || baseText.trim() === '' || child.entry.kind !== 'file') {
		return inherited;
	}

	const merged = mergeDataTexts(
		readDataText(baseText, displayPath(base.source), format),
		readDataText(childText, displayPath(child.source), format),
		// A private value has been escaped for the quotes around it.
		scalar => tokens.areIn(scalar),
	);
	const {text, masked, owners} = tokens.restore(merged);
	const untraced = [base, child].filter(output => output.masked === undefined);
	let privacy: Privacy = {};
	for (const output of [...owners, ...untraced]) {
		privacy = combinePrivacy(privacy, output);
	}

	const {secret, unrecorded, standsInFor} = privacy;
	// A text with a stand-in is never written, and need not parse.
	const hasStandIn = base.standsInFor !== undefined || child.standsInFor !== undefined;
	if (masked !== undefined && !hasStandIn) {
		checkPrivateValues(text, [baseFile.text, childFile.text], format);
	}

	const content = encode(text, canEncode(text, baseFile.encoding) ? baseFile.encoding : utf8);
	return {...inherited, entry: {...child.entry, content}, masked, secret, unrecorded, standsInFor};
}

function decoded({entry, source}: Output): Decoded {
	const found = entry.kind === 'file' ? decodeContent(entry.content) : undefined;
	if (!found) {
		throw inputError({code: 'uneditable', message: 'It is binary, or too large.', file: displayPath(source)});
	}

	return found;
}

/** A private value was escaped for the place that it had in its own file. It must read the same in the merged one. */
function checkPrivateValues(merged: string, originals: readonly string[], format: DataFormat): void {
	const textsIn = (text: string): string[] => readDataText(text, '', format).documents.flatMap(root => textsOf(root));
	const known = new Set(originals.flatMap(text => textsIn(text)));
	if (!textsIn(merged).every(text => known.has(text))) {
		throw inputError({code: 'uneditable', message: 'A secret in it would not keep its value.'});
	}
}

/** Every key and scalar inside a value. */
function textsOf(value: Value): string[] {
	if (isScalar(value)) {
		return [value.text];
	}

	return [...childrenOf(value)].flatMap(([key, child]) =>
		[typeof key === 'string' ? [key] : [], textsOf(child)].flat(),
	);
}
