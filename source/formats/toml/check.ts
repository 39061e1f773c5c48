import type {OutputCheck} from '../check/output-check.js';

export const checkToml: OutputCheck | undefined = undefined;
