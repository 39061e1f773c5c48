import {isPrivate} from '../core/privacy.js';
import type {Problems} from '../core/problem.js';
import {isScalar, mapChildren, stringValue, type Mapping, type Scalar, type Value} from '../core/value.js';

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
