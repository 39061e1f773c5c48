// Most XML files are nothing but elements, attributes, comments and ASCII text. Recognising those takes a fraction of
// the time that loading and running a parser does.

const space = String.raw`[ \t\r\n]`;
const name = String.raw`[A-Za-z_][\w:.-]*`;
/** Neither &, < nor >, which may end `]]>`. */
const characters = String.raw`[\t\r\n -%'-;=?-~]*`;
const quoted = '"[ !#-%\'-;=?-~]*"';
/** No attribute is followed by one of the same name. That is the fourth group: a named one would cost time. */
const attribute = String.raw`${space}+(${name})=(?![^>]*\s\4=)${quoted}`;
const openingTag = `<(?=[^>]{1,1000}>)(${name})(?:${attribute})*${space}*(/?)>`;
const comment = String.raw`<!--(?:-?[\t\r\n -,.-~]){0,5000}-->`;
const tokenPattern = `(${characters})(?:</(${name})>|${openingTag}|${comment}|$)`;
const declaration = /^<\?xml version="1\.0"(?: encoding="[A-Za-z][\w.-]*")?\?>/;

let token: RegExp | undefined;

/** Whether a text is surely one XML document. If not, it may still be: only a parser can tell. */
export function isSimpleXml(text: string): boolean {
	token ??= new RegExp(tokenPattern, 'y');
	const open: string[] = [];
	let roots = 0;
	token.lastIndex = declaration.exec(text)?.[0].length ?? 0;
	while (token.lastIndex < text.length) {
		const match = token.exec(text);
		if (!match || (open.length === 0 && match[1]?.trim() !== '')) {
			return false;
		}

		const {2: closed, 3: opened, 5: closingSlash} = match;
		if (closed !== undefined && closed !== open.pop()) {
			return false;
		}

		if (opened !== undefined) {
			roots += open.length === 0 ? 1 : 0;
			if (closingSlash === '') {
				open.push(opened);
			}
		}
	}

	return open.length === 0 && roots === 1;
}
