import type {SourceText} from '../../core/place.js';
import {Problems} from '../../core/problem.js';
import type {Value} from '../../core/value.js';
import {renderedText} from '../../generate/render-file.js';
import {Engine} from '../../template/index.js';
import {bareScope} from '../values.js';
import {templateFileSettings} from './dialect.js';

export function renderText(template: SourceText, values: Value): string {
	const problems = new Problems();
	const {text} = new Engine(templateFileSettings, problems).renderText(template, bareScope(values));
	problems.throwIfErrors();
	return text;
}

export function renderTextFile(file: string, values: Value): string {
	return renderedText(file, template => renderText(template, values));
}
