/** Drives VS Code's own interface with Playwright, for what the extension API cannot see, and for screenshots. */
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packExtension } from '../../scripts/lib/vsix.mjs';
import { withWorkbench } from './browser.mjs';
import { withScratchFolder } from './scratch.mjs';

const THEMES = { light: 'Light Modern', dark: 'Dark Modern' };

function controls(page) {
  /** Types into the quick pick, and accepts its first row once that holds `label`. */
  async function pick(text, label) {
    await page.keyboard.press('F1');
    await page.locator('.quick-input-box input').fill(text);
    await page.locator('.quick-input-list .monaco-list-row.focused', { hasText: label }).waitFor();
    await page.keyboard.press('Enter');
  }
  return {
    /** Runs a command by its title in the palette. */
    command: title => pick(`>${title}`, title),
    /** Both count from 1. */
    goTo: (line, column = 1) => pick(`:${line}:${column}`, String(line)),
    theme: async theme => {
      await pick('>Preferences: Color Theme', 'Color Theme');
      await page.getByPlaceholder(/Select Color Theme/).fill(THEMES[theme]);
      await page.locator('.quick-input-list .monaco-list-row.focused', { hasText: THEMES[theme] }).waitFor();
      await page.keyboard.press('Enter');
    },
    screenshot: path => page.screenshot({ path }),
  };
}

/**
 * Opens the file `open` in a workspace made of a copy of `folder` and of `files` (text by relative path), then calls `use`.
 * `host` is `node` or `web`, and `theme` is `light` or `dark`. Without `vsix`, the sources are packaged as they are now.
 */
export function withVSCode({ folder, files = {}, open, host = 'node', theme = 'dark', settings, restricted = false, vsix }, use) {
  return withScratchFolder(async scratch => {
    const workspace = join(scratch, 'workspace');
    mkdirSync(workspace);
    if (folder) cpSync(folder, workspace, { recursive: true });
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(workspace, path)), { recursive: true });
      writeFileSync(join(workspace, path), text);
    }
    const options = {
      scratch, host, restricted,
      vsix: vsix ?? (await packExtension(join(scratch, 'extension.vsix'))),
      settings: { 'workbench.colorTheme': THEMES[theme], 'security.workspace.trust.startupPrompt': 'never', 'files.autoSave': 'off', ...settings },
    };
    return withWorkbench(options, async ({ page, load, remoteUri }) => {
      await load({ folder: workspace }, { openFile: remoteUri(join(workspace, open)) });
      await page.locator('.editor-instance .view-line').first().waitFor();
      try {
        return await use({ page, workspace, ...controls(page) });
      } catch (error) {
        if (process.env.UDL_FAILURE_SCREENSHOT) await page.screenshot({ path: process.env.UDL_FAILURE_SCREENSHOT });
        throw error;
      }
    });
  });
}
