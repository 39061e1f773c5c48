import {toPlain} from '../../core/plain-data.js';
import {hiddenText, isScalar, type Value} from '../../core/value.js';
import type {ParameterRule} from '../../manifest/manifest.js';
import {choicesFor} from '../../manifest/question.js';
import {resolveSource} from '../../sources/locate-template.js';
import {workspaceRoot} from '../../workspace/root.js';
import type {JobHost} from '../job-host.js';
import {runWithTemplates} from '../templates/template-loader.js';
import {isRequired, parameterSchema, type JsonSchema} from './parameter-schema.js';
import {hasSecretDefault} from './secret-defaults.js';

/** What a user has to know to give a parameter its value. Tags in it are as the manifest has them. */
export type ParameterDescription = {
	readonly name: string;
	readonly description?: string;
	/** In JSON Schema's words. */
	readonly types: readonly string[];
	readonly choices: readonly string[];
	readonly pattern?: string;
	readonly defaultText?: string;
	readonly isRequired: boolean;
	readonly when?: string;
	readonly env?: string;
};

export type TemplateParameters = {
	/** Those that can be given, in the order in which they are asked for. */
	readonly parameters: readonly ParameterDescription[];
	readonly schema: JsonSchema;
};

/** The parameters of a template, with those that it inherits. `typed` is what `new` takes for a template. */
export async function describeParameters(typed: string, host: JobHost = {}): Promise<TemplateParameters> {
	let rules: readonly ParameterRule[] = [];
	await runWithTemplates(host, async (_run, templates) => {
		// A manifest's fields may use its filters, so it cannot be read without them.
		templates.allowFilters('folders');
		const root = workspaceRoot();
		const {manifest} = await templates.load(resolveSource(typed, root), root);
		rules = manifest?.parameters.filter(({derived}) => !derived) ?? [];
		return [];
	});
	return {parameters: rules.map(rule => describe(rule)), schema: parameterSchema(rules)};
}

function describe(rule: ParameterRule): ParameterDescription {
	const {name, description, defaultValue, when, env} = rule;
	const {declaration} = rule.schema;
	const pattern = declaration.keyword('pattern');
	return {
		name,
		description,
		types: [...declaration.types],
		choices: rule.choices ? [rule.choices.text] : choicesFor(declaration).map(({value}) => showValue(value)),
		pattern: pattern && showValue(pattern),
		defaultText: defaultValue && (hasSecretDefault(rule) ? hiddenText : showValue(defaultValue)),
		isRequired: isRequired(rule),
		when: when?.text,
		env: env?.text,
	};
}

function showValue(value: Value): string {
	return isScalar(value) && value.text !== '' ? value.text : JSON.stringify(toPlain(value));
}
