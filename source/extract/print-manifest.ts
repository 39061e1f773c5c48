import {yamlLibrary} from '../core/libraries.js';
import {parentOf} from '../core/paths.js';
import type {Draft} from './draft-template.js';
import {replaceMarks} from './marked-text.js';
import {printName} from './template-text.js';

/** One item of the manifest's `files`. */
export type ManifestRule = {
	readonly match: string;
	readonly when?: string;
	readonly once?: true;
	readonly link?: 'keep';
	readonly format?: 'text';
};

const ruleComments = {
	once: 'once: a new package starts with this file, and then makes it its own.',
	when: 'when: a package of this name has another file in its place.',
	link: 'link: this stays a link, though it leads out of the package.',
	format: 'format: this file is not parsed, and values go into it as they are.',
} as const;

/** `derived` has the expression of each parameter that is worked out from another. */
export function printManifest(
	{dest, parameters}: Draft,
	derived: ReadonlyMap<string, string>,
	rules: readonly ManifestRule[],
): string {
	const parent = replaceMarks(parentOf(dest), () => '*');
	const place = parent === '' ? '' : ` in ${parent}/`;
	const lines = [
		`description: ${scalar(`A package like the others${place}`)}`,
		`dest: ${scalar(printName(dest, expression => expression))}`,
		'escape: all',
		'',
		'params:',
		...parameters.map(
			({name, type, defaultValue, isSecret, description}) =>
				`  ${scalar(name)}: ${inline({type, default: defaultValue, secret: isSecret || undefined, description})}`,
		),
	];
	if (derived.size > 0) {
		lines.push('  # For the names of files, in which Windows allows no |.');
		lines.push(...[...derived].map(([name, expression]) => `  ${name}: ${inline({value: `{{ ${expression} }}`})}`));
	}

	if (rules.length > 0) {
		const comments = Object.entries(ruleComments).filter(([key]) => rules.some(rule => key in rule));
		lines.push('', ...comments.map(([, comment]) => `# ${comment}`), 'files:');
		lines.push(...rules.map(rule => `  - ${inline(rule)}`));
	}

	return `${lines.join('\n')}\n`;
}

function scalar(text: string): string {
	return yamlLibrary().stringify(text, {lineWidth: 0, singleQuote: true, blockQuote: false}).trimEnd();
}

function inline(entries: object): string {
	const style = {collectionStyle: 'flow', flowCollectionPadding: false, lineWidth: 0} as const;
	return yamlLibrary().stringify(entries, style).trimEnd();
}
