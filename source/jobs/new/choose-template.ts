import {usageError} from '../../core/problem.js';
import {answerOrigin, type Ask} from '../../core/question.js';
import {stringValue, type Value} from '../../core/value.js';
import {listTemplates} from '../list/list-templates.js';

/** Lets the user pick one of the workspace's templates, and gives its name. */
export async function chooseTemplate(ask: Ask | undefined): Promise<string> {
	const {templates} = await listTemplates();
	const message = 'The name of a template is needed.';
	if (templates.length === 0) {
		throw usageError(message);
	}

	const choices = templates.map(({name, description}) => ({
		label: description ? `${name}: ${description}` : name,
		value: asAnswer(name),
	}));
	const chosen = await ask?.({
		name: 'Template',
		kind: 'one-of',
		isSearchable: true,
		choices,
		read: asAnswer,
		check: () => undefined,
	});
	if (chosen?.kind !== 'string') {
		const names = templates.map(({name}) => name);
		throw usageError(message, `The workspace has ${names.join(', ')}.`);
	}

	return chosen.text;
}

function asAnswer(text: string): Value {
	return stringValue(text, answerOrigin);
}
