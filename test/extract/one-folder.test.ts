import {execFileSync} from 'node:child_process';
import fs from 'node:fs';
import test from 'ava';
import {extract} from '../../source/library/extract.js';
import {emptyFolder, linkTo, modeOf, readFiles, withMode} from '../helpers/folders.js';
import {enterWorkspace, extractFrom, scaffold, withoutRecord} from './helpers.js';

test.serial('awkward files come back byte for byte', async t => {
	const utf16 = Buffer.from('\uFEFFshop-cart\r\n', 'utf16le');
	const {report} = await extractFrom(t, {
		'shop-cart': {
			'broken.json': '{"name": "shop-cart" "a": 1}',
			'ci.yml': 'a: ${{ x }}\nb: ${{ secrets.SHOP_CART }}\nc: "{{ .Values.a }}"\nd: $SHOP_CART ${SHOP_CART}\n',
			'view.jsx': '<a b={{c: shopCart}} d={shopCart} e={{shopCart}} f={{{shopCart />\n{{\n',
			'a.pp': '{{ shop-cart }}',
			'b.pp': Buffer.from([0, 255, 123, 123]),
			'.gitignore': '*\n',
			'paramplate.yaml': 'not: [ours\n',
			'{{x}}/{shop-cart}.txt': 'a',
			'src/ShopCart.ts': 'export class ShopCart {}\n',
			'wide.txt': utf16,
			'run.sh': withMode(0o755, 'echo "$SHOP_CART"\r\n'),
			link: linkTo('src/ShopCart.ts'),
			dotted: linkTo('./run.sh'),
			empty: emptyFolder,
		},
	});
	t.deepEqual(report.problems, []);
	t.deepEqual(await scaffold({name: 'shop-cart'}), withoutRecord('packages/shop-cart'));
	t.deepEqual([fs.readFileSync('fresh/wide.txt'), modeOf('fresh', 'run.sh')], [utf16, 0o755]);
	t.like(await scaffold({name: 'gift-card'}, 'other'), {link: '-> src/GiftCard.ts', 'a.pp': '{{ gift-card }}'});
});

test.serial('a name of one word is spelled to suit its place, and is found only as a whole word', async t => {
	await extractFrom(t, {
		auth: {'a.ts': "import auth from './auth'; // author, OAuth\nuseAuth(AUTH_URL);\n", 'a.py': 'import auth\n'},
	});
	t.deepEqual(await scaffold({name: 'gift-card'}), {
		'a.ts': "import giftCard from './gift-card'; // author, OAuth\nuseGiftCard(GIFT_CARD_URL);\n",
		'a.py': 'import gift_card\n',
	});
});

test.serial('a backslash parts a Windows path, and starts an escape only in code and data', async t => {
	await extractFrom(t, {
		tools: {'a.sln': String.raw`"src\tools\tools.csproj"`, 'a.js': String.raw`log('Usage:\ntools', '\tools');`},
	});
	t.deepEqual(await scaffold({name: 'cart'}), {
		'a.sln': String.raw`"src\cart\cart.csproj"`,
		'a.js': String.raw`log('Usage:\ncart', '\tools');`,
	});
});

test.serial('a value is found where a file of data has escaped it', async t => {
	const about = `It's "new"`;
	const files = {'a.json': JSON.stringify({about}), 'a.yaml': `about: 'It''s "new"'\n`, 'a.md': about};
	await extractFrom(t, {cart: files}, {set: {about}});
	t.deepEqual(await scaffold({name: 'cart', about}), files);
	t.deepEqual(await scaffold({name: 'cart', about: 'Old'}, 'other'), {
		'a.json': '{"about":"Old"}',
		'a.yaml': "about: 'Old'\n",
		'a.md': 'Old',
	});
});

test.serial('an escaped value in a .env file stays as it is written', async t => {
	const files = {'.env.example': String.raw`ABOUT="a \"b\""`, 'a.md': 'a "b"'};
	await extractFrom(t, {cart: files}, {set: {about: 'a "b"'}});
	t.deepEqual(await scaffold({name: 'cart', about: 'a "b"'}), files);
});

test.serial('--set makes parameters, and a secret among them reaches neither template nor record', async t => {
	const files = {'app.yaml': 'port: 8080\nother: 18080\nteam: Payments\ntoken: hunter22\nurl: /?t%3Dhunter22\n'};
	const set = {port: '8080', team: 'payments', apiToken: 'hunter22'};
	const {root, template} = await extractFrom(t, {cart: files}, {set});
	t.is(
		template['app.yaml.pp'],
		'port: {{ port }}\nother: 18080\nteam: {{ team | pascal_case }}\ntoken: {{ apiToken }}\nurl: /?t%3D{{ apiToken }}\n',
	);
	const holders = Object.entries(readFiles(root)).filter(([, text]) => String(text).includes('hunter22'));
	t.deepEqual(holders, [['packages/cart/app.yaml', files['app.yaml']]]);
});

test.serial('--set of a decimal makes a number, so that its file is still escaped', async t => {
	const {template} = await extractFrom(
		t,
		{cart: {'a.json': '{"ratio": 1.50, "name": "cart"}'}},
		{set: {ratio: '1.50'}},
	);
	t.notRegex(template['paramplate.yaml'], /format: text/);
	t.deepEqual(await scaffold({name: 'a"b', ratio: '1.50'}), {'a.json': String.raw`{"ratio": 1.50, "name": "a\"b"}`});
});

