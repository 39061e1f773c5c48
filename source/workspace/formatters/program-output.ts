import type {ProgramResult} from '../run-program.js';
import {FormatFailure, UnusableFormatter} from './formatter.js';

const longestQuote = 500;

/** The text that a formatter's program printed for `input`. Throws unless it is fit to be written in its place. */
export function formattedOutput(name: string, input: string, result: ProgramResult): string {
	const {failure, output, errorOutput} = result;
	if (result.failedToStart) {
		throw new UnusableFormatter(
			`${name} ${failure}, so this file cannot be formatted.`,
			'Install it, or correct formatter in the config.',
		);
	}

	if (failure !== undefined) {
		const said = errorOutput.trim().replaceAll(/\s+/g, ' ').slice(0, longestQuote);
		throw new FormatFailure(`${name} ${failure} on this file${said === '' ? '.' : `: ${said}`}`);
	}

	if (output.trim() === '' && input.trim() !== '') {
		throw new FormatFailure(
			`${name} printed nothing for this file. It must read standard input, and print the result.`,
		);
	}

	return output;
}
