import {fromPlain} from '../core/plain-data.js';
import type {SourceText} from '../core/place.js';
import {Problems} from '../core/problem.js';
import {Extension} from '../generate/extension.js';
import {renderedText} from '../generate/render-file.js';
import {Parameters, type ParameterRequest} from '../parameters/parameters.js';
import {asMapping, originNameOf} from '../parameters/parameter-files.js';
import {Engine} from '../template/index.js';
import {settingsOf, type RenderingRequest} from './templates/engine-settings.js';

export type TextRequest = RenderingRequest &
	Pick<ParameterRequest, 'expand' | 'useEnv' | 'secret'> & {
		/** Decides how values are escaped. */
		readonly outputName?: string;
	};

/** A template and data give text. Nothing is read or written. */
export function renderText(template: SourceText, data: object, request: TextRequest): string {
	const problems = new Problems();
	const settings = settingsOf(request);
	const values = asMapping(fromPlain(data, {file: originNameOf(data)}), originNameOf(data), 'data');
	const scope = Parameters.of(values, request, problems).finalize(settings.delimiters);
	const {text} = new Engine(settings, problems).renderText(template, scope, request.outputName);
	problems.throwIfErrors();
	return text;
}

/** The same for a template in a file, whose name says what it gives. */
export function renderTextFile(file: string, data: object, request: TextRequest): string {
	const outputName = request.outputName ?? new Extension().strip(file);
	return renderedText(file, template => renderText(template, data, {...request, outputName}));
}
