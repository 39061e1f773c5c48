import fs from 'node:fs';
import test from 'ava';
import {render} from '../../source/index.js';
import {data, ownFilters} from './generate.js';

// Each row is a `missing` policy, a template from `templatesFrom(15, 900)`, and what the release at 8d7ca71 made of it.
// The templates that it refused are left out.
const rows = JSON.parse(fs.readFileSync(new URL('released-grammar.json', import.meta.url), 'utf8'));

for (const policy of ['error', 'keep', 'empty']) {
	test(`with missing: ${policy}, a template gives what the release gave`, t => {
		for (const [missing, template, expected] of rows.filter(row => row[0] === policy)) {
			t.is(render(template, data, {missing, filters: ownFilters}), expected, template);
		}
	});
}
