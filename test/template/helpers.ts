import {formatOf} from '../../source/formats/table.js';
import {SourceText} from '../../source/core/place.js';
import {Problems, inputError} from '../../source/core/problem.js';
import {readJson} from '../../source/formats/json/read.js';
import {loadStructuredRenderer, renderText, Scope} from '../../source/template/index.js';

const renderStructured = await loadStructuredRenderer();

/** Parameters from plain data or from JSON text. Those that `secrets` names are secret. */
export function scopeOf(data, secrets = []) {
	const root = readJson(typeof data === 'string' ? data : JSON.stringify(data), 'p.json');
	for (const name of secrets) {
		root.entries.set(name, {...root.entries.get(name), secret: true});
	}

	return new Scope(root, () => undefined);
}

/** Renders a template into a file named `as`. `problems` has a line for each, such as `error missing-value t:1:4 …`. */
export function render(template, data = {}, {as = 'a.txt', structured = false, partials, secrets, ...settings} = {}) {
	const problems = new Problems();
	const source = new SourceText('t', template);
	const context = {
		settings: {...settings, partials: partials && (name => loadPartial(partials, name))},
		scope: scopeOf(data, secrets),
		problems,
	};
	const rendered = problems.attempt(() =>
		structured ? renderStructured(source, context, formatOf(as)) : renderText(source, context, as),
	);
	return {...rendered, details: problems.all, problems: problems.all.map(problem => summarize(problem))};
}

function loadPartial(partials, name) {
	if (!Object.hasOwn(partials, name)) {
		throw inputError({code: 'missing-partial', message: `There is no partial named ${name}.`});
	}

	return new SourceText(name, partials[name]);
}

function summarize({severity, code, file, line, column, message, hint = ''}) {
	return `${severity} ${code} ${file}:${line}:${column} ${message} ${hint}`.trim();
}
