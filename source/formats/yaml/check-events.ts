import type {Event, ScalarEvent} from 'js-yaml';
import {jsYamlLibrary} from '../../core/libraries.js';
import type {ParseFindings, RepeatedKey} from '../check/output-check.js';

/** An open document or collection. A mapping has the offset of each key so far, and counts its keys and values. */
type Parent = {readonly keys?: Map<string, number>; children: number};

const unknownAlias = {
	message: 'This alias (*) has no anchor (&) before it.',
	hint: 'If it is meant as text, put quotes around the whole value.',
};

/** Finds what the parser lets pass: a key twice in one mapping, and an alias without an anchor. */
export function checkKeysAndAliases(events: readonly Event[], text: string): ParseFindings | undefined {
	const {ALIAS, DOCUMENT, MAPPING, POP, SCALAR} = jsYamlLibrary().EVENT_ID;
	const anchors = new Set<string>();
	const repeatedKeys: RepeatedKey[] = [];
	const ancestors: Parent[] = [];
	let parent: Parent = {children: 0};
	for (const event of events) {
		if (event.type === POP) {
			parent = ancestors.pop() ?? parent;
			continue;
		}

		if (event.type !== DOCUMENT && event.anchorStart !== -1) {
			const name = text.slice(event.anchorStart, event.anchorEnd);
			if (event.type === ALIAS && !anchors.has(name)) {
				return {fault: {...unknownAlias, offset: event.anchorStart - 1}};
			}

			anchors.add(name);
		}

		const isKey = parent.children % 2 === 0;
		parent.children++;
		if (event.type === SCALAR && isKey && parent.keys) {
			noteKey(event, text, parent.keys, repeatedKeys);
		} else if (event.type !== SCALAR && event.type !== ALIAS) {
			ancestors.push(parent);
			parent = {keys: event.type === MAPPING ? new Map() : undefined, children: 0};
		}
	}

	return repeatedKeys.length > 0 ? {repeatedKeys} : undefined;
}

function noteKey(event: ScalarEvent, text: string, keys: Map<string, number>, repeatedKeys: RepeatedKey[]): void {
	const key = jsYamlLibrary().getScalarValue(text, event);
	const firstOffset = keys.get(key);
	if (firstOffset === undefined) {
		keys.set(key, event.valueStart);
		return;
	}

	// Most readers apply each merge key, and Azure Pipelines has `${{ else }}` as a key after each condition.
	const mayRepeat = key === '<<' || key.startsWith('${{') || event.tagStart !== -1 || event.valueStart === -1;
	if (!mayRepeat) {
		repeatedKeys.push({key, offset: event.valueStart, end: event.valueEnd, firstOffset});
	}
}
