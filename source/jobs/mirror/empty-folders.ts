import {parentOf} from '../../core/paths.js';
import type {TemplateFile} from '../../generate/template-folder.js';

/** Leaves out each folder that `isOptional` accepts, unless it holds something that is kept. */
export function withoutEmptyFolders(
	files: readonly TemplateFile[],
	isOptional: (folder: TemplateFile) => boolean,
): readonly TemplateFile[] {
	const required = files.filter(file => file.kind !== 'folder' || !isOptional(file));
	if (required.length === files.length) {
		return files;
	}

	const keptNames = new Set<string>();
	for (const file of required) {
		for (let {name} = file; name !== ''; name = parentOf(name)) {
			keptNames.add(name);
		}
	}

	return files.filter(({name}) => keptNames.has(name));
}
