import path from 'node:path';
import {mirror} from '../../source/index.js';

/** Mirrors `in` to `out` inside a folder. */
export const mirrorIn = async (root, {src = 'in', dest = 'out', ...options} = {}) =>
	mirror({params: {name: 'cart'}, src: path.join(root, src), dest: path.join(root, dest), ...options});

/** The problems that a run is refused with, each as `code file` from the folder. */
export async function refusalOf(t, root, options?) {
	const {problems} = await t.throwsAsync(mirrorIn(root, options), {name: 'ParamplateError'});
	return problems
		.filter(({severity}) => severity === 'error')
		.map(({code, file}) => (file ? `${code} ${nameIn(root, file)}` : code));
}

export const changesOf = (root, {changes}) => changes.map(({action, path: file}) => `${action} ${nameIn(root, file)}`);

const nameIn = (root, file) => path.relative(root, path.resolve(file));
