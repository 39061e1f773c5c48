import type {OutputCheck} from '../check/output-check.js';

export const checkJson: OutputCheck | undefined = undefined;
