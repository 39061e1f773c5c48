import {create, ParamplateError, update} from '../../source/index.js';
import {makeFolder, readFiles, readText, snapshot, writeFiles} from '../helpers/folders.js';

export const projectFolder = process.cwd();

export const recordName = '.paramplate.json';

export const under = (folder, files) =>
	Object.fromEntries(Object.entries(files).map(([name, content]) => [`${folder}/${name}`, content]));

/** A text whose first and last line are far enough apart to merge. */
export const spread = (first, last = 'end') => `${first}\n2\n3\n4\n${last}\n`;

export const marked = (yours, template) => `<<<<<<< yours\n${yours}\n=======\n${template}\n>>>>>>> template\n`;

export const bytes = (...numbers) => Buffer.from([0, ...numbers]);

/** A workspace with the template `app`, and the package `pkg` once it is made. It becomes the current folder, so its test must be serial. */
export class Workspace {
	constructor(t, template, around = {}) {
		this.t = t;
		this.root = makeFolder(t, {'pnpm-workspace.yaml': '', ...under('templates/app', template), ...around});
		process.chdir(this.root);
		t.teardown(() => process.chdir(projectFolder));
	}

	static async made(t, template, options = {}, around = {}) {
		const workspace = new Workspace(t, template, around);
		await workspace.create(options);
		return workspace;
	}

	create = async (options = {}) => create({template: 'app', dest: 'pkg', ...options});

	write = files => writeFiles(this.root, files);

	changeTemplate = files => this.write(under('templates/app', files));

	edit = files => this.write(under('pkg', files));

	get record() {
		return readText(this.root, `pkg/${recordName}`);
	}

	files(folder = 'pkg') {
		const {[recordName]: _record, ...files} = readFiles(`${this.root}/${folder}`);
		return files;
	}

	/** Adds the codes of the warnings and the names in conflict to the report, whose changes it cuts down. */
	async update(options = {}) {
		const report = await update({folders: 'pkg', ...options});
		const conflicts = report.changes
			.filter(({action}) => action === 'conflict')
			.map(({path}) => path.replace(/^pkg\//, ''));
		const changes = report.changes.map(({path, action, diff}) => ({path, action, ...(diff !== undefined && {diff})}));
		return {
			...report,
			changes,
			detailedChanges: report.changes,
			conflicts,
			warnings: report.problems.map(({code}) => code),
		};
	}

	/** Gives the first error, having checked that nothing was touched. */
	async refused(options = {}) {
		const before = snapshot(this.root);
		const error = await this.t.throwsAsync(this.update(options), {instanceOf: ParamplateError});
		this.t.deepEqual(snapshot(this.root), before);
		return error.problems.find(({severity}) => severity === 'error');
	}

	/** Neither `--check` nor another update finds anything but these conflicts. */
	async isSettled(conflicts: string[] = [], options = {}) {
		const before = snapshot(this.root);
		for (const check of [true, false]) {
			const {changes} = await this.update({...options, check});
			this.t.deepEqual(
				changes,
				conflicts.map(name => ({path: `pkg/${name}`, action: 'conflict'})),
			);
		}

		this.t.deepEqual(snapshot(this.root), before);
	}
}

/** Scaffolds `base`, changes the template by `next` and the package by `user`, and updates. */
export async function history(
	t,
	{base, made, around, next = {}, user = {}, options, result, conflicts = [], warnings = []},
) {
	const workspace = await Workspace.made(t, base, made, around);
	workspace.changeTemplate(next);
	workspace.edit(user);
	const report = await workspace.update(options);
	t.deepEqual(
		workspace.files(),
		Object.fromEntries(Object.entries(result).map(([name, content]) => [name, String(content)])),
	);
	t.deepEqual({conflicts: report.conflicts, warnings: report.warnings}, {conflicts, warnings});
	await workspace.isSettled(conflicts);
}
