import type {Format} from '../format.js';
import {scanProperties} from './escape.js';

/** Java's `.properties` files. */
export const properties: Format = {extensions: ['properties'], escape: scanProperties, isCode: true};
