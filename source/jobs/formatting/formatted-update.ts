// A record keeps the output unformatted, so that it tells without a formatter which files have news, and holds good
// when the formatter or its config changes. For the files that have news, all three versions are formatted here.
import type {Entry} from '../../core/change.js';
import type {Output} from '../../core/output.js';
import {joinName} from '../../core/paths.js';
import type {Baseline, FileSnapshot} from '../../core/snapshot.js';
import type {Matcher} from '../../files/globs.js';
import type {Destination} from '../../plan/destination.js';
import {isFrozen} from '../../plan/update/decide-outcome.js';
import {
	hasSameContent,
	holdsPrivate,
	isSameSnapshot,
	snapshotOf,
	snapshotToRecord,
} from '../../plan/update/snapshots.js';
import {withLf} from '../../text/lines.js';
import {findChangedOutputs, type ChangedOutput, type RecordedFiles} from './changed-outputs.js';
import {formattableText, withText} from './entry-text.js';
import {formatOutput, isPrivateOutput} from './format-tree.js';
import type {WorkspaceFormatter} from './workspace-formatter.js';

/** What an update of one package starts from. */
export type UpdateInputs<Old extends Baseline> = {readonly baseline: Old; readonly tree: readonly Output[]};

export type FormattedUpdateOptions = {
	readonly formatter: WorkspaceFormatter | undefined;
	readonly destination: Destination;
	readonly isReset: Matcher;
	/** Under `--check`, a template that was only reformatted does not make the record stale. */
	readonly isCheck: boolean;
};

type Snapshots = Baseline['snapshots'];

/** Calls `planUpdate` with formatted inputs, and gives its result with unformatted snapshots again. */
export async function planFormattedUpdate<Old extends RecordedFiles, New extends Baseline>(
	{baseline, tree}: UpdateInputs<Old>,
	{formatter, ...options}: FormattedUpdateOptions,
	planUpdate: (inputs: UpdateInputs<Old>) => New,
): Promise<New> {
	if (!formatter) {
		return planUpdate({baseline, tree});
	}

	const versions = new FormattedVersions(baseline, {formatter, ...options});
	for (const changed of findChangedOutputs(baseline, tree, options.isReset)) {
		await versions.add(changed);
	}

	// A file that holds a secret may have no news, and still get an edit later in the run.
	for (const {name} of tree.filter(output => isPrivateOutput(output))) {
		formatter.exempt(joinName(options.destination.root, name));
	}

	const updated = planUpdate({
		baseline: {...baseline, snapshots: versions.oldOutputs},
		tree: tree.map(output => versions.newOutputs.get(output.name) ?? output),
	});
	versions.restoreUntouchedFiles();
	return {...updated, snapshots: versions.unformatted(updated.snapshots)};
}

type VersionOptions = FormattedUpdateOptions & {readonly formatter: WorkspaceFormatter};

class FormattedVersions {
	/** All of them, by their old names. */
	readonly oldOutputs: Map<string, FileSnapshot>;
	/** Only those that have news. */
	readonly newOutputs = new Map<string, Output>();
	readonly #baseline: Baseline;
	readonly #options: VersionOptions;
	/** The unformatted snapshot to record for each file that has news. */
	readonly #toRecord = new Map<string, FileSnapshot>();
	readonly #userFiles: Array<{name: string; original: Entry; formatted: Entry}> = [];

	constructor(baseline: Baseline, options: VersionOptions) {
		this.oldOutputs = new Map(baseline.snapshots);
		this.#baseline = baseline;
		this.#options = options;
	}

