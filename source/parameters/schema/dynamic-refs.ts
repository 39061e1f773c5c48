import {inputError} from '../../core/problem.js';
import type {Mapping, Value} from '../../core/value.js';
import {keywordText} from './keywords.js';

/**
 * A `$dynamicRef` leads to the outermost schema with its anchor among those that the check has passed through.
 * References are resolved once, before any check, so this works only where every way gives the same answer: the root's
 * own file has that anchor, or no other schema does. Anything else is refused, since a guess could let a bad value
 * pass.
 */
export function resolveDynamicRef(
	holder: Mapping,
	staticTarget: Value,
	subschemas: readonly Mapping[],
	isInRootResource: (schema: Mapping) => boolean,
): Value {
	const reference = holder.entries.get('$dynamicRef') ?? holder.entries.get('$recursiveRef');
	if (!reference) {
		return staticTarget;
	}

	const isRecursive = holder.entries.has('$recursiveRef');
	const name = keywordText(holder, '$dynamicRef')?.replace(/^[^#]*#/, '');
	const hasAnchor = (schema: Value): boolean =>
		isRecursive ? isRecursiveAnchor(schema) : keywordText(schema, '$dynamicAnchor') === name;
	const anchors = hasAnchor(staticTarget) ? subschemas.filter(schema => hasAnchor(schema)) : [];
	const target = anchors.length > 1 ? anchors.find(schema => isInRootResource(schema)) : staticTarget;
	if (!target || holder.entries.has('$ref')) {
		throw inputError({
			code: 'bad-schema',
			message: `This ${isRecursive ? '$recursiveRef' : '$dynamicRef'} can lead to several schemas, which is not supported.`,
			hint: 'Write one $ref to the schema that is meant.',
			...reference.origin,
		});
	}

	return target;
}

function isRecursiveAnchor(schema: Value): boolean {
	const anchor = schema.kind === 'object' ? schema.entries.get('$recursiveAnchor') : undefined;
	return anchor?.kind === 'boolean' && anchor.text === 'true';
}