test.serial('secrets stay out with a warning, and what only resembles one stays in', async t => {
	const secret = {
		'.env': 'A=1\n',
		'.npmrc': '//host/:_authToken=abc123\n',
		Dockerfile: 'ENV DB_PASSWORD hunter\n',
		'call.sh': 'curl -H "Authorization: Bearer a8f3k2m9"\n',
		'cert.pem': '-----BEGIN RSA PRIVATE KEY-----\n',
		'db.json': {url: 'postgres://ada:hunter@host/db'},
		'folded.yaml': 'password: >-\n  hunter\n',
		'hash.yaml': 'api_token: "#9fK2abcdLL"\n',
		'jdbc.properties': 'db.password=!Hunter2\n',
		'pod.yaml': '- name: DB_PASSWORD\n  value: hunter\n',
		'secret.yaml': 'kind: Secret\r\ndata:\r\n  db: aHVudGVy\r\n',
		'x1.yaml': 'password: # ours\r\n  hunter\r\n',
		'x2.json': '{"password":\n  "hunter"}',
		'x3.xml': '<password>\n  hunter\n</password>\n',
		'x4.yaml': 'tokens:\n- ${A}\n- hunter\n',
		'x5.json': {apiKeys: ['', 'hunter']},
		'x6.properties': 'db.password hunter\n',
		'x7.properties': 'db.password = \\\n  hunter\n',
		'z.js': "const apiKey = 'a8f3k2m9';\n",
	};
	const harmless = {
		'.env.example': 'DB_PASSWORD=\n',
		'ci.yml': 'id-token: write\ntoken: ${{ secrets.A }}\n',
		'compose.yaml':
			'a:\n  secrets:\n    - db_password\n  tokens: []\n  b:\n    - c\nsecrets:\n  db_password:\n    file: a\n',
		'empty.properties': 'db.password\ndb.user ada\napi.token ${TOKEN}\n',
		'schema.yaml': 'a:\n  password:\n    type: string\n  token:\n  user: ada\n',
		'schema.json': {password: {type: 'string'}, tokens: [{kind: 'word'}]},
		'get.sh': 'curl -H "Authorization: Bearer $TOKEN"\n',
		'lex.js': "const token = next(); a = {token: 'comma'};\n",
		'marks.yaml': 'a_token: "#ff00aa"\nb_token: "#{Token1}#"\nc_token: *token1\npassword: "********"\n',
		'package.json': {scripts: {'make:token': 'node a.js'}, dependencies: {jsonwebtoken: '^9.0.0'}},
	};
	const {report, template} = await extractFrom(t, {
		cart: {...secret, ...harmless, 'yarn.lock': '', 'node_modules/a': ''},
	});
	t.deepEqual(Object.keys(template).sort(), [...Object.keys(harmless), 'paramplate.yaml'].sort());
	t.deepEqual(
		report.problems.map(({code, file}) => `${code} ${file}`),
		Object.keys(secret).map(name => `left-out packages/cart/${name}`),
	);
});

test.serial('git hides no file of the template, though it ignores their names', async t => {
	const files = {'.gitignore': '!dist\n!a.log\nb.txt\n', 'dist/a.js': '1', 'a.log': '2', 'b.txt': 'ignored'};
	const prepare = () => void execFileSync('git', ['init', '-q']);
	await extractFrom(t, {cart: files}, {otherFiles: {'.gitignore': 'dist/\n*.log\n'}, prepare});
	t.is(String(execFileSync('git', ['ls-files', '-oi', '--exclude-standard', 'templates'])), '');
	t.deepEqual(Object.keys(await scaffold({name: 'x'})).sort(), ['.gitignore', 'a.log', 'dist/a.js']);
});

test.serial('bad input is refused, and nothing is written', async t => {
	const root = enterWorkspace(
		t,
		{a: {'x.txt': 'one\n'}, b: {'x.txt': 'two\n'}, c: {'y.txt': '1'}},
		{'templates/old/a': ''},
	);
	await extract({name: 'gone', folders: 'packages/c'});
	fs.rmSync('templates/gone', {recursive: true});
	const before = readFiles(root);
	const cases = [
		['template-exists', {name: 'old'}],
		['usage', {name: '../up'}],
		['unreadable', {folders: ['packages/a', 'packages/missing']}],
		['unreadable', {folders: 'packages/a/x.txt'}],
		['bad-name', {folders: '.'}],
		['bad-name', {folders: ['packages', 'packages/a']}],
		['nothing-shared', {folders: ['packages/a', 'packages/b']}],
		['already-made', {name: 'gone', folders: 'packages/c'}],
		['usage', {folders: ['packages/a', 'packages/b'], set: {port: '1'}}],
		['unused-parameter', {set: {port: '8080'}}],
	] as const;
	for (const [code, options] of cases) {
		t.like(await t.throwsAsync(extract({name: 'lib', folders: 'packages/a', ...options})), {problems: [{code}]});
	}

	t.deepEqual(readFiles(root), before);
});

test.serial('a link out of the package stays a link, unless it leaves the workspace', async t => {
	const files = {'a.txt': 'a', 'src/base.json': linkTo('../../base.json'), far: linkTo('../../../elsewhere')};
	const {report} = await extractFrom(t, {cart: files}, {otherFiles: {'packages/base.json': {}}});
	t.like(report.problems, [{code: 'left-out', file: 'templates/lib/far'}]);
	t.deepEqual(await scaffold({name: 'x'}, 'packages/x'), {'a.txt': 'a', 'src/base.json': '-> ../../base.json'});
});
