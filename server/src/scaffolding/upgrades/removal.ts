/** Removes an item or a statement from Rust text. */
import type { FileEdit } from '../../base/edits';
import type { Location } from '../../base/ranges';
import { withoutComments } from '../../rust/source/token-text';

const BLANK_REST_OF_LINE = /[ \t]*(?:\r?\n|$)/y;

/** With its line, if nothing else is on that. Undefined if a comment would go too. */
export function removalOf({ path, start, end }: Location, text: string): FileEdit | undefined {
  const removed = text.slice(start, end);
  if (withoutComments(removed) !== removed) return undefined;
  const lineStart = start === 0 ? 0 : text.lastIndexOf('\n', start - 1) + 1;
  BLANK_REST_OF_LINE.lastIndex = end;
  const isAlone = text.slice(lineStart, start).trim() === '' && BLANK_REST_OF_LINE.test(text);
  if (!isAlone) return { path, start, end, text: '' };
  return { path, start: lineStart, end: BLANK_REST_OF_LINE.lastIndex, text: '' };
}

const ATTRIBUTES_BEFORE = /(?:#\[[^[\]]*\]\s*)+$/;
const DOC_COMMENT_BEFORE = /(?:\/\/\/[^\n]*\n|\*\/)\s*$/;
const SEMICOLON = /\s*;/y;
const MAX_LOOK_BACK = 400;

/** With its attributes and its `;`. Undefined if something above it would pass to the next item. */
export function itemRemovalOf({ path, start, end }: Location, text: string): FileEdit | undefined {
  const before = text.slice(Math.max(0, start - MAX_LOOK_BACK), start);
  const above = before.replace(ATTRIBUTES_BEFORE, '');
  if (DOC_COMMENT_BEFORE.test(above) || /\]\s*$/.test(withoutComments(above))) return undefined;
  SEMICOLON.lastIndex = end;
  const endOfItem = SEMICOLON.test(text) ? SEMICOLON.lastIndex : end;
  return removalOf({ path, start: start - (before.length - above.length), end: endOfItem }, text);
}
