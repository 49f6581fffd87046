/** "Show API Changes Since…" in a real repository. It is driven through the interface, since it is made of quick picks. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { withScratchFolder } from './harness/scratch.mjs';
import { withVSCode } from './harness/ui.mjs';

const OLD =
  'namespace shop {};\n\ninterface Basket {\n  constructor();\n  void add(u32 count);\n};\n';

/** Since the tag `v1`, the main file has moved, an argument has another name, and a fragment is gone. */
function createRepository(folder) {
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.org', ...args], {
      cwd: folder,
      stdio: 'pipe',
    });
  mkdirSync(join(folder, 'src'));
  writeFileSync(join(folder, 'Cargo.toml'), '[package]\nname = "shop"\n');
  writeFileSync(join(folder, 'src/api.udl'), OLD);
  writeFileSync(join(folder, 'src/types.udl'), 'enum Size { "Small" };\n');
  for (const args of [
    ['init'],
    ['add', '.'],
    ['commit', '--no-gpg-sign', '-m', 'First'],
    ['tag', '--no-sign', '-a', 'v1', '-m', 'One'],
  ])
    git(...args);
  git('mv', 'src/api.udl', 'src/shop.udl');
  rmSync(join(folder, 'src/types.udl'));
  writeFileSync(join(folder, 'src/shop.udl'), OLD.replace('count', 'amount'));
}

export function apiChanges(vsix) {
  return withScratchFolder(folder => {
    createRepository(folder);
    return withVSCode(
      { folder, open: 'src/shop.udl', settings: { 'git.enabled': true }, vsix },
      async ({ page, command, goTo, screenshot }) => {
        const rows = page.locator('.quick-input-list .monaco-list-row');
        async function showChanges() {
          await command('UDL: Show API Changes Since');
          await rows.filter({ hasText: 'v1' }).click();
          await page.getByText('API changes since v1: 3, of which 2 breaking').waitFor();
        }
        await page.locator('[id="status.scm.0"]').waitFor();
        await goTo(5, 1);
        await page.keyboard.insertText('  void clear();\n');
        await showChanges();
        assert.match(
          (await rows.allTextContents()).join('\n'),
          /Size.*removed.*\n.*Basket\.add.*count was renamed to amount.*\n.*Basket\.clear.*added/,
        );
        if (process.env.UDL_SCREENSHOT) await screenshot(process.env.UDL_SCREENSHOT);
        await rows.filter({ hasText: 'Basket.add' }).click();
        await page.getByText(/^Ln 6, Col \d+ \(6 selected\)/).waitFor();

        await showChanges();
        await rows.filter({ hasText: 'Open as release notes' }).click();
        await page.locator('.view-line', { hasText: /##\sBreaking\schanges/ }).waitFor();
      },
    );
  });
}
