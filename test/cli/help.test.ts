import test from 'ava';
import {commands} from '../../source/cli/commands.js';
import {command as mirror} from '../../source/cli/commands/mirror.js';
import {helpFor} from '../../source/cli/output/help.js';

const named = await Promise.all([...commands.values()].map(async load => (await load()).command));
const screenHeight = 24;

for (const command of [mirror, ...named]) {
	test(`the first screen of the help for ${command.usage} has examples and the common flags`, t => {
		const help = helpFor(command, command === mirror, (_colour, text) => text);
		const firstScreen = help.split('\n').slice(0, screenHeight).join('\n');
		t.regex(firstScreen, /^Examples\n {2}paramplate /m);
		for (const name of command.commonFlags ?? []) {
			t.regex(firstScreen, new RegExp(`^ {2}(?:-., )?--${name} `, 'm'));
		}

		const flagsInExamples = command.examples.join(' ').match(/(?<= |^)--[a-z-]+/g) ?? [];
		for (const flag of flagsInExamples) {
			t.regex(help, new RegExp(`^ {2}(?:-., )?${flag} `, 'm'));
		}
	});
}
