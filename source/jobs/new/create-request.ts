import {usageError} from '../../core/problem.js';
import type {ParameterRequest} from '../../parameters/parameters.js';
import {keepsRecord} from '../package/render-package.js';
import type {PreviewOptions} from '../report.js';
import type {LoadedTemplate} from '../templates/load-template.js';

/** The arguments and flags of `new`. */
export type CreateRequest = ParameterRequest &
	PreviewOptions & {
		/** Without it, the user is asked to choose one. */
		readonly template?: string;
		/** The package's folder. It wins over the manifest's `dest`. */
		readonly dest?: string;
		/** Replaces files that are there already and differ. */
		readonly force?: boolean;
		/** Writes only the record, for a package that exists. */
		readonly adopt?: boolean;
		readonly trust?: boolean;
		/** The workspace's config, if it is not the one at its root. */
		readonly config?: string;
		/** False skips the manifest's hooks. */
		readonly hooks?: boolean;
	};

/** Refuses a request that this template cannot serve, before any question is asked. */
export function checkCreateRequest({dest, adopt}: CreateRequest, template: LoadedTemplate): void {
	if (dest === '') {
		throw usageError('The folder for the package is empty text.', 'Write . for the current folder.');
	}

	if (dest === undefined && !template.manifest?.dest) {
		throw usageError(
			'This template does not say where a package goes, so a folder is needed.',
			'Name the folder after the template: paramplate new TEMPLATE DEST',
		);
	}

	if (adopt && !keepsRecord(template)) {
		throw usageError('--adopt writes a record, but this template has record: false.');
	}
}
