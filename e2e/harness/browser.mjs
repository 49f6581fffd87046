/** Starts the browser VS Code with the packaged extension, and a Chromium that can reach nothing else. */
import { mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, join } from 'node:path';
import { chromium } from 'playwright-core';
import { CODE_SERVER, CodeServer, ensureCodeServer } from '../../scripts/lib/code-server.mjs';
import { which } from '../../scripts/lib/process.mjs';
import { installPackages } from '../../scripts/lib/system-packages.mjs';
import { finishingWith } from './scratch.mjs';

const PATIENCE_MS = 120_000;
const OFFLINE = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-quic',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

function ensureChromium() {
  const find = () =>
    process.env.CHROMIUM ??
    ['chromium', 'chromium-browser', 'google-chrome'].map(which).find(Boolean);
  if (!find()) installPackages(['chromium'], 'Testing in the browser VS Code');
  return find();
}

/** The folder of the one extension that was installed into `extensions`. */
export const installedIn = extensions =>
  join(
    extensions,
    readdirSync(extensions, { withFileTypes: true }).find(entry => entry.isDirectory()).name,
  );

/** Runs in the page. The workbench takes web extensions only from the settings in its HTML. */
function addWebExtensions(locations) {
  const { document, MutationObserver } = globalThis;
  const observer = new MutationObserver(() => {
    const element = document.getElementById('vscode-workbench-web-configuration');
    if (!element) return;
    observer.disconnect();
    const settings = JSON.parse(element.dataset.settings);
    element.dataset.settings = JSON.stringify({
      ...settings,
      developmentOptions: { ...settings.developmentOptions, extensions: locations },
    });
  });
  observer.observe(document, { childList: true, subtree: true });
}

/** VS Code takes its PATH from a login shell, which finds no Rust in an empty home. Gives the variables that rustup needs. */
function lendRust(home) {
  const folder = join(home, '.cargo/bin');
  mkdirSync(folder, { recursive: true });
  for (const name of ['cargo', 'rustc']) {
    const link = join(folder, name);
    rmSync(link, { force: true });
    if (which(name)) symlinkSync(which(name), link);
  }
  return { RUSTUP_HOME: process.env.RUSTUP_HOME ?? join(homedir(), '.rustup') };
}

/**
 * Everything is kept in `scratch`. In the web host, the extension and the folders in `alsoOnTheWeb` are served over HTTP
 * from the workbench's origin, since an extension that is read from the server's disk cannot start a worker.
 */
export async function withWorkbench(
  { scratch, vsix, host, settings, restricted, alsoOnTheWeb = [] },
  use,
) {
  await ensureCodeServer();
  const executablePath = ensureChromium();
  const homes = {
    HOME: scratch,
    TMPDIR: scratch,
    XDG_DATA_HOME: scratch,
    XDG_CONFIG_HOME: scratch,
  };
  const env = { ...homes, ...lendRust(scratch) };
  const server = new CodeServer(join(scratch, 'vscode'), {
    config: { auth: 'none' },
    settings,
    env,
  });
  const extensions = host === 'web' ? join(scratch, 'web-extensions') : server.extensions;
  server.installExtension(vsix, extensions);

  const link = join(CODE_SERVER, basename(scratch));
  const stop = () => {
    server.stop();
    rmSync(link, { force: true });
  };
  return finishingWith(stop, async () => {
    // Without the smoke test driver, the workbench ignores the test paths in its URL.
    const url = await server.start(0, [
      '--vscode-option',
      'enable-smoke-test-driver',
      ...(restricted ? [] : ['--disable-workspace-trust']),
    ]);
    const servedPath = path => `/_static/${basename(scratch)}${path.slice(scratch.length)}`;
    const browser = await chromium.launch({ executablePath, args: OFFLINE, timeout: PATIENCE_MS });
    try {
      const page = await browser.newPage({ viewport: { width: 1400, height: 850 } });
      page.setDefaultTimeout(PATIENCE_MS);
      if (host === 'web') {
        symlinkSync(scratch, link);
        const folders = [installedIn(extensions), ...alsoOnTheWeb];
        await page.addInitScript(
          addWebExtensions,
          folders.map(folder => ({
            scheme: 'http',
            authority: url.host,
            path: servedPath(folder),
          })),
        );
      }
      return await use({
        page,
        remoteUri: path => `vscode-remote://${url.host}${path}`,
        servedUri: path => url.origin + servedPath(path),
        load: (query, payload) =>
          page.goto(
            `${url}?${new URLSearchParams({ ...query, payload: JSON.stringify(Object.entries(payload)) })}`,
          ),
      });
    } finally {
      await browser.close();
    }
  });
}
