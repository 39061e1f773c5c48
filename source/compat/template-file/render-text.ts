import type {SourceText} from '../../core/place.js';
import {Problems} from '../../core/problem.js';
import type {Value} from '../../core/value.js';
import {renderToText} from '../../generate/render-file.js';
import {renderText} from '../../template/index.js';
import {bareScope} from '../values.js';
import {templateFileSettings} from './dialect.js';

/** Renders a text in the language of `template-file`, and throws if anything is wrong with it. */
export function renderWithValues(template: SourceText, values: Value): string {
	const problems = new Problems();
	const {text} = renderText(template, {settings: templateFileSettings(), scope: bareScope(values), problems});
	problems.throwIfErrors();
	return text;
}

export function renderFileWithValues(file: string, values: Value): string {
	return renderToText(file, template => renderWithValues(template, values));
}
