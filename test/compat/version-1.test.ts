import {table} from '../template/table.js';

const kept = /^warning .* The tag stays as written/;

table(
	{a: 'say "hi"', envs: ['dev'], grid: [[1, 2]], o: {}, 'c++': 17, load: {'cpu%': 5}, 'k.k': 1, v: '{{a}}'},
	{
		'tags of Paramplate 1.x give its bytes': [
			['{{a}} {{  envs[0]  }} {{grid[0][1]}} {{k.k}} {{v}}\r\n', 'say "hi" dev 2 1 {{a}}\r\n', {as: 'a.json'}],
			['{{ c++ }} {{load.cpu%}}', '17 5'],
			['{{{k.k}}}', ['{1}', /triple-braces/]],
		],
		'what it left alone stays': [
			...[
				'{{ gone }}',
				'{{ c-- }}',
				'{{ a+b }}',
				'{{o}}',
				'{{envs}}',
				'{{ .Values.x | quote }}',
				'{{- end }}',
				'{{ $labels.x }}',
				'{{ a',
				'{{}}',
			].map(text => [text, [text, kept]]),
			['style={{ width: {{k.k}} }}', ['style={{ width: 1 }}', kept]],
		],
		'under other policies an odd name is malformed': [['{{ c++ }}', /^error malformed-tag/, {missing: 'empty'}]],
	},
	{missing: 'keep', escape: 'none'},
);
