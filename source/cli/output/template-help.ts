import type {ParameterDescription, TemplateParameters} from '../../jobs/list/describe-parameters.js';
import {printable, type Style} from './style.js';

const labelWidth = 34;

/** The part of `new TEMPLATE --help` that lists the template's parameters. */
export function formatTemplateHelp({parameters}: TemplateParameters, style: Style): string {
	const lines = parameters.map(parameter => `  ${printable(formatParameter(parameter))}\n`);
	const body = lines.length > 0 ? lines.join('') : '  It declares none.\n';
	return `\n${style('bold', "The template's parameters")}\n${body}`;
}

function formatParameter(parameter: ParameterDescription): string {
	const [description = ''] = parameter.description?.split('\n') ?? [];
	const remarks = remarksOn(parameter).join('; ');
	const about = [description, remarks && `(${remarks})`].filter(Boolean).join(' ');
	return `${labelOf(parameter).padEnd(labelWidth)}  ${about}`.trimEnd();
}

/** For example `--set tier=web|job`. */
function labelOf(parameter: ParameterDescription): string {
	const {name, types} = parameter;
	if (types.includes('object')) {
		return `--set-json ${name}=JSON`;
	}

	return `--set ${name}=${placeholderFor(parameter)}${types.includes('array') ? ',…' : ''}`;
}

function placeholderFor({types, choices, defaultText}: ParameterDescription): string {
	if (choices.length > 0) {
		return choices.join('|');
	}

	const isBooleanByDefault = types.length === 0 && (defaultText === 'true' || defaultText === 'false');
	if (types.includes('boolean') || isBooleanByDefault) {
		return 'true|false';
	}

	return types.includes('integer') || types.includes('number') ? 'NUMBER' : 'TEXT';
}

function remarksOn({isRequired, defaultText, pattern, when, env}: ParameterDescription): string[] {
	const remarks = [
		isRequired ? 'required' : undefined,
		defaultText && `default ${defaultText}`,
		when && `only if ${when}`,
		env && `or from $${env}`,
		pattern && `must match ${pattern}`,
	];
	return remarks.filter(remark => remark !== undefined);
}
