/** What a reader of the manual does and sees in the editor. */

/** A suggestion would take the keys that follow it. */
export const QUIET_TYPING = {
  'editor.quickSuggestions': { other: 'off', comments: 'off', strings: 'off' },
  'editor.suggestOnTriggerCharacters': false,
};

/** The editor draws a space as a no-break space. */
const asDrawn = text => new RegExp(text.replace(/[^\w ]/g, '\\$&').replaceAll(' ', '\\s'));

/** A line that is in view in the left or the right editor. */
export function lineWith(page, side, text) {
  const group = page.locator('.editor-group-container').nth(side === 'left' ? 0 : 1);
  return group.locator('.view-line', { hasText: asDrawn(text) }).first();
}

export async function paste(page, text) {
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate(copied => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press('Control+V');
}

/** Resolves to the row of a quick fix at the cursor. An open menu does not learn of later fixes. */
export async function openQuickFix(page, title, triesLeft = 12) {
  await page.keyboard.press('Control+.');
  const row = page.locator('.action-widget .monaco-list-row', { hasText: title }).first();
  try {
    await row.waitFor({ timeout: 10_000 });
    return row;
  } catch (error) {
    if (triesLeft === 0) throw error;
    await page.keyboard.press('Escape');
    return openQuickFix(page, title, triesLeft - 1);
  }
}

/** The menu takes no click until the mouse has moved over it. */
export async function takeQuickFix(row) {
  await row.hover({ force: true });
  await row.click();
}
