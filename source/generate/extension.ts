/** The ending that makes a file a template, in any letter case. */
export class Extension {
	readonly text: string;

	/** `tpl` means `.tpl`. An ending that starts with a separator, such as `_tpl`, gets no dot. */
	constructor(given = '.pp') {
		this.text = /^[._~-]/.test(given) ? given : `.${given}`;
	}

	isTemplateName(name: string): boolean {
		const start = name.length - this.text.length;
		// A file whose whole name is the extension is no template. The first character rules out most names cheaply.
		const mayMatch = start > 0 && name[start] === this.text[0] && name[start - 1] !== '/';
		return mayMatch && name.slice(start).toLowerCase() === this.text.toLowerCase();
	}

	strip(name: string): string {
		return this.isTemplateName(name) ? name.slice(0, -this.text.length) : name;
	}
}
