import {flatKey} from '../../core/key-path.js';
import {compareNames} from '../../core/paths.js';
import {toPlain} from '../../core/plain-data.js';
import type {Drift} from '../../plan/drift/compare-file.js';
import type {KeyDifference} from '../../plan/drift/differing-keys.js';
import {findDifferences, fullBudget} from '../../text/diff.js';

/** One change that a package has made to a generated file. It holds none of the file's text, and so no secret. */
export type Difference = {
	readonly file: string;
	readonly action: 'added' | 'changed' | 'removed';
	/** A flat key, or a line of the generated file. Without it, the change is to the file as a whole. */
	readonly place?: string;
};

/** A change that most packages of a template have made alike. */
export type SharedDifference = Difference & {
	readonly template: string;
	readonly count: number;
	/** How many packages follow the template. */
	readonly total: number;
};

/** Two packages have made the same change if `content` is the same. It is never shown. */
type Change = Difference & {readonly content: string};

type TemplateTally = {total: number; readonly changes: Map<string, {difference: Difference; count: number}>};

/** Counts how many packages of each template have made each change. */
export class DifferenceTally {
	readonly #byTemplate = new Map<string, TemplateTally>();

	/** The changes that more than half of a template's packages share, and at least two. The commonest come first. */
	get shared(): SharedDifference[] {
		const all = [...this.#byTemplate].flatMap(([template, {total, changes}]) =>
			Array.from(changes.values(), ({difference, count}) => ({...difference, template, count, total})),
		);
		return all
			.filter(({count, total}) => count >= 2 && count > total / 2)
			.sort((left, right) => compareNames(left.template, right.template) || right.count - left.count);
	}

	addPackage(template: string, driftByFile: ReadonlyMap<string, Drift>): void {
		const tally: TemplateTally = this.#byTemplate.get(template) ?? {total: 0, changes: new Map()};
		this.#byTemplate.set(template, tally);
		tally.total += 1;

		// A package that has made one change in two places counts once.
		const changes = [...driftByFile].flatMap(([file, drift]) => changesIn(file, drift));
		const byId = new Map(changes.map(({content, ...difference}) => [`${difference.file}\0${content}`, difference]));
		for (const [id, difference] of byId) {
			const counted = tally.changes.get(id) ?? {difference, count: 0};
			counted.count += 1;
			tally.changes.set(id, counted);
		}
	}
}

function changesIn(file: string, {state, keys = [], texts}: Drift): Change[] {
	if (state === 'missing') {
		return [{file, action: 'removed', content: ''}];
	}

	return texts ? changedLines(file, texts.generated, texts.user) : keys.map(key => changedKey(file, key));
}

function changedKey(file: string, {path, generated, user}: KeyDifference): Change {
	const place = flatKey(path);
	const content = JSON.stringify([place, user ? [toPlain(user)] : []]);
	return {file, place, content, action: actionOf(generated !== undefined, user !== undefined)};
}

function changedLines(file: string, generatedText: string, userText: string): Change[] {
	const generated = generatedText.split('\n');
	const user = userText.split('\n');
	return findDifferences(generated, user, fullBudget()).flatMap(({start, end, from, to}) => {
		const sides = [generated.slice(start, end), user.slice(from, to)];
		const isBlank = sides.flat().every(line => line.trim() === '');
		const action = actionOf(end > start, to > from);
		return isBlank ? [] : [{file, place: `line ${start + 1}`, content: JSON.stringify(sides), action}];
	});
}

function actionOf(isGenerated: boolean, isInPackage: boolean): Difference['action'] {
	if (!isGenerated) {
		return 'added';
	}

	return isInPackage ? 'changed' : 'removed';
}
