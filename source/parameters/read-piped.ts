import type {Value} from '../core/value.js';
import {readJson} from '../formats/json/read.js';
import {readYaml} from '../formats/yaml/read.js';

/**
 * Standard input and `<(…)` have no name that tells their format. They are JSON if they start like it, or else YAML.
 */
export function readPiped(text: string, name: string): Value | undefined {
	// JSON with a slip is often valid YAML that means something else, such as `{"a": 1 "b"}`, so it is not tried as YAML.
	const startsLikeJson = /^\s*(?:[{[]|\/[/*])/.test(text);
	const startsLikeFlowYaml = /^\s*\{\s*[\w.-]+: /.test(text);
	return startsLikeJson && !startsLikeFlowYaml ? readJson(text, name) : readYaml(text, name);
}
