import type {SourceText} from '../core/place.js';
import {fromPlain} from '../core/plain-data.js';
import {Problems} from '../core/problem.js';
import {renderFragment} from '../generate/check-output.js';
import {Extension} from '../generate/extension.js';
import {renderToText} from '../generate/render-file.js';
import {asMapping, originNameOf} from '../parameters/parameter-files.js';
import {Parameters, type ParameterRequest} from '../parameters/parameters.js';
import {engineSettingsFor, type RenderOptions} from './templates/engine-settings.js';

export type TextRequest = RenderOptions &
	Pick<ParameterRequest, 'expand' | 'useEnv' | 'secret'> & {
		/** The name of the file that the text is for. Its format decides how values are escaped. */
		readonly outputName?: string;
		readonly strict?: boolean;
	};

/** Renders one template with data that the caller has at hand, and gives the text. Nothing is written. */
export function renderText(template: SourceText, data: object, request: TextRequest): string {
	const problems = new Problems({isStrict: request.strict});
	const settings = engineSettingsFor(request);
	const originName = originNameOf(data);
	const values = asMapping(fromPlain(data, {file: originName}), originName, 'data');
	const scope = Parameters.of(values, request, problems).finalize(settings.delimiters);
	const text = renderFragment({template, context: {settings, scope, problems}, name: request.outputName ?? ''});
	problems.throwIfErrors();
	return text;
}

/** Like `renderText`, for a template in a file. Its name without `.pp` is the default `outputName`. */
export function renderTextFile(file: string, data: object, request: TextRequest): string {
	const outputName = request.outputName ?? new Extension().strip(file);
	return renderToText(file, template => renderText(template, data, {...request, outputName}));
}
