import {joinName} from '../../core/paths.js';
import {Problems} from '../../core/problem.js';
import {findPackages} from '../package/find-packages.js';
import type {SelectedEntry} from '../package/select-entries.js';
import {appliedEditsOf, type AppliedEdit} from '../package/drift/applied-edits.js';
import {renderEntry, type RenderEntryOptions} from '../package/render-entry.js';

/** The edits that packages have made to each other's files. The records are read once, and only if that is asked. */
export class WorkspaceEdits {
	readonly #options: RenderEntryOptions;
	readonly #entriesByRoot = new Map<string, Promise<SelectedEntry[]>>();

	constructor(options: RenderEntryOptions) {
		this.#options = options;
	}

	/** The edits of the other packages that have written to one of these files, also of those outside this run. */
	async ofOthers({folder, root}: SelectedEntry, files: readonly string[]): Promise<AppliedEdit[]> {
		const entries = this.#entriesByRoot.get(root) ?? this.#readEntries(root);
		this.#entriesByRoot.set(root, entries);
		const writers = (await entries).filter(other => other.folder !== folder && hasWrittenTo(other, files));
		// A template that fails is reported by its own update.
		const edits = await Problems.ignored().attemptAll(writers, async other =>
			appliedEditsOf(await renderEntry(other, this.#options), other),
		);
		return edits.flat();
	}

	async #readEntries(root: string): Promise<SelectedEntry[]> {
		const quietRun = this.#options.run.reportingTo(new Problems());
		const packages = await findPackages({folders: [root], skipsBroken: true}, root, quietRun);
		return packages.flatMap(({selectedEntries}) => selectedEntries);
	}
}

function hasWrittenTo({entry, root}: SelectedEntry, files: readonly string[]): boolean {
	const details = [...(entry.editDetails?.values() ?? [])];
	return details.some(({file}) => file !== undefined && files.includes(joinName(root, file)));
}
