/** The arguments, flags and help of `udl format`. */
import type { Command } from 'commander';
import type { Version } from '../../analysis';
import { uniffiOption } from '../context';
import type { InputOptions } from '../inputs';
import { addInputOptions, examples } from '../options';

export interface FormatOptions extends InputOptions {
  readonly check?: boolean;
  readonly diff?: boolean;
  readonly uniffi?: Version;
}

export function addFormatCommand(program: Command): void {
  const command = program
    .command('format')
    .description('format files in place, or standard input to standard output')
    .argument(
      '[paths...]',
      'files or folders, or - for standard input (default: the current folder)',
    )
    .option('--check', 'list the files that are not formatted, and change nothing')
    .option('--diff', 'print what would change, and change nothing')
    .addOption(uniffiOption());
  addInputOptions(command);
  command.addHelpText(
    'after',
    examples(
      ['udl format', 'format every UDL file under this folder'],
      ['udl format --check', 'fail if a file is not formatted'],
      ['udl format --diff src/shop.udl', 'show what would change'],
      ['udl format --stdin-filename src/shop.udl', "format piped text with that file's settings"],
    ),
  );
  command.action(async (paths: string[], options: FormatOptions) => {
    const { runFormat } = await import('./run');
    await runFormat(paths, options);
  });
}
