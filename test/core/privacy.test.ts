import test from 'ava';
import {holdsSecret, isPrivate, placeholder, privacyOf, splitAtPlaceholders} from '../../source/core/privacy.js';
import {listValue, mappingValue, stringValue} from '../../source/core/value.js';

const origin = {file: 'p.json'};
const text = traits => ({...stringValue('a', origin), ...traits});
const buried = value => mappingValue([['a', listValue([text(), value], origin)]], origin);

test('privacy passes up from any depth', t => {
	t.deepEqual(privacyOf([buried(text())]), {});
	t.like(privacyOf([buried(text({secret: true, standsInFor: 'key'})), text({unrecorded: true})]), {
		secret: true,
		unrecorded: true,
		standsInFor: 'key',
	});
});

test('a value that is marked as no secret does not clear another', t => {
	const open = text({secret: false, unrecorded: true});
	t.true(privacyOf([open, text({secret: true})]).secret);
	t.true(privacyOf([text({secret: true}), open]).secret);
});

test('an unrecorded value is private but no secret', t => {
	t.true(isPrivate(text({unrecorded: true})));
	t.false(holdsSecret(buried(text({unrecorded: true}))));
	t.true(holdsSecret(buried(text({secret: true}))));
});

test('a placeholder is found again, and stays on one line', t => {
	t.deepEqual(splitAtPlaceholders(`a${placeholder('b\n\0c')}d`), ['a', 'b  c', 'd']);
});
