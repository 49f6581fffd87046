/** Follows docs/first-use.md, and takes what it types from that page. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/lib/paths.mjs';
import { lineWith, openQuickFix, paste, takeQuickFix } from './editor.mjs';

function codeOnPage(language) {
  const page = readFileSync(join(ROOT, 'docs/first-use.md'), 'utf8');
  return page.split(`\`\`\`${language}\n`)[1].split('\n```')[0];
}

const previewShows = (page, text) => lineWith(page, 'right', text).waitFor();

/** Puts the cursor in a word of the left editor. */
const clickOn = (page, line, word) =>
  lineWith(page, 'left', line).getByText(word, { exact: true }).last().click();

/** A webview is a frame within a frame. */
const webviewOf = page =>
  page.frameLocator('iframe.webview.ready:visible').frameLocator('#active-frame');

async function openManual({ page, command }) {
  await command('UDL: Open Manual');
  const pictures = webviewOf(page).locator('img');
  await pictures.first().waitFor();
  // This rejects for a picture that cannot be loaded.
  await pictures.evaluateAll(images => Promise.all(images.map(image => image.decode())));
}

async function makeCrate({ page, command }) {
  await command('UDL: New Project');
  await page.getByText("The crate's name").waitFor();
  await page.keyboard.type('shop');
  await page.keyboard.press('Enter');
  await page.getByPlaceholder('The UniFFI version').waitFor();
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Create Here' }).click();
  await lineWith(page, 'left', 'string greet(string name);').waitFor();
}

async function seeBindings({ page, command }) {
  await command('UDL: Preview Bindings');
  await previewShows(page, 'fun greet(name: String): String');
}

async function makeMistake({ page }) {
  await clickOn(page, 'u64 increment();', 'increment');
  await page.keyboard.press('End');
  await page.keyboard.type(`\n${codeOnPage('udl')}`, { delay: 100 });
  await page.locator('.squiggly-error').first().waitFor();
  await previewShows(page, 'STALE');
}

async function fixMistake({ page }) {
  await clickOn(page, 'void add(', 'uint32');
  await takeQuickFix(await openQuickFix(page, /Change to .?u32/));
  await previewShows(page, 'fun add(amount: UInt)');
}

async function writeRust({ page }) {
  await clickOn(page, 'void add(', 'add');
  await takeQuickFix(await openQuickFix(page, /Add .?add.? to src\/lib\.rs/));
  await page.locator('.tab.dirty', { hasText: 'lib.rs' }).click();
  await lineWith(page, 'left', 'todo!()').waitFor();
}

async function exportWithMacro({ page }) {
  await page.keyboard.press('Control+End');
  await paste(page, `\n${codeOnPage('rust')}\n`);
  await previewShows(page, 'fun close()');
  await page.locator('.squiggly-warning').first().waitFor();
}

async function renameExport({ page }) {
  await clickOn(page, 'pub fn close', 'close');
  await takeQuickFix(await openQuickFix(page, /Export it as .?shut_down/));
  await previewShows(page, 'fun shutDown()');
}

async function seeSwift({ page, command, choose }) {
  await command('UDL: Preview Bindings For...');
  await page.getByPlaceholder('Preview the bindings for').waitFor();
  await choose('Swift');
  await previewShows(page, 'func shutDown()');
}

async function peekAndSave({ page, command }) {
  await page.locator('.codelens-decoration a:visible', { hasText: 'Kotlin' }).last().click();
  await page.locator('.peekview-widget .view-line', { hasText: 'shutDown' }).first().waitFor();
  await command('File: Save All Files');
  await page.locator('.tab.dirty').first().waitFor({ state: 'detached' });
}

async function seeStatus({ page }) {
  await page.keyboard.press('Escape');
  await page.locator('[id="status.languageStatus"]').click();
  await page.locator('.hover-language-status', { hasText: /Targets: / }).waitFor();
}

export const FIRST_USE_STEPS = [
  openManual,
  makeCrate,
  seeBindings,
  makeMistake,
  fixMistake,
  writeRust,
  exportWithMacro,
  renameExport,
  seeSwift,
  peekAndSave,
  seeStatus,
];
