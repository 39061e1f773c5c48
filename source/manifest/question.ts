import {childOf} from '../core/key-path.js';
import {answerOrigin, type Choice, type Question} from '../core/question.js';
import {isEmpty, isScalar, type Scalar, type Value} from '../core/value.js';
import {printJson} from '../formats/json/print.js';
import type {Declaration} from '../parameters/schema/declaration.js';
import {itemsOf, keywordText} from '../parameters/schema/keywords.js';
import type {ParameterStore} from '../parameters/store.js';
import type {ParameterRule} from './manifest.js';

/** How to ask for a parameter: its schema decides between text, yes or no, and choices. */
export function questionFor(rule: ParameterRule, defaultValue: Value | undefined, store: ParameterStore): Question {
	const {name, path, schema, description} = rule;
	const choices = choicesFor(schema.declaration);
	const isSecret = store.secrets.isSecretAt(path) || Boolean(defaultValue?.secret);
	return {
		name,
		description,
		kind: kindOfQuestion(schema.declaration, choices, defaultValue) ?? (isSecret ? 'secret' : 'text'),
		choices,
		defaultValue,
		read: text => store.coerceType(answerValue(text), path, defaultValue),
		check(answer) {
			const [problem] = schema.check({value: store.secrets.mark(answer, path), path});
			return problem?.message;
		},
	};
}

/** Gives nothing for a question whose answer is typed in. */
function kindOfQuestion(
	{types}: Declaration,
	choices: readonly Choice[],
	defaultValue: Value | undefined,
): Question['kind'] | undefined {
	if (choices.length > 0) {
		return types.has('array') ? 'some-of' : 'one-of';
	}

	const isDeclaredBoolean = types.size === 1 && types.has('boolean');
	const isBooleanByDefault = types.size === 0 && defaultValue?.kind === 'boolean';
	return isDeclaredBoolean || isBooleanByDefault ? 'yes-or-no' : undefined;
}

/** How to ask again for a secret that a package was made with. */
export function secretQuestion(name: string): Question {
	return {
		name,
		kind: 'secret',
		choices: [],
		read: text => answerValue(text),
		check: answer => (isEmpty(answer) ? `${name} cannot be empty.` : undefined),
	};
}

/** What a value, or each item of a list, may be. None if its schema does not list them. */
export function choicesFor(declaration: Declaration): Choice[] {
	const ofOneValue = declaration.types.has('array') ? declaration.child(0) : declaration;
	for (const schema of ofOneValue.certainSchemas) {
		const choices = choicesOfEnum(schema) ?? choicesOfBranches(schema);
		if (choices) {
			return choices;
		}
	}

	return [];
}

function choicesOfEnum(schema: Value): Choice[] | undefined {
	const values = itemsOf(schema, 'enum');
	return values.length > 0 ? values.map(value => ({label: labelOf(value), value})) : undefined;
}

/** `oneOf: [{const: a, title: …}, …]` gives choices with labels, but only if every branch is a constant. */
function choicesOfBranches(schema: Value): Choice[] | undefined {
	const choices: Choice[] = [];
	for (const branch of [...itemsOf(schema, 'oneOf'), ...itemsOf(schema, 'anyOf')]) {
		const value = childOf(branch, 'const');
		if (!value) {
			return undefined;
		}

		choices.push({label: keywordText(branch, 'title') ?? labelOf(value), value});
	}

	return choices.length > 0 ? choices : undefined;
}

/** What the user typed. It has no type yet, and tags in it are never rendered. */
function answerValue(text: string): Scalar {
	return {kind: 'string', text, untyped: true, literal: true, origin: answerOrigin};
}

function labelOf(value: Value): string {
	return isScalar(value) && value.text !== '' ? value.text : printJson(value);
}
