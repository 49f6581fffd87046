/** `npm run build`. With `--sourcemap`, the bundles can be debugged. */
import { build } from './lib/build.mjs';
import { main } from './lib/process.mjs';

await main(() => build({ sourcemap: process.argv.includes('--sourcemap') }));
