import fs from 'node:fs';
import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {isReservedName, lastPartOf, relativePath} from '../../core/paths.js';
import {inputError} from '../../core/problem.js';
import {tryReading} from '../../files/read.js';
import {realPath} from '../../files/real-path.js';
import {walk} from '../../files/walk.js';
import {Extension} from '../../generate/extension.js';
import {writeTree} from '../../jobs/write-tree.js';
import type {JobHost} from '../../jobs/job-host.js';
import type {PreviewOptions, Report} from '../../jobs/report.js';
import {JobRun} from '../../jobs/job-run.js';
import {delimitersOf} from '../../template/index.js';
import {renderAll} from '../files.js';
import {useAsParameters} from '../values.js';
import {skidScope, skidSettings} from './dialect.js';

export type SkidRequest = PreviewOptions & {
	readonly files: readonly string[];
	/** A template, or a folder of them. */
	readonly target: string;
	readonly recursive?: boolean;
	readonly prune?: boolean;
	readonly markStart?: string;
	readonly markEnd?: string;
};

const extension = new Extension('.skid');

/** Renders each `.skid` file beside itself. */
export async function skid(request: SkidRequest, host: JobHost): Promise<Report> {
	return JobRun.perform(host, async run => {
		const {problems, parameterFiles} = run;
		const delimiters = delimitersOf(request);
		const layers = await problems.attemptAll(request.files, async file => {
			const data = await parameterFiles.mapping(file, 'parameter file');
			const {store} = await useAsParameters(data, run);
			return store.root;
		});
		const {folder, templates} = await findTemplates(request, run);
		problems.throwIfErrors();

		const context = {settings: skidSettings(layers, delimiters), scope: skidScope(layers), problems};
		const tree = await renderAll(templates, file => extension.strip(relativePath(folder, file)), context, run);
		return {changes: await writeTree(tree, folder, request, run)};
	});
}

async function findTemplates(
	{target, recursive}: SkidRequest,
	{pacer}: JobRun,
): Promise<{folder: string; templates: string[]}> {
	if (tryReading(target, 'target', () => fs.statSync(target)).isDirectory()) {
		const folder = realPath(target);
		const isInReach = (name: string): boolean =>
			recursive === true || (extension.isTemplateName(name) && !name.includes('/'));
		const found = await walk(folder, name => !isInReach(name) || isReservedName(lastPartOf(name)), pacer);
		return {
			folder,
			templates: found
				.filter(({name, kind}) => kind !== 'folder' && extension.isTemplateName(name))
				.map(({file}) => file),
		};
	}

	const name = path.basename(target);
	if (!extension.isTemplateName(name)) {
		throw inputError({
			code: 'overwrites-input',
			message: 'This template would be its own output, because its name does not end in .skid.',
			hint: `Rename it to ${name}.skid.`,
			file: displayPath(target),
		});
	}

	const folder = realPath(path.dirname(target));
	return {folder, templates: [path.join(folder, name)]};
}
