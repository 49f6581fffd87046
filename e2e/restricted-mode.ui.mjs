/** VS Code trusts every workspace in which it runs extension tests, and status items cannot be read through its API. */
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { withVSCode } from './harness/ui.mjs';

const GENERATOR = `
const fs = require('node:fs');
const [out, project] = process.argv.slice(2);
fs.writeFileSync(project + '/it-ran', '');
fs.writeFileSync(out + '/shop.txt', 'WrittenByTheProgram');`;

const SETTINGS = {
  'udl.generators': {
    own: {
      title: 'Own',
      command: [process.execPath, '{project}/generator.js', '{out}', '{project}'],
    },
  },
  'workbench.editor.useModal': 'off',
};

const FILES = {
  'Cargo.toml':
    '[package]\nname = "shop"\n\n[dependencies]\nuniffi = "=0.31.1"\n\n[package.metadata.udl]\ntargets = ["kotlin"]\n',
  'generator.js': GENERATOR,
  'src/shop.udl': 'namespace shop {\n    void open_shop();\n};\n',
};

async function previewWithOwnGenerator({ page, command, choose }) {
  await command('UDL: Preview Bindings For...');
  await page.getByPlaceholder('Preview the bindings for').waitFor();
  await choose('Own');
}

export function restrictedModeKeepsAllButInstalledGenerators(vsix) {
  return withVSCode(
    { vsix, files: FILES, open: 'src/shop.udl', restricted: true, settings: SETTINGS },
    async controls => {
      const { page, workspace, command, goTo } = controls;
      const shown = text =>
        page.locator('.editor-instance .view-line', { hasText: text }).first().waitFor();
      await page.locator('.statusbar').getByText('Restricted Mode').waitFor();

      await command('UDL: Preview Bindings');
      await shown('openShop');
      await page.locator('[id="status.languageStatus"]').click();
      await page
        .locator('.hover-language-status', { hasText: /UniFFI 0\.31\.1.*from Cargo\.toml/ })
        .waitFor();
      await page.keyboard.press('Escape');

      await goTo(2, 5);
      await page.keyboard.type('a');
      await page.locator('.squiggly-error').first().waitFor();
      await page.keyboard.press('Backspace');

      await previewWithOwnGenerator(controls);
      await shown(/Restricted\sMode/);
      assert.equal(existsSync(join(workspace, 'it-ran')), false);

      await command('Workspaces: Manage Workspace Trust');
      await page
        .getByRole('button', { name: /^Trust\b/ })
        .first()
        .click();
      await page.locator('.statusbar').getByText('Restricted Mode').waitFor({ state: 'hidden' });
      await page.locator('.tab', { hasText: 'shop.udl' }).first().click();
      await previewWithOwnGenerator(controls);
      await shown('WrittenByTheProgram');
      assert.equal(existsSync(join(workspace, 'it-ran')), true);
    },
  );
}
