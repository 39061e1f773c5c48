import {isDeepStrictEqual} from 'node:util';
import test from 'ava';
import fc from 'fast-check';
import * as toml from 'smol-toml';
import * as yaml from 'yaml';
import {compareFile} from '../../source/plan/drift/compare-file.js';
import {departedKeys} from '../../source/plan/drift/managed-keys.js';
import {restoreFile} from '../../source/plan/drift/restore-file.js';
import {seeded} from '../helpers/properties.js';

const key = fc.constantFrom('a', 'b', 'c');
const scalar = fc.constantFrom(1, 2, true, 'true', '1', 'x y');
const leaf = fc.oneof(scalar, fc.array(scalar, {maxLength: 2}));
const objectOf = value => fc.dictionary(key, value, {minKeys: 1, noNullPrototype: true});
const data = objectOf(objectOf(leaf));

const file = text => ({kind: 'file', content: Buffer.from(text), mode: 0o644}) as const;

/** The values by flat key. A list is one value. */
const leavesOf = object =>
	Object.fromEntries(
		Object.entries(object).flatMap(([outer, inner]) =>
			Object.entries(inner ?? {}).map(([name, value]) => [`${outer}.${name}`, value]),
		),
	);

for (const [name, format] of Object.entries({'a.json': JSON, 'a.yaml': yaml, 'a.toml': toml})) {
	test(`the drift of ${name} is the keys whose values differ`, t => {
		const property = fc.property(data, data, (generated, user) => {
			const [before, after] = [leavesOf(generated), leavesOf(user)];
			const expected = Object.keys({...before, ...after}).filter(one => !isDeepStrictEqual(before[one], after[one]));
			const drift = compareFile(
				{name},
				{kind: 'text', text: format.stringify(generated)},
				file(format.stringify(user)),
			);
			const found = new Set(drift?.keys.map(({path}) => path.slice(0, 2).join('.')));
			return isDeepStrictEqual([...found].sort(), expected.sort());
		});
		t.notThrows(() => fc.assert(property, seeded(50)));
	});

	test(`restoring a key of ${name} changes that key and no other`, t => {
		const property = fc.property(data, data, fc.tuple(key, key), (generated, user, path) => {
			const version = {kind: 'text', text: format.stringify(generated)} as const;
			const userFile = file(format.stringify(user));
			const managed = path.join('.');
			const {[managed]: userValue, ...others} = leavesOf(user);
			const value = leavesOf(generated)[managed];
			const departs = departedKeys({name}, version, userFile, [path]).length > 0;
			if (!departs) {
				return isDeepStrictEqual(userValue, value);
			}

			const {content} = restoreFile({name, userFile, templateEntry: file(version.text), keys: [path]}, version);
			const expected = value === undefined ? others : {...others, [managed]: value};
			return isDeepStrictEqual(leavesOf(format.parse(Buffer.from(content).toString())), expected);
		});
		t.notThrows(() => fc.assert(property, seeded(50)));
	});
}
