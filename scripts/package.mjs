/** `npm run package`: writes the extension's .vsix and the command's .tgz beside package.json. */
import { join } from 'node:path';
import { buildExtension } from './lib/build.mjs';
import { ROOT } from './lib/paths.mjs';
import { main, npmEnvironment, run, say } from './lib/process.mjs';

await main(async () => {
  const vsix = await buildExtension();
  say('Packing the command');
  const printed = run('npm', ['pack', '--ignore-scripts', '--silent'], {
    cwd: ROOT,
    env: npmEnvironment(),
    stdio: ['ignore', 'pipe', 2],
  });
  console.log(`${vsix}\n${join(ROOT, printed.trim().split('\n').at(-1))}`);
});
