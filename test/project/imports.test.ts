import fs from 'node:fs';
import path from 'node:path';
import test from 'ava';

const table = fs.readFileSync('docs/architecture.md', 'utf8').split('## Folders')[1].split('\n## ')[0];
const allowed = new Map(
	[...table.matchAll(/^\| `(\w+)` \|.*\|(.*)\|$/gm)].map(([, folder, others]) => [folder, others.match(/\w+/g) ?? []]),
);

const imports = fs
	.readdirSync('source', {recursive: true})
	.filter(name => name.endsWith('.ts') && name.includes(path.sep))
	.flatMap(name => {
		const text = fs.readFileSync(path.join('source', name), 'utf8');
		return [...text.matchAll(/(?:^(?:import|export|}) [^;]*?from |import\()'([^']+)'/gm)].map(([, target]) => ({
			name,
			from: name.split(path.sep)[0],
			to: target.startsWith('.') ? path.join(path.dirname(name), target).split(path.sep)[0] : target,
			isOwn: target.startsWith('.') && !target.endsWith('.json'),
		}));
	});

const named = found => found.map(({name, to}) => `${name} imports ${to}`);

test('the table has every folder, and each points only at those above it', t => {
	const folders = [...allowed.keys()];
	t.deepEqual(named(imports.filter(({from}) => !allowed.has(from))), []);
	t.deepEqual(
		folders.filter((folder, index) => allowed.get(folder).some(other => !folders.slice(0, index).includes(other))),
		[],
	);
});

test('imports run as the table says', t => {
	t.deepEqual(
		named(imports.filter(({from, to, isOwn}) => isOwn && from !== to && !allowed.get(from).includes(to))),
		[],
	);
});

test("only the command line uses the terminal's libraries", t => {
	t.deepEqual(
		named(imports.filter(({from, to}) => from !== 'cli' && ['meow', 'chalk', '@clack/prompts'].includes(to))),
		[],
	);
});

test('the stages that work on text alone never reach the disk', t => {
	t.deepEqual(
		named(
			imports.filter(
				({from, to}) => ['core', 'formats', 'template', 'merge'].includes(from) && to.startsWith('node:fs'),
			),
		),
		[],
	);
});
