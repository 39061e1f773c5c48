// The fields by which an item of a list is recognised after it was edited.

import {groupBy} from '../../core/group-by.js';
import {childrenOf, isScalar, type Value} from '../../core/value.js';

/** The scalars and lists in an item, by their dotted keys and in their order: `name`, `with.node-version`. */
export type ItemFields = ReadonlyMap<string, Value>;

/** Each of these alone names an item. */
export const namingKeys = ['name', 'id', 'key', 'metadata.name'];

/** A name counts only within these: the `reader` of `dev` is not the `reader` of `prod`. */
export const scopeKeys = ['kind', 'namespace', 'metadata.namespace'];

/** What a step of a workflow does. Its name is only a caption for that. */
export const actionKeys = ['uses', 'run'];

/** These say what an item without a name is about, the most telling first. */
export const subjectKeys = [
	...actionKeys,
	'label',
	'title',
	'package-ecosystem',
	'repo',
	'job_name',
	'host',
	'url',
	'path',
	'mountPath',
	'files',
	'source',
	'src',
	'image',
	'containerPort',
	'port',
];

/** The `NAME=` of a variable in a Compose file, or the `name>=` of a Python requirement. */
const assignedName = /^[a-z_][\w.-]*(?==|(?:\[[\w,-]+])? ?(?:[<>]|[~!=]=))/i;

/** A version, an image's tag or a commit at the end of a text: the `@v4` of `actions/checkout@v4`. */
const versionSuffix = /(?<=\w)(?:@[\w.-]+(?:\/v\d[\w.]*)?|:(?:v?\d[\w.-]*|latest))$/i;

export function fieldsOf(item: Value): ItemFields {
	const fields = new Map<string, Value>();
	const addChildren = (parent: Value, prefix: string): void => {
		for (const [key, child] of childrenOf(parent)) {
			if (child.kind === 'object') {
				addChildren(child, `${prefix}${key}.`);
			} else {
				fields.set(`${prefix}${key}`, child);
			}
		}
	};

	addChildren(item, '');
	return fields;
}

/** A text that two values share exactly if `isSameValue` holds for them. */
export function fingerprint(value: Value): string {
	if (isScalar(value)) {
		return value.kind === 'string' ? JSON.stringify(value.text) : value.text || 'null';
	}

	if (value.kind === 'list') {
		const items = value.items.map(item => fingerprint(item));
		return `[${items.join(',')}]`;
	}

	const entries = [...value.entries].map(([key, child]) => `${JSON.stringify(key)}:${fingerprint(child)}`);
	return `{${entries.sort().join(',')}}`;
}

/** The name of each item, or `undefined` where it has none or shares it with another item. */
export function uniqueNames(items: readonly Value[]): Array<string | undefined> {
	const names = items.map(item => nameOf(item));
	const namesakes = groupBy(names, name => name);
	return names.map(name => (name !== undefined && namesakes.get(name)?.length === 1 ? name : undefined));
}

function nameOf(item: Value): string | undefined {
	if (item.kind === 'string') {
		return assignedName.exec(item.text)?.[0].concat('=');
	}

	const fields = fieldsOf(item);
	const name = namingKeys.map(key => fields.get(key)).find(value => value && isScalar(value));
	const scope = scopeKeys.flatMap(key => fields.get(key) ?? []);
	return name && `named ${[name, ...scope].map(part => fingerprint(part)).join(' ')}`;
}

/**
 * What stays of a value from one variant to the next: a text's start without options or version, a list's first item.
 */
export function stemOf(value: Value): string {
	if (value.kind === 'string') {
		const [start = ''] = value.text.split(/\n| -/, 1);
		return start.replace(versionSuffix, '');
	}

	const firstItem = value.kind === 'list' ? value.items[0] : undefined;
	return fingerprint(firstItem ?? value);
}

/** Whether two values are one thing in another version, with more options, or with a few other lines or items. */
export function isVariant(one: Value, other: Value): boolean {
	if (one.kind === 'list' && other.kind === 'list') {
		const itemsOf = (items: Value[]): string[] => items.map(item => fingerprint(item));
		return fingerprint(one) === fingerprint(other) || sharesMost(itemsOf(one.items), itemsOf(other.items));
	}

	if (one.kind !== 'string' || other.kind !== 'string') {
		return fingerprint(one) === fingerprint(other);
	}

	const [shorter = '', longer = ''] = [one.text, other.text].sort((left, right) => left.length - right.length);
	if (longer.includes('\n')) {
		return sharesMost(shorter.trim().split('\n'), longer.trim().split('\n'));
	}

	return longer.startsWith(`${shorter} -`) || shorter.replace(versionSuffix, '') === longer.replace(versionSuffix, '');
}

function sharesMost(one: readonly string[], other: readonly string[]): boolean {
	const inOther = new Set(other);
	const shared = one.filter(part => inOther.has(part));
	return shared.length > Math.min(one.length, other.length) / 2;
}
