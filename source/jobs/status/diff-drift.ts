import type {Entry, Existing} from '../../core/change.js';
import {displayPath} from '../../core/display-path.js';
import type {FileSnapshot} from '../../core/snapshot.js';
import {describeSecretIn} from '../../extract/secret-files.js';
import {userTextOf} from '../../plan/drift/compare-file.js';
import {findUserSecrets} from '../../plan/drift/generated-text.js';
import type {PackageFiles} from '../../plan/update/package-files.js';
import {unquote} from '../../plan/update/secrets/carry-secret.js';
import {holdsPrivate} from '../../plan/update/snapshots.js';
import type {RecordEntry} from '../../record/record.js';
import {diffChange, minSecretLength} from '../diff-change.js';
import type {PackageFile} from '../package/drift/find-drift.js';

/** A diff from the generated file to the user's, without line ends. There is none if it might show a secret. */
export function diffDrift(
	{path, userFile}: PackageFile,
	generated: FileSnapshot,
	secretTexts: readonly string[],
): string | undefined {
	const shownPath = displayPath(path);
	if (generated.kind === 'hash') {
		return `Binary files a/${shownPath} and ${userFile ? `b/${shownPath}` : '/dev/null'} differ\n`;
	}

	const userText = userTextOf(userFile);
	const before = generated.kind === 'text' ? textFile(generated.text) : generated;
	const after = userText === undefined ? userFile : textFile(userText);
	const diff = diffChange({path, before, after, secret: holdsPrivate(generated)}, shownPath, secretTexts);
	return diff && describeSecretIn(diff, shownPath) === undefined ? diff : undefined;
}

/** The secrets that the user has typed into a package's files, which no parameter knows. They may be in others too. */
export function typedSecretsIn({snapshots}: RecordEntry, files: PackageFiles): string[] {
	const secrets = [...snapshots].flatMap(([name, snapshot]) => {
		if (snapshot.kind !== 'text' || !holdsPrivate(snapshot)) {
			return [];
		}

		return [...findUserSecrets(snapshot.text, userTextOf(files.read(name)) ?? '').values()].flat();
	});
	const lines = secrets.flatMap(secret => unquote(secret).inner.split('\n'));
	return lines.map(line => line.trim()).filter(line => line.length >= minSecretLength);
}

function textFile(text: string): Entry & Existing {
	const content = Buffer.from(text);
	return {kind: 'file', content, size: content.length, mode: 0o666, uid: 0, gid: 0};
}
