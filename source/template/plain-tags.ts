import {limits} from '../core/limits.js';
import {isPrivate} from '../core/privacy.js';
import {isScalar} from '../core/value.js';
import type {Scope} from './evaluate/scope.js';
import {defaultDelimiters} from './syntax/tree.js';

const [startMark, endMark] = defaultDelimiters;
const plainName = /^ *(?!(?:this|else)\b)([A-Za-z_]\w*(?:\.[A-Za-z_]\w*)*) *$/;

/**
A short cut for the commonest template: one whose tags are all bare names, such as `{{ app.name }}`, of public scalars.
It needs no tree, and is several times faster without one. It decides nothing: at anything else it gives up,
and the template is parsed as usual.
*/
export class PlainTags {
	readonly scope: Scope;
	/** By what stands between the marks. The key of a Map would be a slice that keeps its whole template alive. */
	readonly #printed = Object.create(null) as Record<string, string | undefined>;

	constructor(scope: Scope) {
		this.scope = scope;
	}

	render(text: string): string | undefined {
		let output = '';
		let done = 0;
		for (let start = text.indexOf(startMark); start !== -1; start = text.indexOf(startMark, done)) {
			const end = text.indexOf(endMark, start + startMark.length);
			const inside = text.slice(start + startMark.length, end);
			const printed = end === -1 ? undefined : (this.#printed[inside] ?? this.#print(inside));
			if (printed === undefined || output.length + printed.length + text.length - done > limits.outputCharacters) {
				return undefined;
			}

			output += text.slice(done, start) + printed;
			done = end + endMark.length;
		}

		return output + text.slice(done);
	}

	#print(inside: string): string | undefined {
		const name = inside.length < limits.tagCharacters ? plainName.exec(inside)?.[1] : undefined;
		const value =
			name === undefined
				? undefined
				: this.scope.lookUp({kind: 'reference', text: name, outward: 0, isLocal: false, path: name.split('.')});
		if (!value || !isScalar(value) || isPrivate(value)) {
			return undefined;
		}

		this.#printed[inside] = value.text;
		return value.text;
	}
}
