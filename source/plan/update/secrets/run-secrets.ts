import type {Output} from '../../../core/output.js';
import type {Scalar} from '../../../core/value.js';
import {withLf} from '../../../text/lines.js';
import {textIn} from '../../entries.js';
import {labelsIn, revealSecrets} from './masked-lines.js';

/** What a run knows of the secrets of one template in one package. */
export type RunSecrets = {
	/** The private parameter that a placeholder's label names. It is a stand-in if the run was not given it. */
	readonly parameterFor: (label: string) => Scalar | undefined;
	readonly given?: GivenSecrets;
};

/** The secrets that `--set` or `--use-env` gave, which replace what stands in their places. */
export type GivenSecrets = {
	readonly texts: readonly string[];
	/** The outputs with a stand-in for each of them, by name. Only a second render shows all that a secret goes into. */
	readonly outputsWithout: ReadonlyMap<string, Output>;
	/** The update would have asked for one, so the user may not mean to replace what the files hold. */
	readonly wereAskedFor: boolean;
};

/** The text in each place of an output, or nothing if that cannot be told. */
export function secretsIn({masked, entry}: Output): string[] | undefined {
	const text = textIn(entry)?.text;
	return masked === undefined || text === undefined ? undefined : revealSecrets(withLf(masked), withLf(text));
}

/** For each place of an output, whether a given secret goes into it. */
export function findReplacedPlaces(output: Output, {given, parameterFor}: RunSecrets): boolean[] {
	const labels = labelsIn(output.masked ?? '');
	if (!given || labels.length === 0) {
		return labels.map(() => false);
	}

	const texts = secretsIn(output);
	const outputWithout = given.outputsWithout.get(output.name);
	const textsWithout = outputWithout && secretsIn(outputWithout);
	if (texts && texts.length === textsWithout?.length) {
		return texts.map((text, index) => text !== textsWithout[index]);
	}

	// A template that compares a secret cannot be rendered without it. Then a place must show the secret, or name it.
	return labels.map((label, index) => {
		const shown = [texts?.[index], parameterFor(label)?.text];
		return given.texts.some(secret => shown.some(text => text?.includes(secret)));
	});
}
