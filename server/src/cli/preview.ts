/** Declares `udl preview`. The code that runs it is loaded only then. */
import { Option, type Command } from 'commander';
import { uniffiOption } from './context';
import { addFeatureOptions } from './feature-options';
import type { PreviewOptions } from './run-preview';

const EXAMPLES = `
Examples:
  udl preview src/shop.udl --target kotlin --api
  udl preview src/shop.udl --target swift --item Basket.add
  udl preview . --target python --out-dir bindings`;

export function addPreviewCommand(program: Command): void {
  const command = program
    .command('preview')
    .description('print the bindings that UniFFI generates, or write them to a folder')
    .argument(
      '<path>',
      'a UDL file, or a crate: its folder, its Cargo.toml or one of its .rs files',
    )
    .requiredOption(
      '--target <name>',
      'kotlin, swift, python, ruby, scaffolding, or an installed generator',
    )
    .addOption(
      new Option(
        '--out-dir <folder>',
        "write every generated file there, under UniFFI's own names",
      ).conflicts(['api', 'item']),
    )
    .option('--api', 'print the public API alone, without FFI plumbing and bodies')
    .option('--item <name>', 'print the API of one item, such as Basket or Basket.add')
    .option(
      '--command <line>',
      'run this program as the generator; {udl} or {library}, and {out}, are filled in, and no shell reads it',
    )
    .addOption(uniffiOption());
  addFeatureOptions(command)
    .addHelpText('after', EXAMPLES)
    .action(async (path: string, options: PreviewOptions) => {
      const { runPreview } = await import('./run-preview');
      await runPreview(path, options);
    });
}
