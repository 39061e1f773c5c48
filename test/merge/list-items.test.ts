import test from 'ava';
import fc from 'fast-check';
import * as jsYaml from 'js-yaml';
import {mergeFile} from '../../source/merge/merge-file.js';
import {seeded} from '../helpers/properties.js';
import {inAnyOrder, makeHistory, rightItems, shapes} from './list-histories.js';

const dice = fc.infiniteStream(fc.noBias(fc.nat(2519))).map(stream => sides => stream.next().value % (sides || 1));
const printers = {
	'a.json': data => `${JSON.stringify(data, undefined, 2)}\n`,
	'a.yaml': data => jsYaml.dump(data, {noRefs: true}),
};

for (const [title, shape] of Object.entries(shapes)) {
	test(`${title}: a clean merge has each edit on the item that it was made to`, t => {
		const counts = {mergeable: 0, merged: 0};
		fc.assert(
			fc.property(dice, fc.constantFrom('a.json', 'a.yaml'), (roll, file) => {
				const history = makeHistory(shape, roll);
				const [base, ours, theirs] = Object.values(history).map(items => printers[file]({items: [...items.values()]}));
				const {text, hasConflict} = mergeFile(file, {base, ours, theirs});
				const right = rightItems(history);
				counts.mergeable += right ? 1 : 0;
				if (!hasConflict) {
					counts.merged++;
					t.deepEqual(inAnyOrder(jsYaml.load(text).items), inAnyOrder(right), [base, ours, theirs].join('\n'));
				}
			}),
			seeded(150),
		);
		t.true(counts.merged > counts.mergeable * 0.7, JSON.stringify(counts));
	});
}
