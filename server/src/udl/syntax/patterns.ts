/** Searches that begin at an offset, so that a large text need not be sliced. */

/** Where a match of the sticky `pattern` ends, if one starts at `offset`. */
export function matchEndAt(pattern: RegExp, text: string, offset: number): number | undefined {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

export const matchesAt = (pattern: RegExp, text: string, offset: number): boolean =>
  matchEndAt(pattern, text, offset) !== undefined;

/** Where the global `pattern` next matches, or else the text's length. */
export function indexOfPattern(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.exec(text)?.index ?? text.length;
}

/** Where the next `\n` is, or else the text's length. */
export function endOfLine(text: string, from: number): number {
  const index = text.indexOf('\n', from);
  return index < 0 ? text.length : index;
}
