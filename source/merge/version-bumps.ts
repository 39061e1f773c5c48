import {flatKey, type KeyPath} from '../core/key-path.js';
import {semverLibrary} from '../core/libraries.js';
import type {Value} from '../core/value.js';
import {mapVersions, type Versions} from './versions.js';

/** A dependency that both sides raised: its flat key, such as `dependencies.pino`, and each side's range. */
export type VersionBump = {readonly key: string; readonly ours: string; readonly theirs: string};

type VersionRange = {readonly text: string; readonly operator: string; readonly lowest: string};

const packageFile = /(?:^|[/\\])package\.json$/;
const dependencySection = /^(?:d|(?:dev|optional|peer)D)ependencies$/;

/** Settles the clashes of a `package.json` in which a bot and the template both raised a dependency. */
export class VersionBumps {
	/** Those that the template won so far. */
	readonly templateBumps: VersionBump[] = [];
	readonly #isPackageFile: boolean;

	constructor(file: string) {
		this.#isPackageFile = packageFile.test(file);
	}

	/** The higher of two raised ranges. A step back or another kind of range is a decision, and stays a clash. */
	readonly settle = (path: KeyPath, versions: Versions<Value | undefined>): Value | undefined => {
		const isDependency = this.#isPackageFile && path.length === 2 && dependencySection.test(String(path[0]));
		if (!isDependency) {
			return undefined;
		}

		const {base, ours, theirs} = mapVersions(versions, value => parseRange(value));
		if (!base || !ours || !theirs || !isHigher(ours, base) || !isHigher(theirs, base)) {
			return undefined;
		}

		if (!isHigher(theirs, ours)) {
			return versions.ours;
		}

		this.templateBumps.push({key: flatKey(path), ours: ours.text, theirs: theirs.text});
		return versions.theirs;
	};
}

/** Takes `^1.2`, `~1.2.3` and exact versions, and no other range. */
function parseRange(value: Value | undefined): VersionRange | undefined {
	if (value?.kind !== 'string') {
		return undefined;
	}

	const semver = semverLibrary();
	const {text} = value;
	const operator = /^[\^~](?=\d\S*$)/.exec(text)?.[0] ?? '';
	const isValid = operator === '' ? semver.valid(text) : semver.validRange(text);
	const lowest = isValid && !text.includes('|') ? semver.minVersion(text)?.version : undefined;
	return lowest === undefined ? undefined : {text, operator, lowest};
}

function isHigher(one: VersionRange, other: VersionRange): boolean {
	return one.operator === other.operator && semverLibrary().gt(one.lowest, other.lowest);
}
