/** A Rust project without UniFFI. Each test needs a VS Code in which nothing has woken the extension. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { withVSCode } from './harness/ui.mjs';

/** Far longer than a server takes to appear once it is wanted. */
const QUIET_MS = 3000;

const manifest = name =>
  `# No uniffi = "0.31" here.\n[package]\nname = "${name}"\n\n[dependencies]\n`;

const FILES = {
  'Cargo.toml': '[workspace]\nmembers = ["plain", "till"]\n',
  'plain/Cargo.toml': manifest('plain'),
  'plain/src/plain.rs': 'pub fn nothing() {}\n',
  'till/Cargo.toml': manifest('till'),
  'till/src/lib.rs': 'uniffi::setup_scaffolding!();\n\n#[uniffi::export]\npub fn open_till() {}\n',
};

/** The server is a process that runs a file of this test's VS Code, or else a web worker. */
function serverProbe({ page, workspace }, host) {
  if (host === 'web') {
    let wasLoaded = false;
    page.context().on('request', request => {
      wasLoaded ||= request.url().includes('dist/web/server.js');
    });
    return () => wasLoaded;
  }
  const isOurs = line => line.includes(dirname(workspace)) && line.includes('dist/server.js');
  return () =>
    execFileSync('ps', ['-Aww', '-o', 'args='], { encoding: 'utf8' }).split('\n').some(isOurs);
}

/** The list draws only the rows that fit, and the cheapest extensions come last. */
async function waitForActivation({ page, command }) {
  const usualSize = page.viewportSize();
  await page.setViewportSize({ ...usualSize, height: 1800 });
  await command('Developer: Show Running Extensions');
  const row = page.locator('.runtime-extensions-editor .extension', { hasText: /uniffi.udl/i });
  console.log(`        ${await row.getByText(/Activation: \d+ms/).textContent()}`);
  await page.locator('.tab', { hasText: 'lib.rs' }).click();
  await page.setViewportSize(usualSize);
}

function wakesOnlyForUniffi(vsix, host) {
  const settings = { 'workbench.editor.useModal': 'off' };
  return withVSCode(
    { vsix, host, settings, files: FILES, open: 'till/src/lib.rs' },
    async controls => {
      const { page, workspace, command, choose } = controls;
      const hasServer = serverProbe(controls, host);
      const previewButton = page.locator('.editor-actions [aria-label^="Preview Bindings"]');
      const languageStatus = page.locator('[id="status.languageStatus"]');

      await waitForActivation(controls);
      await page.waitForTimeout(QUIET_MS);
      assert.equal(hasServer(), false);
      assert.equal(await previewButton.count(), 0);
      assert.equal(await languageStatus.count(), 0);

      appendFileSync(join(workspace, 'till/Cargo.toml'), 'uniffi = "=0.31.1"\n');
      await languageStatus.waitFor();
      assert.equal(hasServer(), true);
      await previewButton.waitFor();
      await languageStatus.click();
      await page.locator('.hover-language-status', { hasText: /UniFFI 0\.31\.1/ }).waitFor();
      await page.locator('.hover-language-status', { hasText: 'Features: none' }).waitFor();
      await page.keyboard.press('Escape');

      await command('Go to File...');
      await choose('plain.rs');
      await page.locator('.view-line', { hasText: 'nothing' }).waitFor();
      await languageStatus.waitFor({ state: 'hidden' });
      assert.equal(await previewButton.count(), 0);
    },
  );
}

export const noProcessStartsUntilUniffiIsAdded = vsix => wakesOnlyForUniffi(vsix, 'node');

export const noWorkerStartsUntilUniffiIsAdded = vsix => wakesOnlyForUniffi(vsix, 'web');

export function aCommandWakesTheExtension(vsix) {
  return withVSCode(
    { vsix, files: FILES, open: 'plain/src/plain.rs' },
    async ({ page, command }) => {
      await command('UDL: Open a Sample');
      await page.locator('.codelens-decoration', { hasText: 'Kotlin' }).first().waitFor();
    },
  );
}