	async add(changed: ChangedOutput): Promise<void> {
		const {name, oldName, oldOutput, newOutput} = changed;
		const {formatter, destination, isReset, isCheck} = this.#options;
		const base = oldOutput && (await this.#formatOldOutput(oldOutput, changed));
		const output = newOutput && (await formatOutput(newOutput.output, destination.root, formatter));
		const theirs = output && snapshotOf(output.entry, output.masked);

		// Formatting may make the two outputs of a renamed file less alike, so they get one identity, which pairs them.
		const pairing = oldName !== name && {identity: oldOutput?.identity ?? oldName};
		if (base) {
			this.oldOutputs.set(oldName, {...base, ...pairing});
		}

		if (output && theirs) {
			const isOnlyReformatted = oldName === name && base !== undefined && isSameSnapshot(base, theirs);
			const snapshot = snapshotToRecord(oldOutput, newOutput.snapshot, isFrozen(newOutput, isReset(name)));
			this.newOutputs.set(name, {...output, ...pairing});
			this.#toRecord.set(name, isCheck && isOnlyReformatted && oldOutput ? oldOutput : snapshot);
		}

		const generated = newOutput?.snapshot ?? oldOutput;
		const staysInPlace = oldName === name && base && theirs && hasSameContent(base, theirs);
		const isExempt = isReset(name) || generated?.isOnce === true || holdsPrivate(oldOutput ?? generated);
		if (!staysInPlace && !isExempt) {
			await this.#formatUserFile(changed);
		}
	}

	/** A user's file that the update has left alone, such as an edited one that is dropped, keeps its bytes. */
	restoreUntouchedFiles(): void {
		const {destination} = this.#options;
		for (const {name, original, formatted} of this.#userFiles) {
			const target = destination.at(name);
			if (destination.plan.read(target) === formatted) {
				destination.plan.put(target, original);
			}
		}
	}

	unformatted(snapshots: Snapshots): Snapshots {
		const result = new Map<string, FileSnapshot>();
		for (const [name, snapshot] of snapshots) {
			// A file may keep its old output, as when its changes wait for a conflict to be resolved.
			const keepsOldOutput = snapshot === this.oldOutputs.get(name);
			const source = keepsOldOutput ? this.#baseline.snapshots : this.#toRecord;
			result.set(name, source.get(name) ?? snapshot);
		}

		return result;
	}

	/** An old output that the formatter refuses stays as it is, since the template may have been mended since. */
	async #formatOldOutput(oldOutput: FileSnapshot, changed: ChangedOutput): Promise<FileSnapshot> {
		const isUtf8 = oldOutput.kind === 'text' && (oldOutput.encoding ?? 'utf8').startsWith('utf8');
		if (!isUtf8 || holdsPrivate(oldOutput)) {
			return oldOutput;
		}

		// If only the name has changed, the two outputs must stay alike, whatever the rules for the old name were.
		const isOnlyMoved = changed.newOutput && hasSameContent(oldOutput, changed.newOutput.snapshot);
		const text = await this.#tryToFormat(oldOutput.text, isOnlyMoved ? {...changed, oldName: changed.name} : changed);
		return text === undefined ? oldOutput : {...oldOutput, text: withLf(text)};
	}

	/**
	 * The user's file may be from before the setting. Its formatted text goes into the plan, where the update reads it.
	 */
	async #formatUserFile(changed: ChangedOutput): Promise<void> {
		const {formatter, destination} = this.#options;
		const target = destination.at(changed.oldName);
		const original = destination.plan.read(target);
		const text = formattableText(original);
		if (!original || text === undefined || target.obstacle) {
			return;
		}

		const formattedText = await this.#tryToFormat(text, changed);
		if (formattedText === undefined) {
			// Unfinished work does not stop an update. It is merged as it is, and the result would be refused too.
			formatter.exempt(joinName(destination.root, changed.name));
		} else if (formattedText !== text) {
			const formatted = withText(original, formattedText);
			destination.plan.put(target, formatted);
			this.#userFiles.push({name: changed.oldName, original, formatted});
		}
	}

	/** A renamed file has been formatted by the rules for its old name, and now comes under those for its new one. */
	async #tryToFormat(text: string, {name, oldName}: ChangedOutput): Promise<string | undefined> {
		const {formatter, destination} = this.#options;
		const formatted = await formatter.tryToFormat(text, joinName(destination.root, oldName));
		if (formatted === undefined || oldName === name) {
			return formatted;
		}

		return formatter.tryToFormat(formatted, joinName(destination.root, name));
	}
}
