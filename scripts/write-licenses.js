import fs from 'node:fs';

const packageFolder = /^.*node_modules\/(?:@[^/]+\/)?[^/]+/;

/** Writes the licences of all packages that these esbuild results took code from. */
export function writeLicenses(results) {
	const inputs = results.flatMap(({metafile}) => Object.keys(metafile.inputs));
	const folders = new Set(inputs.flatMap(input => packageFolder.exec(input) ?? []));
	const files = [...folders].flatMap(folder => licenseFilesIn(folder));
	const sections = files.sort().map(file => {
		const title = file.replace(/.*node_modules\//, '');
		return `${title}\n\n${fs.readFileSync(file, 'utf8')}`;
	});
	fs.writeFileSync('dist/bundled-licenses.txt', sections.join('\n\n'));
}

function licenseFilesIn(folder) {
	const names = fs.readdirSync(folder).filter(name => /^licen[cs]e/i.test(name));
	// meow has bundled its own dependencies, and keeps their licences here.
	const files = [...names, 'build/licenses.md'].map(name => `${folder}/${name}`);
	return files.filter(file => fs.existsSync(file));
}
