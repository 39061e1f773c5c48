import fs from 'node:fs';
import path from 'node:path';
import {displayPath} from '../../core/display-path.js';
import {childOf} from '../../core/key-path.js';
import {isInside, staysInside} from '../../core/paths.js';
import {isScalar, type Scalar} from '../../core/value.js';
import {realPath, statOf} from '../../files/real-path.js';
import {badManifest, readManifestDocument, type ManifestDocument} from '../../manifest/document.js';
import {foldersUpFrom, workspaceRootOf} from '../../workspace/root.js';

/** Where the bases of a template may be. */
export type Boundary = {
	readonly kind: 'workspace' | 'repository';
	/** A real path. */
	readonly folder: string;
	/** Called with each base's path before anything in it is read. */
	readonly prepare?: (base: string) => Promise<void>;
};

/** The folder of a template or of one of its bases, as a real path, and the manifest in it. */
export type FoundLayer = {readonly folder: string; readonly document: ManifestDocument | undefined};

/** A template's bases and theirs, each once and before all that extend it, and last the template itself. */
export async function findLayers(template: FoundLayer, boundary: Boundary): Promise<FoundLayer[]> {
	const layers: FoundLayer[] = [];

	async function visit(layer: FoundLayer, extenders: readonly string[]): Promise<void> {
		const chain = [...extenders, layer.folder];
		for (const written of basesIn(layer.document)) {
			const folder = await openBase(written, layer.folder, boundary);
			if (chain.includes(folder)) {
				const cycle = [...chain.slice(chain.indexOf(folder)), folder].map(link => displayPath(link));
				throw badManifest(written, `A template cannot extend itself, but this makes a cycle: ${cycle.join(' → ')}.`);
			}

			if (!layers.some(known => known.folder === folder)) {
				await visit({folder, document: await readManifestDocument(folder)}, chain);
			}
		}

		layers.push(layer);
	}

	await visit(template, []);
	return layers;
}

/** The boundary of a template that is a folder on this machine. `root` is that of the user's workspace. */
export function workspaceBoundary(folder: string, root: string): Boundary {
	if (isInside(folder, root) && folder !== root) {
		return {kind: 'workspace', folder: root};
	}

	// A linked package, or a checkout elsewhere, has a top of its own. Failing that, a template may extend its siblings.
	const parent = path.dirname(folder);
	const ownRoot = workspaceRootOf(folder, [folder], parent);
	const ownPackage = foldersUpFrom(parent).find(above => fs.existsSync(path.join(above, 'package.json')));
	const isInWorkspace = ownRoot !== parent;
	return {kind: 'workspace', folder: isInWorkspace ? ownRoot : (ownPackage ?? parent)};
}

/** What is not a path is reported when the manifest is checked. */
function basesIn(document: ManifestDocument | undefined): Scalar[] {
	const written = document && childOf(document.value, 'extends');
	const items = written?.kind === 'list' ? written.items : [written];
	return items.flatMap(item => (item && isScalar(item) && item.kind === 'string' ? [item] : []));
}

async function openBase(written: Scalar, from: string, boundary: Boundary): Promise<string> {
	const named = path.resolve(from, written.text);
	if (staysInside(named, boundary.folder)) {
		await boundary.prepare?.(named);
	}

	const folder = realPath(named);
	if (![named, folder].every(file => staysInside(file, boundary.folder))) {
		throw badManifest(written, `The base ${written.text} is outside the template's ${boundary.kind}.`);
	}

	if (!statOf(folder)?.isDirectory()) {
		const hint = "A base is a folder, and its path starts at this template's: ../_base.";
		throw badManifest(written, `There is no base ${written.text}.`, hint);
	}

	return folder;
}
