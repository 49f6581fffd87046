/** `npm start`: opens a copy of the example project in VS Code, with the extension installed. */
import { randomBytes } from 'node:crypto';
import { cpSync, readFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { build, copyEngine } from './lib/build.mjs';
import { CodeServer, ensureCodeServer } from './lib/code-server.mjs';
import { ensureDependencies } from './lib/dependencies.mjs';
import { DIST, ROOT } from './lib/paths.mjs';
import { main, run, say, which } from './lib/process.mjs';

/** Ignored by git. The user's own VS Code profile is left alone. */
const PROFILE = join(ROOT, '.vscode-test/start');
const EXAMPLE = join(ROOT, 'examples/shop');
const PROJECT = join(PROFILE, 'shop');
const FIRST_FILE = join(PROJECT, 'src/shop.udl');
/** It may lack some releases, so it is kept apart from the packages that are handed out. */
const VSIX = join(PROFILE, 'extension.vsix');
/** On a slow machine the editor opens without the engine, since all but the previews work then. */
const OPEN_WITHIN_MS = 240_000;
const USUAL_PORT = Number(process.env.PORT ?? 8080);

function openOnDesktop() {
  say('Opening the example in VS Code');
  const extensions = join(PROFILE, 'desktop/extensions');
  const profile = [
    '--extensions-dir',
    extensions,
    '--user-data-dir',
    join(PROFILE, 'desktop/data'),
  ];
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  run('code', [...profile, ...asRoot, '--install-extension', VSIX, '--force']);
  run('code', [...profile, ...asRoot, '--new-window', PROJECT, FIRST_FILE]);
  return { extensions };
}

function isFree(port) {
  return new Promise(resolve => {
    const probe = createServer().on('error', () => resolve(false));
    probe.listen(port, '127.0.0.1', () => probe.close(() => resolve(true)));
  });
}

async function serveInBrowser() {
  say('`code` is not on the PATH, so the example opens in the browser VS Code');
  const password = randomBytes(12).toString('hex');
  // code-server would prefer a password from the environment to this one.
  const env = { PASSWORD: undefined, HASHED_PASSWORD: undefined };
  const settings = { 'workbench.colorTheme': 'Dark Modern' };
  const server = new CodeServer(join(PROFILE, 'browser'), {
    config: { auth: 'password', password },
    settings,
    env,
  });
  server.installExtension(VSIX);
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
  // Nothing else would end the script while it builds.
  server.child.on('exit', () => process.exit(1));
  return { extensions: server.extensions };
}

function releaseOfExample() {
  const manifest = readFileSync(join(EXAMPLE, 'Cargo.toml'), 'utf8');
  return /^uniffi = "(\d+\.\d+)/m.exec(manifest)[1];
}

/** The running server finds each module when it is next asked for that release. */
async function installBuiltReleases(engine, extensions) {
  const { readManifest } = await import('./lib/vsix.mjs');
  const { publisher, name, version } = readManifest();
  copyEngine(engine, DIST);
  copyEngine(engine, join(extensions, `${publisher}.${name}-${version}`, 'dist'));
  const releases = engine.modules.filter(module => module.isBuilt).map(module => module.release);
  say(`Previews work for UniFFI ${releases.join(', ')}`);
}

const untilDeadline = () =>
  sleep(Math.max(0, OPEN_WITHIN_MS - performance.now()), undefined, { ref: false });

await main(async () => {
  ensureDependencies();
  // These import npm packages, which may only just have arrived.
  const { ensureEngine } = await import('./lib/engine/compile.mjs');
  const { packExtension } = await import('./lib/vsix.mjs');
  const isOnDesktop = which('code') !== undefined;
  const firstRelease = ensureEngine({ releases: [releaseOfExample()] });
  await Promise.all([
    Promise.race([firstRelease, untilDeadline()]),
    isOnDesktop || ensureCodeServer(),
  ]);
  await build({ releases: [] });
  // Edits from an earlier start are kept.
  cpSync(EXAMPLE, PROJECT, { recursive: true, force: false });
  await packExtension(VSIX);
  const { extensions } = await (isOnDesktop ? openOnDesktop() : serveInBrowser());

  const engine = await firstRelease;
  await installBuiltReleases(engine, extensions);
  if (engine.modules.every(module => module.isBuilt)) return;
  await installBuiltReleases(await ensureEngine({ inBackground: true }), extensions);
});
