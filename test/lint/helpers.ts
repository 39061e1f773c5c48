import {ParamplateError} from '../../source/core/problem.js';
import {lint} from '../../source/library/lint.js';
import {inFolder, workspace} from '../scaffold/helpers.js';

/** Lints a workspace, so only in a serial test. Each problem comes as a line, without `templates/kit/`. */
export async function lintIn(root, options = {}, variables = {}) {
	const {templates, problems} = await inFolder(root, async () => lint(options), variables).catch(error => {
		if (error instanceof ParamplateError) {
			return error;
		}

		throw error;
	});
	const said = problems.map(({file, line, severity, message}) => {
		const place = [file?.replace('templates/kit/', ''), line].filter(Boolean).join(':');
		return `${place} ${severity}: ${message}`;
	});
	return {templates, said};
}

/** The template has exactly these problems, each given as its text or as a pattern. */
export async function finds(t, {options, ...setting}, ...expected) {
	const {said} = await lintIn(workspace(t, setting), options);
	t.deepEqual(
		said.map((line, index) => (expected[index]?.test?.(line) ? expected[index] : line)),
		expected,
	);
}
