import type {Alias, ParsedNode, Scalar as ScalarNode, YAMLMap} from 'yaml';
import {yamlLibrary} from '../../core/libraries.js';
import {limits} from '../../core/limits.js';
import type {Place, SourceText} from '../../core/place.js';
import {Problems, inputError} from '../../core/problem.js';
import {isScalar, listValue, nullValue, type Mapping, type Value} from '../../core/value.js';
import {duplicateKey, invisibleCharacter, invisibleSpace, syntaxError, tooDeep} from '../read-problems.js';
import {YamlAnchors} from './anchors.js';
import {keyIsCollection, unquotedTemplateTag} from './syntax-error.js';
import {checkCollectionTag, isMergeKey, scalarValue} from './scalar-types.js';

/** A merge key (`<<`), and the keys that it brought in. The mapping's own keys may replace each of those once. */
type Merge = {readonly place: Place; readonly replaceableKeys: Set<string>};

/** Converts the library's syntax trees of a file's documents to values. The limit on aliases is for all together. */
export function yamlValues(roots: readonly ParsedNode[], source: SourceText): Value[] {
	const problems = new Problems();
	const converter = new NodeConverter(source, problems);
	const values = roots.map(root => converter.convertDocument(root));
	problems.throwIfErrors();
	return values;
}

/** Duplicate keys are collected in `problems`, so that all are reported at once. Any other error is thrown. */
class NodeConverter {
	readonly #yaml = yamlLibrary();
	readonly #anchors = new YamlAnchors();
	readonly #source: SourceText;
	readonly #problems: Problems;

	constructor(source: SourceText, problems: Problems) {
		this.#source = source;
		this.#problems = problems;
	}

	convertDocument(root: ParsedNode): Value {
		this.#anchors.startDocument();
		return this.#convert(root, this.#placeOf(root), 0);
	}

	/** `depth` counts the collections around the node. */
	#convert(node: ParsedNode | null, origin: Place, depth: number): Value {
		if (!node) {
			return nullValue(origin);
		}

		if (this.#yaml.isAlias(node)) {
			return this.#anchors.resolve(node.source, this.#placeOf(node), origin, depth);
		}

		if (node.anchor !== undefined) {
			return this.#anchors.define(node.anchor, () => this.#convertContent(node, origin, depth));
		}

		return this.#convertContent(node, origin, depth);
	}

	#convertContent(node: Exclude<ParsedNode, Alias.Parsed>, origin: Place, depth: number): Value {
		if (this.#yaml.isScalar(node)) {
			return scalarValue(node, origin);
		}

		if (depth >= limits.nesting) {
			throw tooDeep(origin);
		}

		if (this.#yaml.isMap(node)) {
			checkCollectionTag(node.tag, 'map', origin);
			return this.#convertMapping(node, origin, depth);
		}

		checkCollectionTag(node.tag, 'seq', origin);
		const items = node.items.map(item => this.#convert(item, this.#placeOf(item), depth + 1));
		return listValue(items, origin);
	}

	#convertMapping(node: YAMLMap.Parsed, origin: Place, depth: number): Mapping {
		const entries = new Map<string, Value>();
		let merge: Merge | undefined;
		for (const {key: keyNode, value: valueNode} of node.items) {
			const place = this.#placeOf(keyNode);
			if (this.#yaml.isScalar(keyNode) && isMergeKey(keyNode)) {
				if (merge) {
					this.#problems.error({
						...duplicateKey('<<', place, merge.place),
						hint: 'Merge several objects with one list: <<: [*first, *second].',
					});
				}

				const merged = this.#convert(valueNode, place, depth);
				merge = {place, replaceableKeys: mergeInto(entries, merged)};
				continue;
			}

			const key = this.#keyOf(keyNode, place);
			const value = this.#convert(valueNode, place, depth + 1);
			const earlier = entries.get(key);
			if (earlier && !merge?.replaceableKeys.has(key)) {
				this.#problems.error(duplicateKey(key, place, earlier.origin));
			} else {
				entries.set(key, value);
				merge?.replaceableKeys.delete(key);
			}
		}

		return {kind: 'object', entries, origin};
	}

	#keyOf(node: ParsedNode, place: Place): string {
		if (this.#yaml.isScalar(node)) {
			return this.#scalarKeyOf(node, place);
		}

		const aliased = this.#yaml.isAlias(node) ? this.#convert(node, place, 0) : undefined;
		if (aliased && isScalar(aliased)) {
			return aliased.text;
		}

		// An unquoted `{{ name }}` ends up here, since to YAML it is an object whose one key is an object.
		const [offset] = node.range;
		const aroundStart = this.#source.text.slice(Math.max(0, offset - 1), offset + 2);
		const explanation = aroundStart.includes('{{') ? unquotedTemplateTag : keyIsCollection;
		throw syntaxError(this.#source, offset, explanation);
	}

	/** A key is taken as it is written, so `1.10` and `True` are not changed. */
	#scalarKeyOf(node: ScalarNode.Parsed, place: Place): string {
		// A line that is indented with no-break spaces parses without an error, as an oddly named key on the wrong level.
		if (node.type === 'PLAIN' && invisibleCharacter.test(node.source.charAt(0))) {
			throw syntaxError(this.#source, node.range[0], invisibleSpace);
		}

		// Converting it defines its anchor and checks its tag.
		if (node.anchor !== undefined || node.tag !== undefined) {
			this.#convert(node, place, 0);
		}

		return node.source;
	}

	#placeOf(node: ParsedNode): Place {
		return this.#source.placeAt(node.range[0]);
	}
}

/** Adds the entries of an object, or of a list of objects, that are not there yet. Returns their keys. */
function mergeInto(entries: Map<string, Value>, merged: Value): Set<string> {
	const added = new Set<string>();
	const mappings = merged.kind === 'list' ? merged.items : [merged];
	for (const mapping of mappings) {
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
