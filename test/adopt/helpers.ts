import {ParamplateError} from '../../source/core/problem.js';
import {adopt} from '../../source/index.js';
import {inFolder} from '../scaffold/helpers.js';

/** Adopts folders, by default `packages/cart`, into the template `kit`. Its problems come as one text. */
export async function adoptIn(root, options = {}) {
	const {packages = [], problems} = await inFolder(root, async () =>
		adopt({template: 'kit', folders: 'packages/cart', ...options}),
	).catch(error => {
		if (error instanceof ParamplateError) {
			return error;
		}

		throw error;
	});
	const said = problems.map(({file, severity, message, hint = ''}) => `${file} | ${severity} | ${message} | ${hint}`);
	return {packages, answers: packages[0]?.answers, said: said.join('\n')};
}
