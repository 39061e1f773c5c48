/** The ending that makes a file a template, in any letter case. */
export class Extension {
	readonly text: string;

	/** `tpl` means `.tpl`, but `_tpl` brings a separator of its own. */
	constructor(given = '.pp') {
		this.text = /^[._~-]/.test(given) ? given : `.${given}`;
	}

	isTemplateName(name: string): boolean {
		const start = name.length - this.text.length;
		return (
			start > 0 &&
			name[start] === this.text[0] &&
			name[start - 1] !== '/' &&
			name.slice(start).toLowerCase() === this.text.toLowerCase()
		);
	}

	strip(name: string): string {
		return this.isTemplateName(name) ? name.slice(0, -this.text.length) : name;
	}
}
