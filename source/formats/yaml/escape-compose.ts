// Compose expands `$NAME` in every value of its files, whatever the quotes, and reads `$$` as one dollar sign.
import type {InsertionPoint} from '../escape/insertion-point.js';
import {applyPolicy} from '../escape/policy.js';
import type {UnescapedOutput} from '../escape/unescaped-output.js';

/** `compose.yaml`, `docker-compose.prod.yml`, `db.compose.yml` and the like. */
const composeName = /(?:^|[/\\.])(?:docker-compose(?:[.-][^/\\]*)?|compose(?:\.[^/\\]*)?)\.ya?ml(?:\.\w+)?$/i;
const expansion = /\$[A-Za-z_{$]/;

export function isComposeFile(outputName: string): boolean {
	return composeName.test(outputName);
}

/** Deals with the dollar signs of values that are already escaped for YAML. */
export function escapeDollars(output: UnescapedOutput, points: readonly InsertionPoint[]): void {
	output.escapedValues.apply((text, point) => {
		// A dollar sign at the end may start a name together with what follows.
		const following = text.endsWith('$') ? output.text.charAt(point.offset + 1) : '';
		if (!output.escapesAll && !expansion.test(text + following)) {
			return text;
		}

		const escaped = text.replaceAll('$', () => '$$');
		return applyPolicy(output, {...point, text}, {escaped, cause: 'Compose would expand its $'});
	}, points);
}
