import {childOf} from '../core/key-path.js';
import {answerOrigin, type Choice, type Question} from '../core/question.js';
import {isEmpty, isScalar, type Scalar, type Value} from '../core/value.js';
import {printJson} from '../formats/json/print.js';
import type {Declaration} from '../parameters/schema/declaration.js';
import {itemsOf, textOf} from '../parameters/schema/keywords.js';
import type {ParameterStore} from '../parameters/store.js';
import type {ParameterRule} from './manifest.js';

/** How to ask for a parameter: its schema decides between text, yes or no, and choices. */
export function questionFor(
	{name, path, schema, description}: ParameterRule,
	fallback: Value | undefined,
	store: ParameterStore,
): Question {
	const {declaration} = schema;
	const isList = declaration.types.has('array');
	const choices = choicesFor(declaration);
	const isSwitch =
		declaration.types.size > 0 ? [...declaration.types].join() === 'boolean' : fallback?.kind === 'boolean';
	const textKind = store.secrets.covers(path) || fallback?.secret ? 'secret' : 'text';
	const listedKind = isList ? 'some-of' : 'one-of';
	return {
		name,
		description,
		kind: choices.length > 0 ? listedKind : isSwitch ? 'yes-or-no' : textKind,
		choices,
		defaultValue: fallback,
		read: text => store.typed(typedIn(text), path, fallback),
		check: answer => schema.check({value: store.secrets.mark(answer, path), path})[0]?.message,
	};
}

/** How to ask again for a secret that a package was made with. */
export function secretQuestion(name: string): Question {
	return {
		name,
		kind: 'secret',
		choices: [],
		read: text => typedIn(text),
		check: answer => (isEmpty(answer) ? `${name} cannot be empty.` : undefined),
	};
}

/** What a value, or each item of a list, may be. None if its schema does not list them. */
export function choicesFor(declaration: Declaration): Choice[] {
	for (const schema of (declaration.types.has('array') ? declaration.child(0) : declaration).schemas) {
		const listed = itemsOf(schema, 'enum').map(value => ({label: labelOf(value), value}));
		const branches = [...itemsOf(schema, 'oneOf'), ...itemsOf(schema, 'anyOf')];
		const titled = branches.flatMap(branch => {
			const value = childOf(branch, 'const');
			return value ? [{label: textOf(branch, 'title') ?? labelOf(value), value}] : [];
		});
		if (listed.length > 0 || (titled.length > 0 && titled.length === branches.length)) {
			return listed.length > 0 ? listed : titled;
		}
	}

	return [];
}

function typedIn(text: string): Scalar {
	return {kind: 'string', text, untyped: true, literal: true, origin: answerOrigin};
}

function labelOf(value: Value): string {
	return isScalar(value) && value.text !== '' ? value.text : printJson(value);
}
