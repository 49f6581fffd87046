/** The command's entry point. An editor waits for `udl lsp --stdio`, so that loads the server and nothing else. */
import { startLanguageServer } from './language-server';

if (process.argv.slice(2).join(' ') === 'lsp --stdio') startLanguageServer();
else void import('./program').then(({ run }) => run(process.argv));
