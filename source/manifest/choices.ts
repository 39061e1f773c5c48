// Choices that come from one tag, as in `enum: '{{ @packages }}'`.
import {childOf} from '../core/key-path.js';
import {holdsSecret} from '../core/privacy.js';
import type {Problems} from '../core/problem.js';
import {describeValue, isSameValue, isScalar, mapChildren, type List, type Scalar, type Value} from '../core/value.js';
import type {Parameters} from '../parameters/parameters.js';
import {scalarAt} from './document.js';
import type {Fields} from './fields.js';
import type {ParameterRule} from './manifest.js';

type ChoicesContext = {readonly fields: Fields; readonly parameters: Parameters; readonly problems: Problems};

/** The `enum` of a parameter, or of its `items`, if that is a text and not a list. */
export function choicesTagOf(keywords: Value): Scalar | undefined {
	const items = childOf(keywords, 'items');
	return scalarAt(keywords, 'enum') ?? (items && scalarAt(items, 'enum'));
}

/** A parameter's keywords with a list in place of its tag, or with no `enum` if there is no list yet. */
export function replaceChoicesTag(keywords: Value, tag: Scalar, choices?: List): Value {
	if (isScalar(keywords)) {
		return keywords;
	}

	return mapChildren(keywords, (child, key) => {
		if (key === 'items') {
			return replaceChoicesTag(child, tag, choices);
		}

		return child === tag ? choices : child;
	});
}

/** The rule with a schema that lists the choices which its tag gives now. Gives nothing if there are none. */
export async function withChoices(
	rule: ParameterRule,
	{fields, parameters, problems}: ChoicesContext,
): Promise<ParameterRule | undefined> {
	const {name, choices: tag} = rule;
	if (!tag) {
		return rule;
	}

	const choices = fields.value(tag, parameters.uncheckedScope);
	if (!choices) {
		return undefined;
	}

	const refuse = (cause: string): undefined => {
		problems.error({code: 'not-a-list', message: `The choices for ${name} ${cause}.`, ...tag.origin});
	};

	if (choices.kind !== 'list') {
		return refuse(`must be a list, but this gives ${describeValue(choices)}`);
	}

	if (holdsSecret(choices)) {
		return refuse('would show a secret');
	}

	if (choices.items.length === 0) {
		return refuse('are an empty list, so there is nothing to choose');
	}

	const given = parameters.store.get(rule.path);
	const typed = given && typedAsChoice(given, choices);
	if (typed && !isSameValue(typed, given)) {
		parameters.store.assign({path: rule.path, value: typed});
	}

	return {...rule, schema: await rule.schemaWith({...choices, origin: tag.origin})};
}

/** `--set port=80` was read before the choices were known, so it has not become the number that one of them is. */
function typedAsChoice(value: Value, choices: List): Value {
	if (!isScalar(value)) {
		return mapChildren(value, item => typedAsChoice(item, choices));
	}

	const choice = choices.items.filter(item => isScalar(item)).find(({text}) => text === value.text);
	return choice && value.untyped ? {...value, kind: choice.kind, untyped: undefined} : value;
}
