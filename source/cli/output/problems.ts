import {formatPlace} from '../../core/place.js';
import {isError, type Problem} from '../../core/problem.js';
import {printable, type Style} from './style.js';

const mostShown = 500;

/** Warnings come first, so that the errors are what stays on the screen. */
export function formatProblems(problems: readonly Problem[], style: Style): string {
	const warnings = problems.filter(problem => !isError(problem));
	const errors = problems.filter(problem => isError(problem));
	const shown = [...warnings.slice(0, mostShown), ...errors.slice(0, mostShown)];
	const text = shown.map(problem => formatProblem(problem, style)).join('');
	const hiddenCount = problems.length - shown.length;
	return hiddenCount > 0 ? `${text}… and ${hiddenCount} more, which --json lists.\n` : text;
}

function formatProblem({severity, message, file, line, column, hint, excerpt}: Problem, style: Style): string {
	const colour = severity === 'error' ? 'red' : 'yellow';
	const place = file === undefined ? '' : `${style('bold', printable(formatPlace({file, line, column})))}: `;
	const lines = [`${place}${style(colour, severity)}: ${printable(message)}`];
	if (excerpt) {
		const lineNumber = String(line ?? '');
		const caret = blanksAsWideAs(excerpt.text.slice(0, excerpt.offset)) + style(colour, '^');
		const gutter = (label: string): string => style('dim', `${label.padEnd(lineNumber.length)} |`);
		lines.push(`  ${gutter(lineNumber)} ${printable(excerpt.text)}`, `  ${gutter('')} ${caret}`);
	}

	if (hint !== undefined) {
		lines.push(`  ${style('cyan', 'hint')}: ${printable(hint)}`);
	}

	return `${lines.join('\n')}\n`;
}

/** Tabs stay tabs, accents take no room, and East Asian characters and emoji take two columns. */
function blanksAsWideAs(text: string): string {
	return text
		.replaceAll(/\p{M}/gu, '')
		.replaceAll(/[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uFF00-\uFF60\p{Emoji_Presentation}]/gu, '  ')
		.replaceAll(/[^\t]/gu, ' ');
}
