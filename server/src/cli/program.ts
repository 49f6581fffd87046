import { Command, CommanderError, Option } from 'commander';
import { version } from '../../../package.json';
import { addCheckCommand } from './check/command';
import { addDiffCommand } from './diff/command';
import { CommandError, EXIT, exitWith } from './exit';
import { addExplainCommand } from './explain';
import { addFormatCommand } from './format/command';
import { addInitCommand } from './init';
import { addLspCommand } from './language-server';
import { plainLines } from './plain-text';
import { addPreviewCommand } from './preview';
import { addStubsCommand } from './stubs';
import { chooseColour, COLOUR_CHOICES, printMessage, type ColourChoice } from './terminal';

const COMMANDS = [
  addCheckCommand,
  addFormatCommand,
  addPreviewCommand,
  addStubsCommand,
  addDiffCommand,
  addExplainCommand,
  addInitCommand,
  addLspCommand,
];

const EPILOGUE = `
Examples:
  udl check                                  check the UDL and the exported Rust under this folder
  udl check --fix src/shop.udl               apply the safe fixes
  udl preview src/shop.udl --target kotlin   print the bindings that UniFFI generates
  udl diff src/shop.udl --against v1.2.0     list the API changes since a git tag

Exit status:
  0  fine
  1  errors found, a file not formatted, a breaking change or a refused preview
  2  wrong usage or an unreadable file`;

function createProgram(): Command {
  // Subcommands inherit only what is set before they are added.
  const program = new Command('udl')
    .description('Checks and previews what a UniFFI crate exports, and formats its UDL.')
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: (text, write) => write(plainLines(text)) })
    .showHelpAfterError('Add --help to see the usage.')
    .addHelpText('after', EPILOGUE)
    .hook('preAction', (_, command) => chooseColour(command.opts<{ color: ColourChoice }>().color));
  for (const add of COMMANDS) add(program);
  for (const command of program.commands) {
    command.addOption(
      new Option('--color <when>', 'whether to colour the output')
        .choices(COLOUR_CHOICES)
        .default('auto'),
    );
  }
  return program;
}

/**
 * A reader that has had enough, as in `udl check | head`, is no fault: the work is finished, and
 * the status is its own.
 */
function tolerateClosedPipe(stream: NodeJS.WriteStream): void {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code === 'EPIPE') return;
    exitWith(EXIT.usage);
    if (stream === process.stdout)
      printMessage(`The output cannot be written: ${error.message}`, 'error');
  });
}

export async function run(argv: readonly string[]): Promise<void> {
  tolerateClosedPipe(process.stdout);
  tolerateClosedPipe(process.stderr);
  try {
    await createProgram().parseAsync(argv);
  } catch (error) {
    if (error instanceof CommanderError)
      return exitWith(error.exitCode === 0 ? EXIT.fine : EXIT.usage);
    const expected = error instanceof CommandError;
    printMessage(
      expected
        ? error.message
        : `Internal error. Please report it, with this trace:\n${error instanceof Error ? error.stack : String(error)}`,
      'error',
    );
    exitWith(expected ? error.status : EXIT.usage);
  }
}
