/** Keeps users' text from acting on whatever shows it: a terminal, or the log of a CI service. */

/** Control characters, and those that reorder or break a line without being seen. */
const ACTIVE = /\r(?!\n)|(?![\t\r\n])[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

function spelt(character: string): string {
  const code = character.charCodeAt(0);
  return code < 0x100
    ? `\\x${code.toString(16).padStart(2, '0')}`
    : `\\u${code.toString(16).padStart(4, '0')}`;
}

/**
 * Spells out what could start an escape sequence. Tabs and line breaks stay, so this suits whole
 * files.
 */
export const plain = (text: string): string => text.replace(ACTIVE, spelt);

/**
 * GitHub's runner obeys `##[name]` anywhere in a line and `::name::` at its start; Azure's obeys
 * `##vso[`.
 */
const LOG_COMMAND = /(?<=##(?:vso)?)\[/gi;

/**
 * As `plain`, for a name or message in a report: it stays on one line, and is no command to a CI
 * runner.
 */
export const plainLine = (text: string): string =>
  plain(text)
    .replace(/[\r\n]/g, spelt)
    .replace(LOG_COMMAND, spelt)
    .replace(/^(\s*)::/, `$1${spelt(':')}:`);

/** As `plainLine`, for a message that may have several lines. */
export const plainLines = (text: string): string => text.split(/\r?\n/).map(plainLine).join('\n');

/** JSON that reads back as `value`, with nothing in it that `plainLine` would have to change. */
export function plainJson(value: unknown): string {
  const escaped = (character: string): string =>
    `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return JSON.stringify(value, undefined, 2).replace(ACTIVE, escaped).replace(LOG_COMMAND, escaped);
}
