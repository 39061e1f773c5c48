import {liveData} from './compat/live-data.js';
import {filesMatching} from './compat/template-file/glob.js';
import {renderWithValues, renderFileWithValues} from './compat/template-file/render-text.js';
import {SourceText} from './core/place.js';
import {checkData, checkFunction, checkText} from './library/check-arguments.js';

/** What a tag may name. A function is called at each use, with no arguments. */
export type DataValue = string | number | boolean | null | undefined | Data | readonly DataValue[] | (() => DataValue);

/** The values for a template's tags. */
export interface Data {
	[key: string | number | symbol]: DataValue;
}

/**
 * Renders a template in the language of the `template-file` package.
 * A missing value prints nothing, and nothing is escaped.
 *
 * @throws {ParamplateError} If a section is not closed, or a function in the data fails.
 *
 * @example
 * ```
 * render('{{#zones}}- {{ this }}{{/zones}}', {zones: ['eu', 'us']});
 * //=> '- eu\n- us'
 * ```
 */
export function render(template: string, data: Data): string {
	const source = new SourceText('template', checkText(template, 'The template'));
	return renderWithValues(source, liveData(checkData(data)));
}

/** Reads a template and renders it. Nothing is written. */
export async function renderFile(filepath: string, data: Data): Promise<string> {
	return renderFileWithValues(checkText(filepath, 'The file'), liveData(checkData(data)));
}

/**
 * Renders each file that the glob matches, in the order of their names, and hands its name and its text to the
 * callback.
 * Nothing is written.
 */
export async function renderGlob(
	sourceGlob: string,
	data: Data,
	onFileCallback: (filename: string, contents: string) => void,
): Promise<void> {
	const values = liveData(checkData(data));
	checkFunction(onFileCallback, 'The callback');
	for (const file of await filesMatching(checkText(sourceGlob, 'The glob'))) {
		onFileCallback(file, renderFileWithValues(file, values));
	}
}

/**
 * Renders each file that the glob matches into `destination`, under its own name and without its folders.
 * All are written, or none is.
 *
 * @throws {ParamplateError} If two files have one name, an output would replace its template, or a write fails.
 */
export async function renderToFolder(sourceGlob: string, destination: string, data: Data): Promise<void> {
	const {renderGlobInto} = await import('./compat/template-file/template-file.js');
	await renderGlobInto(
		checkText(sourceGlob, 'The glob'),
		checkText(destination, 'The destination'),
		liveData(checkData(data)),
	);
}
