import {
	childrenOf,
	isEmpty,
	isSameValue,
	isScalar,
	stringValue,
	type List,
	type Mapping,
	type Value,
} from '../../../core/value.js';
import {listEdits, objectEdits, type Located, type MemberEdit} from '../member-edits.js';
import type {Member, OutlineNode} from '../outline.js';
import {editBlock} from './edit-block.js';
import {editFlow, fillEmptyFlow} from './edit-flow.js';
import type {EditedText} from './edited-text.js';
import {printFlow} from './print-flow.js';
import {replaceValue, type NodeInContext} from './replace-value.js';

type Collection = List | Mapping;

/**
 * Walks one document's outline beside its old and its new value, and splices the text where the two differ.
 * It goes as deep as it can, so that little is written anew: a changed scalar is replaced, and a changed collection has
 * its members edited, added and removed one by one.
 */
export class DocumentEditor {
	readonly #edited: EditedText;
	readonly #mayHaveAnchors: boolean;
	/** What each YAML anchor passed so far stands for after the edit. */
	readonly #anchors = new Map<string, Value>();

	constructor(edited: EditedText, mayHaveAnchors: boolean) {
		this.#edited = edited;
		this.#mayHaveAnchors = mayHaveAnchors;
	}

	edit(context: NodeInContext, oldValue: Value, newValue: Value): void {
		const {node} = context;
		// An alias follows its anchor's edit. It stays if that gives the new value, and is written out if not.
		const valueIfUntouched = node.style === 'alias' ? this.#resolveAlias(node) : oldValue;
		const isUnchanged = isSameValue(valueIfUntouched, newValue);
		// With anchors about, even an unchanged collection must be walked, for the anchors and aliases inside it.
		if (isUnchanged && !this.#mayHaveAnchors) {
			return;
		}

		const areCollectionsOfOneKind = !isScalar(oldValue) && !isScalar(newValue) && oldValue.kind === newValue.kind;
		if (areCollectionsOfOneKind && this.#canEditMembers(node, newValue)) {
			this.#editMembers(node, oldValue, newValue);
		} else if (!isUnchanged) {
			replaceValue(this.#edited, context, newValue);
		}

		if (node.anchor !== undefined) {
			this.#anchors.set(node.anchor, newValue);
		}
	}

	/** A collection that was empty or ends up so is better written anew, unless that would lose comments inside it. */
	#canEditMembers(node: OutlineNode, newValue: Collection): boolean {
		if (!node.members) {
			return false;
		}

		const isEmptyBeforeOrAfter = node.members.length === 0 || isEmpty(newValue);
		return !isEmptyBeforeOrAfter || (node.style === 'flow' && this.#holdsComments(node));
	}

	#editMembers(node: OutlineNode, oldValue: Collection, newValue: Collection): void {
		const members = node.members ?? [];
		const isFlow = node.style === 'flow';
		const edits = this.#memberEdits(members, oldValue, newValue);
		for (const edit of edits) {
			this.#editKeptMember(edit, isFlow);
		}

		const addsOrRemoves = edits.some(({before, after}) => !before || !after);
		if (!addsOrRemoves) {
			return;
		}

		if (members.length === 0) {
			const additions = edits.flatMap(({after}) => after ?? []);
			fillEmptyFlow(this.#edited, node, additions);
		} else if (isFlow) {
			editFlow(this.#edited, node, edits);
		} else {
			editBlock(this.#edited, node, edits);
		}
	}

	#editKeptMember({before, after}: MemberEdit<Member>, isInFlow: boolean): void {
		if (!before || !after || this.#isMergeKey(before.location)) {
			return;
		}

		const {text, layout, splices} = this.#edited;
		const member = before.location;
		const {key} = member;
		if (key && after.key !== undefined && after.key !== key.name) {
			const newKey = printFlow(stringValue(after.key, after.value.origin), layout, {quote: text[key.start]});
			splices.replace(key.start, key.end, newKey);
		}

		this.edit({node: member.value, owner: member, isInFlow}, before.value, after.value);
	}

	#memberEdits(members: readonly Member[], oldValue: Collection, newValue: Collection): Array<MemberEdit<Member>> {
		const oldChildren = new Map(childrenOf(oldValue));
		const oldMembers = members.flatMap((member, index) => {
			const key = member.key?.name;
			const value = this.#isMergeKey(member) ? undefined : oldChildren.get(key ?? index);
			return value ? [{key, value, location: member}] : [];
		});
		if (newValue.kind === 'list') {
			return listEdits(oldMembers, newValue.items, this.#edited.budget);
		}

		const mergeKey = members.find(member => this.#isMergeKey(member));
		if (mergeKey) {
			return this.#editsWithMergeKey({value: oldValue, location: mergeKey}, oldMembers, newValue);
		}

		return objectEdits(oldMembers, newValue.entries);
	}

	/**
	 * The edits for an object that inherits keys through YAML's `<<: *defaults`. That stays if every key that it brings
	 * is still wanted, and those whose value should differ are overridden. Otherwise it goes, and all keys are written
	 * out.
	 */
	#editsWithMergeKey(
		mergeKey: Located<Member>,
		oldMembers: Array<Located<Member>>,
		newValue: Mapping,
	): Array<MemberEdit<Member>> {
		const inherited = this.#inheritedEntries(mergeKey.location.value);
		const keepsMergeKey = inherited !== undefined && [...inherited.keys()].every(key => newValue.entries.has(key));
		const writtenKeys = new Set(oldMembers.map(({key}) => key));
		const entriesToWrite = [...newValue.entries].filter(([key, value]) => {
			const isInherited = keepsMergeKey && isSameValue(inherited.get(key), value);
			return writtenKeys.has(key) || !isInherited;
		});

		const edits = objectEdits(oldMembers, new Map(entriesToWrite));
		const lastAbove = edits.findLastIndex(({before}) => before && before.location.start < mergeKey.location.start);
		return edits.toSpliced(lastAbove + 1, 0, {before: mergeKey, after: keepsMergeKey ? mergeKey : undefined});
	}

	/** What a merge key brings, or `undefined` unless its value is an alias of an object, or a list of such aliases. */
	#inheritedEntries(node: OutlineNode): Map<string, Value> | undefined {
		const members = node.members ?? [];
		const isList = members[0] !== undefined && !members[0].key;
		const aliases = isList ? members.map(({value}) => value) : [node];

		const inherited = new Map<string, Value>();
		// Of several objects with one key, the first wins, so it is entered last.
		for (const alias of aliases.toReversed()) {
			const source = this.#resolveAlias(alias);
			if (source?.kind !== 'object') {
				return undefined;
			}

			for (const [key, value] of source.entries) {
				inherited.set(key, value);
			}
		}

		return inherited;
	}

	#resolveAlias(node: OutlineNode): Value | undefined {
		if (node.style !== 'alias') {
			return undefined;
		}

		const anchorName = this.#edited.text.slice(node.start + '*'.length, node.end);
		return this.#anchors.get(anchorName);
	}

	/** In quotes, `"<<"` is an ordinary key. */
	#isMergeKey({key}: Member): boolean {
		return key?.name === '<<' && this.#edited.text[key.start] === '<';
	}

	/** Whether anything but blanks and commas stands between the brackets and members of a flow collection. */
	#holdsComments({start, end, members = []}: OutlineNode): boolean {
		const gapStarts = [start + 1, ...members.map(({value}) => value.end)];
		return gapStarts.some((gapStart, index) => {
			const gapEnd = members[index]?.start ?? end - 1;
			return /[^\s,]/.test(this.#edited.text.slice(gapStart, gapEnd));
		});
	}
}
