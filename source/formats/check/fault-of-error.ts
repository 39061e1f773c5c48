import type {SourceText} from '../../core/place.js';
import {detailsOfError} from '../../core/problem.js';
import type {Fault} from './output-check.js';

/** The readers of parameter files explain mistakes well. This turns the error of one into a fault of an output. */
export function faultOfError(error: Error, source: SourceText): Fault {
	const details = detailsOfError(error);
	if (!details) {
		throw error;
	}

	const {message, hint} = details;
	return {message, hint, offset: offsetFinder(source.text)(details)};
}

/** Gives a function that turns a line and a column of this text into an offset. */
export function offsetFinder(text: string): (place: {readonly line?: number; readonly column?: number}) => number {
	const lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), lineEnd => lineEnd.index + lineEnd[0].length)];
	return ({line = 1, column = 1}) => (lineStarts[line - 1] ?? text.length) + column - 1;
}
