/**
 * Edits that many fixes need. A `\n` in their text becomes the file's line ending when they are
 * located.
 */
import { matchEndAt } from './patterns';
import { after, before, between, cover, indentOf, textOf, tokenIndexAt } from './spans';
import type { Attribute, Edit, Item, Span, Token } from './tree';

const BLANKS = /[ \t]*/y;
const LINE_BREAK = /\r?\n/y;
const BLANK_LINE = /\n\s*\n/;

export const replace = (span: Span, text: string): Edit => ({ span, text });

/** Widens a span over the blanks after it, or over its whole line if it is alone there. */
export function withTrailingSpace(span: Span): Span {
  const { piece } = span;
  const blanksEnd = matchEndAt(BLANKS, piece.text, span.end) ?? span.end;
  const nextLine = matchEndAt(LINE_BREAK, piece.text, blanksEnd);
  const indent = indentOf(span);
  if (nextLine === undefined || indent === undefined) {
    return { piece, start: span.start, end: blanksEnd };
  }
  return { piece, start: span.start - indent.length, end: nextLine };
}

export const remove = (span: Span): Edit => ({ span: withTrailingSpace(span), text: '' });

export function addAttribute(item: Item, attribute: string): Edit {
  const list = item.attributes;
  const last = list?.items.at(-1);
  if (last) return replace(after(last), `, ${attribute}`);
  if (list) return replace(list, `[${attribute}]`);
  const indent = item.kind === 'argument' ? undefined : indentOf(item);
  const gap = indent === undefined ? ' ' : `\n${indent}`;
  return replace(before(item), `[${attribute}]${gap}`);
}

/** Removes one of the item's attributes with its comma, or the whole list if it is the only one. */
export function removeAttribute(item: Item, attribute: Attribute): Edit {
  const attributes = item.attributes?.items ?? [];
  const index = attributes.indexOf(attribute);
  const next = attributes[index + 1];
  if (next) return replace(cover(attribute, before(next)), '');
  const previous = attributes[index - 1];
  if (previous) return replace(cover(after(previous), attribute), '');
  return remove(item.attributes ?? attribute);
}

/** An item with its docstring. */
export const withDocs = (item: Item): Span => cover(item.docs[0] ?? item, item);

/** An item with its docstring and the comment lines directly above, which go where it goes. */
export function withComments(item: Item): Span {
  const { tokens } = item.piece;
  let span = withDocs(item);
  for (let index = tokenIndexAt(tokens, span.start) - 1; index >= 0; index--) {
    const above = tokens[index];
    if (!above || !isCommentLineDirectlyAbove(above, span)) break;
    span = cover(above, span);
  }
  return span;
}

function isCommentLineDirectlyAbove(token: Token, span: Span): boolean {
  const isCommentLine = token.kind === 'line-comment' && indentOf(token) !== undefined;
  return isCommentLine && !BLANK_LINE.test(textOf(between(token, span)));
}
