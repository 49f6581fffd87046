import { createRequire } from 'node:module';

/** The server is a bundle of its own beside the command's, and reads its transport from the arguments. */
export function startLanguageServer(): void {
  createRequire(__filename)('./server.js');
}
