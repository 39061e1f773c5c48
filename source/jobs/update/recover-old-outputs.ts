import type {RecordEntry} from '../../record/record.js';
import type {RenderedPackage} from '../package/render-package.js';
import type {UpdateContext} from './update-context.js';

export function recoverOldOutputs(
	entry: RecordEntry,
	_rendered: RenderedPackage,
	_context: UpdateContext,
): RecordEntry {
	return entry;
}
