/** Drives VS Code's own interface with Playwright, for what the extension API cannot see, and for screenshots. */
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { packExtension } from '../../scripts/lib/vsix.mjs';
import { withWorkbench } from './browser.mjs';
import { withScratchFolder } from './scratch.mjs';

const PALETTE_PATIENCE_MS = 10_000;
const THEMES = { light: 'Light Modern', dark: 'Dark Modern' };

function controls(page) {
  const input = page.locator('.quick-input-box input');
  const rows = page.locator('.quick-input-list .monaco-list-row');

  /** Filters the open quick pick, and takes the row with this label, else the first that holds it. */
  async function choose(label, prefix = '', timeout) {
    await input.fill(prefix + label);
    const holding = rows.filter({ hasText: label });
    const exact = holding.filter({ has: page.getByText(label, { exact: true }) });
    await holding.first().waitFor({ timeout });
    await ((await exact.count()) > 0 ? exact : holding).first().click();
  }

  /** Runs a command by its title. An open palette does not learn of commands that arrive later, so it is opened anew. */
  async function command(title, triesLeft = 12) {
    await page.keyboard.press('F1');
    try {
      await choose(title, '>', PALETTE_PATIENCE_MS);
    } catch (error) {
      if (triesLeft === 0) throw error;
      await page.keyboard.press('Escape');
      await command(title, triesLeft - 1);
    }
  }

  return {
    choose,
    command,
    /** Both count from 1. */
    goTo: async (line, column = 1) => {
      await page.keyboard.press('F1');
      await input.fill(`:${line}:${column}`);
      await rows.filter({ hasText: `line ${line}` }).waitFor();
      await page.keyboard.press('Enter');
      await input.waitFor({ state: 'hidden' });
      await page.locator('.monaco-editor.focused').waitFor();
    },
    theme: async theme => {
      await command('Preferences: Color Theme');
      await page.getByPlaceholder(/Color Theme/).waitFor();
      await choose(THEMES[theme]);
      await page
        .locator(theme === 'light' ? '.monaco-workbench.vs' : '.monaco-workbench.vs-dark')
        .waitFor();
    },
    screenshot: path => page.screenshot({ path }),
  };
}

/**
 * Opens the file `open`, if any, in a workspace made of a copy of `folder` and of `files` (text by relative path), then calls `use`.
 * `host` is `node` or `web`, and `theme` is `light` or `dark`. Without `vsix`, the sources are packaged as they are now.
 */
export function withVSCode(
  { folder, files = {}, open, host = 'node', theme = 'dark', settings, restricted = false, vsix },
  use,
) {
  return withScratchFolder(async scratch => {
    const workspace = join(scratch, 'workspace');
    mkdirSync(workspace);
    if (folder) cpSync(folder, workspace, { recursive: true });
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(workspace, path)), { recursive: true });
      writeFileSync(join(workspace, path), text);
    }
    const options = {
      scratch,
      host,
      restricted,
      vsix: vsix ?? (await packExtension(join(scratch, 'extension.vsix'))),
      settings: {
        'workbench.colorTheme': THEMES[theme],
        'security.workspace.trust.startupPrompt': 'never',
        'files.autoSave': 'off',
        ...settings,
      },
    };
    return withWorkbench(options, async ({ page, load, remoteUri }) => {
      await load({ folder: workspace }, open ? { openFile: remoteUri(join(workspace, open)) } : {});
      await page
        .locator(open ? '.editor-instance .view-line' : '.statusbar')
        .first()
        .waitFor();
      try {
        return await use({ page, workspace, ...controls(page) });
      } catch (error) {
        if (process.env.UDL_FAILURE_SCREENSHOT)
          await page.screenshot({ path: process.env.UDL_FAILURE_SCREENSHOT });
        throw error;
      }
    });
  });
}
