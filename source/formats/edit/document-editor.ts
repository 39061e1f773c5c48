import {
	childrenOf,
	isEmpty,
	isSameValue,
	isScalar,
	stringValue,
	type List,
	type Mapping,
	type Value,
} from '../../core/value.js';
import type {EditedText} from './draft.js';
import {editBlock} from './edit-block.js';
import {editFlow, fillAfterComments} from './edit-flow.js';
import type {Member, Node} from './outline.js';
import {printFlow} from './print-flow.js';
import {replaceValue, type Slot} from './replace-value.js';
import {listSteps, objectSteps, type MemberEdit, type Written} from './steps.js';

/** Walks one document beside its revised value, and splices the text where they part. */
export class DocumentEditor {
	readonly #draft: EditedText;
	/** What each anchor passed so far stands for after the edit. An alias that would now say something else is written out. */
	readonly #anchors = new Map<string, Value>();
	readonly #mayHaveAnchors: boolean;

	constructor(draft: EditedText, mayHaveAnchors: boolean) {
		this.#draft = draft;
		this.#mayHaveAnchors = mayHaveAnchors;
	}

	edit(slot: Slot, old: Value, next: Value): void {
		const {node} = slot;
		const current = node.style === 'alias' ? this.#resolve(node) : old;
		const isSame = isSameValue(current, next);
		if (isSame && !this.#mayHaveAnchors) {
			return;
		}

		const isEdited =
			node.members && !isScalar(old) && !isScalar(next) && old.kind === next.kind && this.#editMembers(node, old, next);
		if (!isEdited && !isSame) {
			replaceValue(this.#draft, slot, next);
		}

		if (node.anchor !== undefined) {
			this.#anchors.set(node.anchor, next);
		}
	}

	/** False if the collection is better written anew, as when it was empty or ends up so. */
	#editMembers(node: Node, old: List | Mapping, next: List | Mapping): boolean {
		const members = node.members ?? [];
		const isFlow = node.style === 'flow';
		if ((members.length === 0 || isEmpty(next)) && !(isFlow && this.#holdsComments(node))) {
			return false;
		}

		const steps = this.#stepsOf(members, old, next);
		for (const step of steps) {
			this.#editMember(step, isFlow);
		}

		if (steps.every(step => step.old && step.next)) {
			return true;
		}

		if (members.length === 0) {
			fillAfterComments(
				this.#draft,
				node,
				steps.flatMap(step => step.next ?? []),
			);
		} else {
			(isFlow ? editFlow : editBlock)(this.#draft, node, steps);
		}

		return true;
	}

	#editMember({old, next}: MemberEdit<Member>, isInFlow: boolean): void {
		if (!old || !next || this.#isMerge(old.part)) {
			return;
		}

		const {text, layout, splices} = this.#draft;
		const {key, value: node} = old.part;
		if (key && next.key !== undefined && next.key !== key.name) {
			splices.replace(
				key.start,
				key.end,
				printFlow(stringValue(next.key, next.value.origin), layout, {quote: text[key.start]}),
			);
		}

		this.edit({node, owner: old.part, isInFlow}, old.value, next.value);
	}

	#stepsOf(members: readonly Member[], old: List | Mapping, next: List | Mapping): Array<MemberEdit<Member>> {
		const children = new Map(childrenOf(old));
		const olds = members.flatMap((part, index) => {
			const value = this.#isMerge(part) ? undefined : children.get(part.key?.name ?? index);
			return value ? [{part, key: part.key?.name, value}] : [];
		});
		if (next.kind === 'list') {
			return listSteps(olds, next.items, this.#draft.budget);
		}

		const merge = members.find(member => this.#isMerge(member));
		return merge ? this.#stepsWithMerge({part: merge, value: old}, olds, next) : objectSteps(olds, next.entries);
	}

	/** A `<<` stays if every key that it brings is still wanted. Those that should differ are then overridden. */
	#stepsWithMerge(merge: Written<Member>, olds: Array<Written<Member>>, next: Mapping): Array<MemberEdit<Member>> {
		const node = merge.part.value;
		const written = new Set(olds.map(({key}) => key));
		const isListed = node.members?.[0] !== undefined && !node.members[0].key;
		const sources = (isListed ? (node.members?.map(({value}) => value) ?? []) : [node]).map(source =>
			this.#resolve(source),
		);
		const inherited = new Map(
			sources.toReversed().flatMap(source => (source?.kind === 'object' ? [...source.entries] : [])),
		);
		const stays =
			sources.every(source => source?.kind === 'object') && [...inherited.keys()].every(key => next.entries.has(key));
		const entries = [...next.entries].filter(
			([key, value]) => !stays || written.has(key) || !isSameValue(inherited.get(key), value),
		);
		const steps = objectSteps(olds, new Map(entries));
		const above = steps.findLastIndex(({old}) => old && old.part.start < merge.part.start);
		return steps.toSpliced(above + 1, 0, {old: merge, next: stays ? merge : undefined});
	}

	#resolve(node: Node): Value | undefined {
		return node.style === 'alias' ? this.#anchors.get(this.#draft.text.slice(node.start + 1, node.end)) : undefined;
	}

	#isMerge({key}: Member): boolean {
		return key?.name === '<<' && this.#draft.text[key.start] === '<';
	}

	/** Whether comments stand between the brackets and the members. */
	#holdsComments({start, end, members = []}: Node): boolean {
		const starts = [start + 1, ...members.map(({value}) => value.end)];
		return starts.some((from, index) => /[^\s,]/.test(this.#draft.text.slice(from, members[index]?.start ?? end - 1)));
	}
}
