import test from 'ava';
import {parseGitSource, recordedSource} from '../../source/sources/git/parse-source.js';

for (const [source, url, folder, ref, recorded = source] of [
	['gh:acme/kits', 'https://github.com/acme/kits.git', ''],
	['gh:acme/kits.git/web/app#v1.2', 'https://github.com/acme/kits.git', 'web/app', 'v1.2'],
	['git+https://git.example/a/kits.git//web#release/1', 'https://git.example/a/kits.git', 'web', 'release/1'],
	[
		'git+https://me:sesame@git.example/kits//web/',
		'https://me:sesame@git.example/kits',
		'web',
		undefined,
		'git+https://git.example/kits//web',
	],
	[
		'git+https://sesame@git.example/kits',
		'https://sesame@git.example/kits',
		'',
		undefined,
		'git+https://git.example/kits',
	],
	['git+ssh://git@git.example:22/kits.git//web', 'ssh://git@git.example:22/kits.git', 'web'],
	['git+ssh://git@git.example:acme/kits.git#main', 'git@git.example:acme/kits.git', '', 'main'],
	['git+git@git.example:acme/kits.git//web', 'git@git.example:acme/kits.git', 'web'],
	['git+file:///srv/kits//web', 'file:///srv/kits', 'web'],
]) {
	test(`${source} is read`, t => {
		const parsed = parseGitSource(source);
		t.deepEqual([parsed.url, parsed.folder, parsed.ref, recordedSource(parsed)], [url, folder, ref, recorded]);
	});
}

for (const source of [
	'gh:acme',
	'git+http://me:sesame@git.example/kits',
	'git+ext::program',
	'git+ssh://-option/kits',
	'gh:acme/kits/../x',
	'gh:acme/kits/.git',
	'gh:acme/kits#--option',
	'gh:acme/kits#a:b',
]) {
	test(`${source} is refused`, t => {
		t.notRegex(t.throws(() => parseGitSource(source), {message: /is no git source/}).message, /sesame/);
	});
}
