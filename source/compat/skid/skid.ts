import fs from 'node:fs';
import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {isReservedName, lastPartOf, relativePath} from '../../core/paths.js';
import {refusal} from '../../core/problem.js';
import {reading} from '../../files/read.js';
import {realPath} from '../../files/real-path.js';
import {walk} from '../../files/walk.js';
import {Extension} from '../../generate/extension.js';
import {deliver} from '../../jobs/deliver.js';
import type {Host} from '../../jobs/host.js';
import type {PreviewOptions, Report} from '../../jobs/report.js';
import {Run} from '../../jobs/run.js';
import {Engine} from '../../template/engine.js';
import {marksOf} from '../../template/syntax/marks.js';
import {renderAll} from '../files.js';
import {adopt} from '../values.js';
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
export async function skid(request: SkidRequest, host: Host): Promise<Report> {
	return Run.perform(host, async run => {
		const {problems, sources} = run;
		const marks = marksOf(request);
		const layers = await problems.attemptAll(
			request.files,
			async file => (await adopt(await sources.mapping(file, 'parameter file'), run)).store.root,
		);
		const {folder, templates} = await findTemplates(request, run);
		problems.throwIfErrors();

		const rendering = {engine: new Engine(skidSettings(layers, marks), problems), scope: skidScope(layers), problems};
		const tree = await renderAll(templates, file => extension.strip(relativePath(folder, file)), rendering, run);
		return {changes: await deliver(tree, folder, request, run)};
	});
}

async function findTemplates(
	{target, recursive}: SkidRequest,
	{pacer}: Run,
): Promise<{folder: string; templates: string[]}> {
	if (reading(target, 'target', () => fs.statSync(target)).isDirectory()) {
		const folder = realPath(target);
		const isInReach = (name: string): boolean => recursive === true || (extension.marks(name) && !name.includes('/'));
		const found = await walk(folder, name => !isInReach(name) || isReservedName(lastPartOf(name)), pacer);
		return {
			folder,
			templates: found.filter(({name, kind}) => kind !== 'folder' && extension.marks(name)).map(({file}) => file),
		};
	}

	const name = path.basename(target);
	if (!extension.marks(name)) {
		throw refusal({
			code: 'overwrites-input',
			message: 'This template would be its own output, because its name does not end in .skid.',
			hint: `Rename it to ${name}.skid.`,
			file: displayPath(target),
		});
	}

	const folder = realPath(path.dirname(target));
	return {folder, templates: [path.join(folder, name)]};
}
