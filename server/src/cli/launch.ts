/**
 * dist/cli.js. An editor waits for `udl lsp --stdio`, so that loads the server and nothing else.
 */
import { join } from 'node:path';
import { launch } from '../hosts/node/launch';
import { keepHeapSmall } from '../hosts/node/long-lived';
import { optimizeOnlyHottestWasm } from '../hosts/node/short-lived';

const words = process.argv.slice(2);
if (words[0] === 'lsp') keepHeapSmall();
else optimizeOnlyHottestWasm();
if (words.join(' ') === 'lsp --stdio') launch(join(__dirname, 'server-main.js'), 'start-up');
else launch(join(__dirname, 'cli-main.js'), 'exit');
