import {hasControlTags, withPlaceholdersFilled} from './other-tools.js';
import type {ParseFindings, OutputCheck} from './output-check.js';

/**
 * What is wrong with an output, if anything, once the tags and placeholders of other tools are allowed for.
 * `ownText` is the part of it in which another tool's conditions and loops count.
 */
export function judge(
	text: string,
	outputName: string,
	check: OutputCheck,
	ownText: string,
): ParseFindings | undefined {
	const findings = check.parse(text, outputName);
	if (!findings || hasControlTags(ownText)) {
		return undefined;
	}

	let {fault} = findings;
	if (!fault) {
		return findings;
	}

	for (const filled of withPlaceholdersFilled(text)) {
		const retried = check.parse(filled, outputName);
		if (!retried?.fault) {
			// Repeated keys are not reported, because their names may be made up.
			return undefined;
		}

		// The attempt that got furthest has passed the placeholders, and stopped at the real fault.
		if (retried.fault.offset > fault.offset) {
			fault = retried.fault;
		}
	}

	return {fault};
}
