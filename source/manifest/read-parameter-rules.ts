import {childOf, parseKeyPath, type KeyPath} from '../core/key-path.js';
import {someValue, isScalar, mappingValue, type Scalar, type Value} from '../core/value.js';
import type {SchemaDocument} from '../parameters/schema/resolve-refs.js';
import {Schema} from '../parameters/schema/schema.js';
import type {ParameterFiles} from '../parameters/parameter-files.js';
import {defaultDelimiters} from '../template/index.js';
import {badManifest, scalarAt, sectionOf} from './document.js';
import {checkCondition, checkField, type Syntax} from './field-syntax.js';
import {overlaps, type ParameterRule} from './manifest.js';

export type Reading = Syntax & {readonly sources: ParameterFiles; readonly document: SchemaDocument};

/** A manifest's `params` in the order in which they are written, except that each comes after those that it is built from. */
export async function readParameters(dest: Scalar | undefined, reading: Reading): Promise<ParameterRule[]> {
	const {document, problems} = reading;
	const rules = await problems.attemptAll(sectionOf(document.value, 'params'), async ([name, written]) =>
		readParameter(String(name), written, reading),
	);
	const namesInDest = checkField(dest, reading);
	const namesUsedBy = ({when, defaultValue: fallback, derived}: ParameterRule): KeyPath[] =>
		[...checkCondition(when, problems), ...checkField(derived ?? fallback, reading)].flatMap(name =>
			name[0] === '@dest' ? namesInDest : [name],
		);

	const ordered: ParameterRule[] = [];
	const seen = new Set<ParameterRule>();
	function add(rule: ParameterRule): void {
		// A circle is cut here, and shows as a missing value unless the user gives one of its parameters.
		if (seen.has(rule)) {
			return;
		}

		seen.add(rule);
		const names = namesUsedBy(rule);
		for (const needed of rules.filter(({path}) => names.some(name => overlaps(name, path)))) {
			add(needed);
		}

		ordered.push(rule);
	}

	for (const rule of rules) {
		add(rule);
	}

	return ordered;
}

async function readParameter(
	name: string,
	written: Value,
	{sources, document, marks = defaultDelimiters}: Reading,
): Promise<ParameterRule> {
	const path = parseKeyPath(name);
	const [fallback, derived, env] = [childOf(written, 'default'), childOf(written, 'value'), scalarAt(written, 'env')];
	if (!path || name.startsWith('@') || path.some(step => typeof step === 'number')) {
		throw badManifest(written, `${name} cannot be the name of a parameter.`);
	}

	if (derived && (fallback ?? env)) {
		throw badManifest(written, `${name} has a value, so it cannot also have ${fallback ? 'a default' : 'an env'}.`);
	}

	// A default that holds a tag says nothing about the type of what it gives.
	const isTemplate =
		fallback &&
		someValue(
			fallback,
			inner => isScalar(inner) && [marks, defaultDelimiters].some(([mark]) => inner.text.includes(mark)),
		);
	const own = ['when', 'env', 'value', ...(isTemplate ? ['default'] : [])];
	const entries = written.kind === 'object' ? [...written.entries].filter(([key]) => !own.includes(key)) : [];
	const schema = await Schema.compile(mappingValue(entries, written.origin), document, sources.readReferred);
	const description = (scalarAt(written, 'description') ?? scalarAt(written, 'title'))?.text.trim();
	return {
		name,
		path,
		written,
		schema,
		description,
		when: scalarAt(written, 'when'),
		env,
		defaultValue: fallback,
		derived,
	};
}
