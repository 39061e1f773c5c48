import assert from 'node:assert/strict';
import {test} from 'node:test';
import {respond} from '{{ id }}';

await test('responds', () => {
	assert.equal(respond('/'), '{{ id }} was asked for /');
});
