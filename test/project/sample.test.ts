import fs from 'node:fs';
import test from 'ava';
import {loadAll} from 'js-yaml';
import manifest from '../../package.json' with {type: 'json'};
import {paramplate} from '../helpers/command.js';
import {makeFolder, readText} from '../helpers/folders.js';

test('npm start renders the sample service, whose values read back as they were given', async t => {
	const root = makeFolder(t);
	fs.cpSync('sample-project', `${root}/sample-project`, {recursive: true});
	t.like(await paramplate(root, manifest.scripts.start.split('cli.cjs ')[1]), {code: 0, stderr: ''});
	const out = `${root}/sample-project/out/prod`;

	const [{app}, {settings, hosts}] = ['base', 'prod'].map(name =>
		JSON.parse(fs.readFileSync(`sample-project/${name}.json`, 'utf8')),
	);
	const [deployment, , ingress] = loadAll(readText(out, 'services/checkout/deploy/prod.yaml'));
	t.is(JSON.parse(readText(out, 'services/checkout/package.json')).description, app.description);
	t.is(deployment.metadata.annotations.description, app.description);
	t.deepEqual(
		Object.fromEntries(deployment.spec.template.spec.containers[0].env.map(({name, value}) => [name, value])),
		settings,
	);
	t.deepEqual(
		ingress.spec.rules.map(({host}) => host),
		hosts,
	);
	t.regex(readText(out, '.github/workflows/checkout.yml'), /checkout:\$\{\{ github\.sha }}/);
});
