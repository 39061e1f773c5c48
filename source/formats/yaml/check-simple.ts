// Most YAML files are nothing but keys and list items with a short value on each line. Recognising those takes a
// fraction of the time that loading and running a parser does.

const key = String.raw`[A-Za-z_][\w./-]{0,200}`;
const quoted = String.raw`"[ !#-[\]-~]*"|'[ -&(-~]*'`;
/** Printable ASCII, without a colon before a space or a # after one. */
const plain = String.raw`[\w/$.(~](?:[!-9;-~]|:(?=[!-~])| +(?=[!"$-~]))*`;
const flowItem = String.raw`(?:[\w/][\w./-]*|${quoted})`;
const flowList = String.raw`\[ *(?:${flowItem}(?:, *${flowItem})* *)?\]`;
/** No key is followed by the same key. It is the line's fifth group: a name would cost each match an object. */
const flowEntry = String.raw`(${key}): (?!.*, *\5: )${flowItem}`;
const flowMapping = String.raw`\{ *(?:${flowEntry}(?:, *(?=\w)| *(?=\})))*\}`;
const value = `${quoted}|${flowList}|${flowMapping}|${plain}`;
const lineEnd = String.raw`(?: *(?<!\S)#[ -~]*| *)(?:\r?\n|$)`;
const linePattern = String.raw`(?=[^\n]{0,1000}(?:\n|$))( *)(?! )(- +)?(?:(${key}):(?!\S) *)?(${value})?${lineEnd}`;

/** An open list, or an open mapping with its keys so far. */
type Block = {readonly column: number; readonly keys?: Set<string>};

let line: RegExp | undefined;

/** Whether a text is surely YAML, with no key twice. If not, it may still be: only a parser can tell. */
export function isSimpleYaml(text: string): boolean {
	line ??= new RegExp(linePattern, 'y');
	let blocks = new OpenBlocks();
	let position = 0;
	while (position < text.length) {
		if (text.startsWith('---\n', position)) {
			blocks = new OpenBlocks();
			position += '---\n'.length;
			continue;
		}

		line.lastIndex = position;
		const match = line.exec(text);
		if (!match || !blocks.addLine(match[1]?.length ?? 0, match[2], match[3], match[4] !== undefined)) {
			return false;
		}

		position = line.lastIndex;
	}

	return true;
}

/** Follows the indentation of one document. Each method tells whether what it was given fits. */
class OpenBlocks {
	readonly #blocks: Block[] = [];
	/** The last key or dash has no value yet, so a block may start. */
	#awaitsValue = true;

	addLine(indent: number, dash: string | undefined, name: string | undefined, hasValue: boolean): boolean {
		if (dash === undefined && name === undefined) {
			return !hasValue;
		}

		if (dash !== undefined && !this.#blockAt(indent, true)) {
			return false;
		}

		if (name !== undefined) {
			const keys = this.#blockAt(indent + (dash?.length ?? 0), false)?.keys;
			if (!keys || keys.has(name)) {
				return false;
			}

			keys.add(name);
		}

		this.#awaitsValue = !hasValue;
		return true;
	}

	/** The block that an entry in this column starts or continues. */
	#blockAt(column: number, isList: boolean): Block | undefined {
		const blocks = this.#blocks;
		let block = blocks.at(-1);
		// A list may start in the very column of its key.
		const isInside = !block || column > block.column || (column === block.column && isList && block.keys !== undefined);
		const startsBlock = this.#awaitsValue && isInside;
		this.#awaitsValue = true;
		if (startsBlock) {
			block = {column, keys: isList ? undefined : new Set()};
			blocks.push(block);
			return block;
		}

		while (block && (block.column > column || (block.column === column && !isList && !block.keys))) {
			blocks.pop();
			block = blocks.at(-1);
		}

		return block?.column === column && isList === !block.keys ? block : undefined;
	}
}
