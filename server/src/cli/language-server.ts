import { createRequire } from 'node:module';
import type { Command } from 'commander';

/**
 * The server is a bundle of its own beside the command's, and reads its transport from the
 * arguments.
 */
function startLanguageServer(): void {
  createRequire(__filename)('./server.js');
}

export function addLspCommand(program: Command): void {
  program
    .command('lsp')
    .description('run the language server, for any editor')
    .requiredOption('--stdio', 'speak the protocol on standard input and output')
    .option('--clientProcessId <pid>', 'exit when this process does')
    .addHelpText(
      'after',
      "\nExamples:\n  udl lsp --stdio   the command to give an editor's LSP client",
    )
    .action(startLanguageServer);
}
