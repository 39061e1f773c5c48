import type {OutputCheck} from '../check/output-check.js';

export const checkXml: OutputCheck | undefined = undefined;
