import type { Command } from 'commander';
import type { Version } from '../analysis';
import { relativeTo } from '../base/paths';
import type { Addition } from '../scaffolding/stubs/writer';
import { CommandError, createAnalysis, EXIT, loadUnit, uniffiOption } from './context';
import {
  counted,
  displayPath,
  plainLine,
  printDiagnostics,
  printSource,
  printMessage,
} from './terminal';
import { saveFiles } from './writing';

const EXAMPLES = `
Examples:
  udl stubs src/shop.udl
  udl stubs src/shop.udl --write`;

/** Rust, with a comment above each part that says where it goes. */
function listing(additions: readonly Addition[], root: string): string {
  const parts = additions.map(({ path, within, text }, index) => {
    const place = `// ${plainLine(relativeTo(root, path))}${within === undefined ? '' : `, in ${plainLine(within)}`}\n`;
    const previous = additions[index - 1];
    const isSamePlace = previous?.path === path && previous.within === within;
    return `${isSamePlace ? '' : place}${path.endsWith('.toml') ? '// ' : ''}${text}\n`;
  });
  return parts.join('\n');
}

async function runStubs(
  file: string,
  options: { write?: boolean; uniffi?: Version },
): Promise<void> {
  const { stubsOfLooseFile, writeStubs } = await import('../scaffolding/stubs/write-stubs');
  const analysis = createAnalysis({ version: options.uniffi });
  const unit = await loadUnit(analysis, file);
  const { crate } = unit.project;
  const isLoose = !crate && !options.write && analysis.refusals(unit).length === 0;
  const stubs = await (isLoose
    ? stubsOfLooseFile(analysis, unit)
    : writeStubs(analysis, unit.path));
  if ('refusal' in stubs) {
    printDiagnostics(analysis.files, stubs.diagnostics ?? []);
    throw new CommandError(stubs.refusal, stubs.diagnostics ? EXIT.found : EXIT.usage);
  }
  if (stubs.files.size === 0) {
    printMessage('Nothing to add.');
  } else if (options.write) {
    const files = [...stubs.files].map(([path, { after }]) => ({ path, text: after }));
    await saveFiles(analysis.files, files, 'text');
    printMessage(
      `Added ${counted(stubs.written.length, 'item')} to ${[...stubs.files.keys()].map(path => displayPath(path)).join(', ')}.`,
    );
  } else {
    printSource(listing(stubs.additions, crate?.root ?? '/'));
  }
  for (const note of stubs.notes) printMessage(note, 'note');
}

export function addStubsCommand(program: Command): void {
  program
    .command('stubs')
    .description('print the Rust that a UDL file needs and its crate lacks, or add it')
    .argument('<file>', 'a UDL file')
    .option('--write', "add it to the crate's files; nothing that is there is changed")
    .addOption(uniffiOption())
    .addHelpText('after', EXAMPLES)
    .action(runStubs);
}
