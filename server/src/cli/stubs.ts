/** `udl stubs`: prints the Rust that a UDL file needs and its crate lacks, or adds it. */
import type { Command } from 'commander';
import type { Files, StubAddition, Stubs, Version } from '../analysis';
import { relativeTo } from '../base/paths';
import { CommandError, createAnalysis, EXIT, openNamedFile, uniffiOption } from './context';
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

interface StubsFlags {
  readonly write?: boolean;
  readonly uniffi?: Version;
}

function headingOf({ path, within }: StubAddition, root: string): string {
  const file = plainLine(relativeTo(root, path));
  return within === undefined ? `// ${file}` : `// ${file}, in ${plainLine(within)}`;
}

/** Rust, with a comment above each part that says where it goes. */
function listingOf({ additions, root }: Stubs): string {
  const parts = additions.map((addition, position) => {
    const { path, within, text } = addition;
    // A line for Cargo.toml is a comment, so that the whole listing is Rust.
    const code = path.endsWith('.toml') ? `// ${text}\n` : `${text}\n`;
    const previous = additions[position - 1];
    const continuesPrevious = previous?.path === path && previous.within === within;
    return continuesPrevious ? code : `${headingOf(addition, root)}\n${code}`;
  });
  return parts.join('\n');
}

async function saveStubs(files: Files, stubs: Stubs): Promise<void> {
  const texts = [...stubs.files].map(([path, { after }]) => ({ path, text: after }));
  await saveFiles(files, texts, 'text');
  const paths = texts.map(({ path }) => displayPath(path)).join(', ');
  printMessage(`Added ${counted(stubs.written.length, 'item')} to ${paths}.`);
}

async function runStubs(file: string, flags: StubsFlags): Promise<void> {
  const analysis = createAnalysis({ version: flags.uniffi });
  const path = await openNamedFile(analysis, file);
  const stubs = await analysis.scaffolding.stubs(path, { allowLooseFile: !flags.write });
  if ('refusal' in stubs) {
    printDiagnostics(analysis.files, stubs.findings ?? []);
    throw new CommandError(stubs.refusal, stubs.findings ? EXIT.found : EXIT.usage);
  }
  if (stubs.files.size === 0) printMessage('Nothing to add.');
  else if (flags.write) await saveStubs(analysis.files, stubs);
  else printSource(listingOf(stubs));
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
