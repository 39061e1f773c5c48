import type {OutputCheck} from '../check/output-check.js';

export const checkYaml: OutputCheck | undefined = undefined;
