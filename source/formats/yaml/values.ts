import type {Alias, ParsedNode, Scalar as ScalarNode, YAMLMap} from 'yaml';
import {limits} from '../../core/limits.js';
import type {Place, SourceText} from '../../core/place.js';
import {Problems, inputError} from '../../core/problem.js';
import {isScalar, listValue, nullValue, type Mapping, type Value} from '../../core/value.js';
import {duplicateKey, invisibleCharacter, invisibleSpace, syntaxError, tooDeep} from '../read-problems.js';
import {YamlAnchors} from './anchors.js';
import {unquotedTag} from './syntax-error.js';
import {yamlLibrary} from '../../core/libraries.js';
import {checkCollectionTag, isMergeKey, scalarValue} from './scalar-types.js';

/** The values of a file's documents, which share one allowance for aliases. */
export function yamlValues(roots: readonly ParsedNode[], source: SourceText): Value[] {
	const yaml = yamlLibrary();
	const problems = new Problems();
	const anchors = new YamlAnchors();

	const placeOf = (node: ParsedNode): Place => source.placeAt(node.range[0]);

	/** `depth` counts the collections around the node. */
	function convert(node: ParsedNode | null, origin: Place, depth: number): Value {
		if (!node) {
			return nullValue(origin);
		}

		if (yaml.isAlias(node)) {
			return anchors.resolve(node.source, placeOf(node), origin, depth);
		}

		return node.anchor === undefined
			? build(node, origin, depth)
			: anchors.define(node.anchor, () => build(node, origin, depth));
	}

	function build(node: Exclude<ParsedNode, Alias.Parsed>, origin: Place, depth: number): Value {
		if (yaml.isScalar(node)) {
			return scalarValue(node, origin);
		}

		if (depth >= limits.nesting) {
			throw tooDeep(origin);
		}

		if (yaml.isMap(node)) {
			checkCollectionTag(node.tag, 'map', origin);
			return buildMapping(node, origin, depth);
		}

		checkCollectionTag(node.tag, 'seq', origin);
		return listValue(
			node.items.map(item => convert(item, placeOf(item), depth + 1)),
			origin,
		);
	}

	function buildMapping(node: YAMLMap.Parsed, origin: Place, depth: number): Mapping {
		const entries = new Map<string, Value>();
		let merge: {readonly place: Place; readonly keys: Set<string>} | undefined;
		for (const {key: keyNode, value: valueNode} of node.items) {
			const place = placeOf(keyNode);
			if (yaml.isScalar(keyNode) && isMergeKey(keyNode)) {
				if (merge) {
					problems.error({
						...duplicateKey('<<', place, merge.place),
						hint: 'Merge several objects with one list: <<: [*first, *second].',
					});
				}

				merge = {place, keys: mergeInto(entries, convert(valueNode, place, depth))};
				continue;
			}

			const key = keyOf(keyNode, place);
			const value = convert(valueNode, place, depth + 1);
			const first = entries.get(key);
			if (first && !merge?.keys.delete(key)) {
				problems.error(duplicateKey(key, place, first.origin));
			} else {
				entries.set(key, value);
			}
		}

		return {kind: 'object', entries, origin};
	}

	function keyOf(node: ParsedNode, place: Place): string {
		if (yaml.isScalar(node)) {
			return scalarKey(node, place);
		}

		const aliased = yaml.isAlias(node) ? convert(node, place, 0) : undefined;
		if (aliased && isScalar(aliased)) {
			return aliased.text;
		}

		// `{{ name }}` is valid YAML: an object whose one key is an object.
		const [offset] = node.range;
		const braces = source.text.slice(Math.max(0, offset - 1), offset + 2).includes('{{');
		throw syntaxError(source, offset, braces ? unquotedTag : {message: 'A key must be text, not a list or an object.'});
	}

	function scalarKey(node: ScalarNode.Parsed, place: Place): string {
		// Indentation made of no-break spaces is valid too, as the start of a key on the wrong level.
		if (node.type === 'PLAIN' && invisibleCharacter.test(node.source.charAt(0))) {
			throw syntaxError(source, node.range[0], invisibleSpace);
		}

		// A key is taken as written, but its anchor still counts and its tag must be known.
		if (node.anchor !== undefined || node.tag !== undefined) {
			convert(node, place, 0);
		}

		return node.source;
	}

	const values = roots.map(root => {
		anchors.startDocument();
		return convert(root, placeOf(root), 0);
	});
	problems.throwIfErrors();
	return values;
}

/** Adds the entries that are not there yet, and returns their keys, which an explicit key may still replace. */
function mergeInto(entries: Map<string, Value>, merged: Value): Set<string> {
	const added = new Set<string>();
	for (const mapping of merged.kind === 'list' ? merged.items : [merged]) {
		if (mapping.kind !== 'object') {
			throw inputError({
				code: 'syntax',
				message: 'The merge key << takes an object, or a list of objects.',
				...mapping.origin,
			});
		}

		for (const [key, value] of mapping.entries) {
			if (!entries.has(key)) {
				entries.set(key, value);
				added.add(key);
			}
		}
	}

	return added;
}
