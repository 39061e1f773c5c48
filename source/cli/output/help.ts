import type {Command} from '../command.js';
import type {Flag} from '../flags.js';
import type {Style} from './style.js';

const otherCommands = `\
  render [TARGET…]                    run the mirrors that paramplate.config.yaml names
  params                              print every flat key, its value and its origin
  list                                list the workspace's templates
  lint [TEMPLATE…]                    check every branch of a template, with no values
  new TEMPLATE [DEST]                 scaffold a package, and record how
  update [FOLDER…]                    bring scaffolded packages up to date
  status [FOLDER…]                    show who is behind, and who departs from the template
  extract NAME FOLDER…                make a template of what existing packages share
  adopt TEMPLATE FOLDER…              make existing packages follow a template
  skid, glu, boilerplate,             run that tool's command line
  template-file
  COMMAND --help                      show a command's flags
`;

const exitCodes = `\
  0    done
  1    the input was refused, or a write or a hook failed
  2    the command line is wrong
  3    --check found differences, or update left conflicts
  130  stopped by a signal, with nothing changed
`;

const labelWidth = 34;

/** The text of `--help`. The mirror's also lists the other commands. */
export function helpFor(command: Command, isMirror: boolean, style: Style): string {
	const {usage, about, examples, flags, commonFlags = []} = command;
	const section = (title: string, body: string): string => (body === '' ? '' : `\n${style('bold', title)}\n${body}`);
	const allFlags = Object.values(flags).flatMap(group => Object.entries(group));
	const otherFlags = Object.entries(flags).map(([title, group]) => {
		const others = Object.entries(group).filter(([name]) => !commonFlags.includes(name));
		return section(title, formatFlags(others));
	});
	return [
		`${about}\n`,
		section('Usage', `  paramplate ${usage}\n`),
		section('Examples', examples.map(example => `  paramplate ${example}\n`).join('')),
		section('Common flags', formatFlags(allFlags.filter(([name]) => commonFlags.includes(name)))),
		isMirror ? section('Other commands', otherCommands) : '',
		...otherFlags,
		section('Exit codes', exitCodes),
	].join('');
}

function formatFlags(flags: ReadonlyArray<readonly [string, Flag]>): string {
	const lines = flags.map(([name, flag]) => {
		const remark = flag.many === 'repeated' ? ' (repeatable)' : '';
		return `  ${labelOf(name, flag).padEnd(labelWidth)}  ${flag.about}${remark}\n`;
	});
	return lines.join('');
}

/** For example `-s, --source FILE…`. */
function labelOf(name: string, {short, takes, choices, many}: Flag): string {
	const names = short === undefined ? `--${name}` : `-${short}, --${name}`;
	const value = choices?.join('|') ?? takes;
	if (value === undefined) {
		return names;
	}

	return many === 'greedy' ? `${names} ${value}…` : `${names} ${value}`;
}
