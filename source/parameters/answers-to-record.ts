import {valueAt, type KeyPath} from '../core/key-path.js';
import {someValue, isEmpty, isSameValue, isScalar, type Mapping, type Value} from '../core/value.js';
import type {Assignment} from './assignment.js';

export type Provenance = {
	/** The workspace's parameter files, layered, without anything else. */
	readonly shared: Mapping;
	/** How origins name those files. */
	readonly sharedFiles: ReadonlySet<string>;
	/** What can be worked out again, and so need not be kept. */
	readonly isDerived: (value: Value, path: KeyPath) => boolean;
};

/** The assignments that turn the workspace's parameter files into these parameters. */
export function answersIn(parameters: Mapping, provenance: Provenance, path: KeyPath = []): Assignment[] {
	const {shared, sharedFiles, isDerived} = provenance;
	return [...parameters.entries].flatMap(([key, value]) => {
		const childPath = [...path, key];
		const counterpart = valueAt(shared, childPath);
		// A secret that the files have too can be read there again, which an answer could not.
		if (isDerived(value, childPath) || (value.secret && isSameValue(value, counterpart))) {
			return [];
		}

		const dropsKeys =
			counterpart?.kind === 'object' &&
			value.kind === 'object' &&
			[...counterpart.entries.keys()].some(name => !valueAt(value, [name]));
		if (value.kind === 'object' && !isEmpty(value) && !dropsKeys) {
			return answersIn(value, provenance, childPath);
		}

		// A list is kept whole, since its items have no names to go by.
		const isOwn = someValue(value, inner => (isScalar(inner) || isEmpty(inner)) && !sharedFiles.has(inner.origin.file));
		return isOwn ? [{path: childPath, value}] : [];
	});
}
