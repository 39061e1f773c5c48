import {recordName} from '../../core/change.js';
import {flatKey, levelsOf, valueAtExactPath} from '../../core/key-path.js';
import {ignoringProblems, type Problems} from '../../core/problem.js';
import {escapePattern} from '../../core/regexp.js';
import {isScalar, someValue, type Value} from '../../core/value.js';
import type {Template} from '../../generate/generate.js';
import {renderToText} from '../../generate/render-file.js';
import {sourcesOf} from '../../manifest/manifest.js';
import type {LikelyTypo} from '../../parameters/added-keys.js';
import type {Parameters} from '../../parameters/parameters.js';
import {setValueAt} from '../../parameters/set-value.js';
import {defaultDelimiters, type Scope} from '../../template/index.js';

type Rendering = {
	readonly parameters: Parameters;
	readonly scope: Scope;
	readonly template: Template;
	readonly problems: Problems;
};

/**
 * Renders, and then warns of each key that looks like a slip and that no template reads. With `db.hots` in prod.yaml,
 * production would silently get the base file's `db.host`.
 */
export async function warningOfUnreadKeys<Result>(
	rendering: Rendering,
	render: () => Promise<Result>,
): Promise<Result> {
	const {parameters, scope, template, problems} = rendering;
	const root = scope.value;
	const suspects = parameters.store.likelyTypos.flatMap(typo => {
		const value = valueAtExactPath(root, typo.path);
		return value && !isReportedElsewhere(value, template) ? [{...typo, value}] : [];
	});
	if (suspects.length === 0 || root.kind !== 'object') {
		return render();
	}

	// A loop, a query or `| json` reads a key without naming it, so only the render itself can tell.
	const read = new Set<Value>();
	for (const {path, value} of suspects) {
		setValueAt(
			root,
			path,
			noticingReads(value, () => read.add(value)),
		);
	}

	const result = await render();
	const unread = suspects.filter(({value}) => !read.has(value));
	const texts = unread.length > 0 ? textsWithTags(template, root) : [];
	for (const {path, meant, value} of unread.filter(typo => !isNamedIn(texts, typo))) {
		problems.warn({
			code: 'unread-key',
			message: `No template reads ${flatKey(path)}.`,
			hint: `Did you mean ${flatKey(meant)}?`,
			...value.origin,
		});
	}

	return result;
}

/** A manifest warns of a `--set` that it does not declare, and a recorded answer had its warning when it was given. */
function isReportedElsewhere({origin}: Value, {manifest}: Template): boolean {
	const isUndeclaredFlag = origin.file.startsWith('--set') && Boolean(manifest?.parameters.length);
	return isUndeclaredFlag || origin.file.endsWith(recordName);
}

/** The same value. Whatever uses a value first asks what kind it is. */
function noticingReads(value: Value, onRead: () => void): Value {
	return new Proxy(value, {
		get(target, property): unknown {
			if (property === 'kind') {
				onRead();
			}

			return Reflect.get(target, property);
		},
	});
}

/** A branch that this run did not take may still name the key. */
function isNamedIn(texts: readonly string[], {path}: LikelyTypo): boolean {
	const name = String(levelsOf(path).at(-1));
	const pattern = new RegExp(String.raw`(?<![\w-])${escapePattern(name)}(?![\w-])`);
	return texts.some(text => pattern.test(text));
}

/** All that may hold a tag: the manifest, the names and the templates, their partials, and values under `--expand`. */
function textsWithTags({manifest, files, extension, settings, bases = []}: Template, root: Value): string[] {
	const manifestTexts = sourcesOf(manifest).map(({text}) => text);
	const texts = new Set([...manifestTexts, ...files.map(({name}) => name)]);
	for (const {file} of files.filter(
		({name, kind}) => kind === 'file' && (files.length === 1 || extension.isTemplateName(name)),
	)) {
		texts.add(ignoringProblems(() => renderToText(file, source => source.text)) ?? '');
	}

	someValue(root, ({unexpanded}) => {
		texts.add(unexpanded && isScalar(unexpanded) ? unexpanded.text : '');
		return false;
	});

	// A base's files and partials keep the base's delimiters.
	const delimiters = [settings, ...bases.map(base => base.settings)].map(one => one.delimiters ?? defaultDelimiters);
	const openings = delimiters.map(([open]) => escapePattern(open)).join('|');

	// A Set also visits what is added to it meanwhile, so this reaches the partials of partials.
	const partialTag = new RegExp(String.raw`(?:${openings})~?\s*>\s*"?([\w./-]+)`, 'g');
	for (const text of texts) {
		for (const [, name = ''] of text.matchAll(partialTag)) {
			texts.add(ignoringProblems(() => settings.partials?.(name).text) ?? '');
		}
	}

	// Outside tags, `hosts:` is a key of the output, and says nothing about the parameters.
	const tagPatterns = delimiters.map(([open, close]) => `${escapePattern(open)}.*?${escapePattern(close)}`);
	const tag = new RegExp(tagPatterns.join('|'), 'g');
	return [...manifestTexts, ...[...texts].flatMap(text => text.match(tag) ?? [])];
}
