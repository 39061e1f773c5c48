import test from 'ava';
import {formatOf} from '../../source/formats/table.js';

test("a file's name announces its format", t => {
	const formats = {
		'a.YML': 'yaml',
		'prod.env': 'env',
		'dir/.env': 'env',
		'.env.local': 'env',
		'.env.json': 'json',
		'App.csproj': 'xml',
		'a.cjs': 'javascript',
		'a.json/README': undefined,
		json: undefined,
	};
	t.deepEqual(Object.fromEntries(Object.keys(formats).map(name => [name, formatOf(name)])), formats);
});
