import {childOf} from '../../core/key-path.js';
import {Problems, inputError} from '../../core/problem.js';
import {isScalar, type Value} from '../../core/value.js';
import {DataMerger} from '../../formats/edit/data-merger.js';
import {readDataText, type DataText} from '../../formats/edit/data-text.js';
import {readSpellings, withSpellings} from '../../formats/edit/json-yaml/spellings.js';
import type {OutlineNode} from '../../formats/edit/outline.js';
import {reviseData} from '../../formats/edit/revise.js';
import {Splices} from '../../formats/edit/splices.js';
import {outlineYaml} from '../../formats/yaml/outline.js';
import {withCommentsOf} from './carry-comments.js';

/**
 * The base's text with the child's data merged into it, as by a `merge` edit that may replace values. A YAML scalar
 * that `keepsQuotes` accepts is written as it was, even where the base quotes in another style.
 */
export function mergeDataTexts(base: DataText, child: DataText, keepsQuotes: (text: string) => boolean): string {
	const withSeveral = [base, child].find(({documents}) => documents.length > 1);
	if (withSeveral) {
		throw inputError({code: 'uneditable', message: 'It holds several documents.', file: withSeveral.file});
	}

	const isYaml = base.format === 'yaml';
	const [present] = (isYaml ? readSpellings(base) : base).documents;
	const [wanted] = (isYaml ? readSpellings(child) : child).documents;
	if (!wanted) {
		return base.text;
	}

	const data = new DataMerger().merge(present, wanted, {isForced: true, problems: Problems.ignored()});
	const revisedText = reviseData(base, () => data);
	const revised = readDataText(revisedText, base.file, base.format);
	if (!isYaml) {
		return withCommentsOf(child, revised);
	}

	const merged = withOwnQuotes(withSpellings(revised, [data]), data, keepsQuotes);
	if (!hasTagsOf(outlineYaml(child.text)[0]?.root, outlineYaml(merged.text)[0]?.root)) {
		throw inputError({code: 'uneditable', message: 'A YAML tag would be lost or misplaced.', file: child.file});
	}

	return withCommentsOf(child, merged);
}

function withOwnQuotes(merged: DataText, data: Value, keepsQuotes: (text: string) => boolean): DataText {
	const splices = new Splices(merged.text);
	function requote(value: Value | undefined, node: OutlineNode | undefined): void {
		if (!value || !node) {
			return;
		}

		if (isScalar(value) && value.spelling && node.style === 'scalar' && !node.tag && keepsQuotes(value.text)) {
			splices.replace(node.start, node.end, value.spelling);
		}

		for (const [index, member] of (node.members ?? []).entries()) {
			requote(childOf(value, member.key?.name ?? index), member.value);
		}
	}

	requote(data, outlineYaml(merged.text)[0]?.root);
	return readDataText(splices.apply(), merged.file, merged.format);
}

/** Whether each of the child's values has the same tag, such as `!Ref`, in the merged text. Data does not show them. */
function hasTagsOf(child: OutlineNode | undefined, merged: OutlineNode | undefined): boolean {
	const mergedMembers = merged?.members ?? [];
	const membersHaveTheirs = (child?.members ?? []).every(({key, value}) => {
		// An item of a list has no key, and may have come to stand anywhere.
		const counterparts = mergedMembers.filter(member => member.key?.name === key?.name);
		return counterparts.length === 0
			? hasTagsOf(value, undefined)
			: counterparts.some(counterpart => hasTagsOf(value, counterpart.value));
	});
	return child?.tag === merged?.tag && membersHaveTheirs;
}
