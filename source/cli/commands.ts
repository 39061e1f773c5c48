import type {Command} from './command.js';

/** The commands by name, each loaded when it is run. To add one, give it a line here. The mirror has no name. */
export const commands = new Map<string, () => Promise<{command: Command}>>([
	['render', async () => import('./commands/render.js')],
	['params', async () => import('./commands/params.js')],
	['list', async () => import('./commands/list.js')],
	['lint', async () => import('./commands/lint.js')],
	['new', async () => import('./commands/new.js')],
	['update', async () => import('./commands/update.js')],
	['status', async () => import('./commands/status.js')],
	['extract', async () => import('./commands/extract.js')],
	['adopt', async () => import('./commands/adopt.js')],
	['skid', async () => import('./commands/skid.js')],
	['glu', async () => import('./commands/glu.js')],
	['boilerplate', async () => import('./commands/boilerplate.js')],
	['template-file', async () => import('./commands/template-file.js')],
]);
