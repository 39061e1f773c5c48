// Most TOML files are nothing but headers, and keys with a short value on each line. Recognising those takes a
// fraction of the time that loading and running a parser does.

const key = String.raw`[\w-]+`;
const scalar = String.raw`(?:"[ !#-[\]-~]*"|'[ -&(-~]*'|true|false|(?:0|[1-9]\d{0,14})(?:\.\d+)?)`;
const list = String.raw`\[ *(?:${scalar}(?:, *${scalar})* *)?\]`;
const header = String.raw`\[(${key}(?:\.${key})*)\]`;
const entry = `(${key}) *= *(?:${scalar}|${list})`;
const linePattern = String.raw`(?=[^\n]{0,1000}(?:\n|$)) *(?:(?:${header}|${entry}) *)?(?:#[ -~]*)?(?:\r?\n|$)`;

let line: RegExp | undefined;

/** An `implied` table is one that so far is only a part of a longer header. */
type Table = {isImplied: boolean; readonly members: Map<string, Table | 'value'>};

/** Whether a text is surely TOML. If not, it may still be: only a parser can tell. */
export function isSimpleToml(text: string): boolean {
	line ??= new RegExp(linePattern, 'y');
	const root: Table = {isImplied: false, members: new Map()};
	let table: Table | undefined = root;
	line.lastIndex = 0;
	while (table && line.lastIndex < text.length) {
		const match = line.exec(text);
		const name = match?.[2];
		if (!match || (name !== undefined && table.members.has(name))) {
			return false;
		}

		if (name !== undefined) {
			table.members.set(name, 'value');
		} else if (match[1] !== undefined) {
			table = defineTable(root, match[1]);
		}
	}

	return table !== undefined;
}

/** Gives nothing if the table has had a header before, or a value is in its way. */
function defineTable(root: Table, path: string): Table | undefined {
	let table = root;
	for (const name of path.split('.')) {
		const member = table.members.get(name) ?? {isImplied: true, members: new Map()};
		if (member === 'value') {
			return undefined;
		}

		table.members.set(name, member);
		table = member;
	}

	if (!table.isImplied) {
		return undefined;
	}

	table.isImplied = false;
	return table;
}
