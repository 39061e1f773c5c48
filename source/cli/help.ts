import type {Command} from './command.js';
import type {Flag} from './flags.js';
import type {Style} from './style.js';

const otherCommands = `
  params                              print every flat key, its value and its origin
  list                                list the workspace's templates
  new TEMPLATE [DEST]                 scaffold a package, and record how
  update [FOLDER…]                    bring scaffolded packages up to date
  skid, glu, boilerplate,             run that tool's command line
  template-file
  COMMAND --help                      show a command's flags
`;

const exitCodes = `
  0    done
  1    the input was refused, or a write or a hook failed
  2    the command line is wrong
  3    --check found differences, or update left conflicts
  130  stopped by a signal, with nothing changed
`;

const labelWidth = 34;

export function helpFor({usage, about, flags}: Command, isMain: boolean, style: Style): string {
	const heading = (title: string): string => `\n${style('bold', title)}`;
	const groups = Object.entries(flags).map(
		([title, group]) =>
			`${heading(title)}\n${Object.entries(group)
				.map(([name, flag]) => lineFor(name, flag))
				.join('')}`,
	);
	return `${about}\n${heading('Usage')}\n  paramplate ${usage}\n${isMain ? heading('Other commands') + otherCommands : ''}${groups.join('')}${heading('Exit codes')}${exitCodes}`;
}

function lineFor(name: string, {short, takes, choices, many, about}: Flag): string {
	const value = choices?.join('|') ?? takes;
	const label = `${short === undefined ? '' : `-${short}, `}--${name}${value === undefined ? '' : ` ${value}`}${many === 'greedy' ? '…' : ''}`;
	return `  ${label.padEnd(labelWidth)}  ${about}${many === 'repeated' ? ' (repeatable)' : ''}\n`;
}
