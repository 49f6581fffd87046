/** `npm start`: opens a copy of the example project in VS Code, with the extension installed. */
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { buildExtension } from './lib/build.mjs';
import { CodeServer, ensureCodeServer } from './lib/code-server.mjs';
import { ROOT } from './lib/paths.mjs';
import { main, run, say, which } from './lib/process.mjs';

/** Ignored by git. The user's own VS Code profile is left alone. */
const PROFILE = join(ROOT, '.vscode-test/start');
const PROJECT = join(PROFILE, 'shop');
const FIRST_FILE = join(PROJECT, 'src/shop.udl');
const USUAL_PORT = Number(process.env.PORT ?? 8080);

function openOnDesktop(vsix) {
  say('Opening the example in VS Code');
  const profile = [
    '--extensions-dir',
    join(PROFILE, 'desktop/extensions'),
    '--user-data-dir',
    join(PROFILE, 'desktop/data'),
  ];
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  run('code', [...profile, ...asRoot, '--install-extension', vsix, '--force']);
  run('code', [...profile, ...asRoot, '--new-window', PROJECT, FIRST_FILE]);
}

function isFree(port) {
  return new Promise(resolve => {
    const probe = createServer().on('error', () => resolve(false));
    probe.listen(port, '127.0.0.1', () => probe.close(() => resolve(true)));
  });
}

async function serveInBrowser(vsix) {
  say('`code` is not on the PATH, so the example opens in the browser VS Code');
  await ensureCodeServer();
  const password = randomBytes(12).toString('hex');
  // code-server would prefer a password from the environment to this one.
  const env = { PASSWORD: undefined, HASHED_PASSWORD: undefined };
  const settings = { 'workbench.colorTheme': 'Dark Modern' };
  const server = new CodeServer(join(PROFILE, 'browser'), {
    config: { auth: 'password', password },
    settings,
    env,
  });
  server.installExtension(vsix);
  process.on('exit', () => server.stop());
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(0));
  const url = await server.start((await isFree(USUAL_PORT)) ? USUAL_PORT : 0, [
    '--ignore-last-opened',
    PROJECT,
  ]);
  url.search = new URLSearchParams({
    folder: PROJECT,
    payload: JSON.stringify([['openFile', `vscode-remote://${url.host}${FIRST_FILE}`]]),
  });
  console.log(`
VS Code is running, for this machine only.

  Open:      ${url}
  Password:  ${password}

From another machine, first run: ssh -L ${url.port}:127.0.0.1:${url.port} THIS_MACHINE
Press Ctrl+C to stop it.`);
  await once(server.child, 'exit');
  process.exitCode = 1;
}

await main(async () => {
  const vsix = await buildExtension();
  // Edits from an earlier start are kept.
  cpSync(join(ROOT, 'examples/shop'), PROJECT, { recursive: true, force: false });
  await (which('code') ? openOnDesktop(vsix) : serveInBrowser(vsix));
});
