import {formatOf, type Format} from '../table.js';
import {UnescapedOutput} from './unescaped-output.js';
import {spellEnv} from '../env/escape.js';
import {spellJson} from '../json/escape.js';
import {spellMarkup} from '../xml/escape.js';
import type {Escaper} from './piece.js';
import {spellToml} from '../toml/escape.js';
import {spellYaml} from '../yaml/escape.js';

const scanners: Readonly<Partial<Record<Format, (draft: UnescapedOutput) => void>>> = {
	json: spellJson,
	yaml: spellYaml,
	toml: spellToml,
	env: spellEnv,
	xml: draft => spellMarkup(draft, 'xml'),
	html: draft => spellMarkup(draft, 'html'),
};

// Other formats use these extensions too: the kernel's `.config`, Java's `.props`.
const sharedExtension = /\.(?:config|props)$/i;

/** How values are written into a file of this name, or nothing where they go in as they are. */
export function escaperFor(outputName: string): Escaper | undefined {
	const format = formatOf(outputName);
	const scan = format && scanners[format];
	if (!scan) {
		return undefined;
	}

	const mustLookLikeXml = sharedExtension.test(outputName);
	return pieces => {
		const draft = new UnescapedOutput(pieces);
		if (!mustLookLikeXml || /^\s*</.test(draft.text)) {
			scan(draft);
		}

		return draft.spellings.all;
	};
}
