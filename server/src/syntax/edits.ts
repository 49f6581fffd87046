/** Edits that many fixes need. A `\n` in their text becomes the file's line ending when they are located. */
import { after, before, between, cover, indentOf, tokenIndexAt } from './spans';
import type { Attribute, Edit, Item, Span } from './tree';

export const replace = (span: Span, text: string): Edit => ({ span, text });

/** Widens a span over the blanks after it, or over its whole line if it is alone there. */
export function withTrailingSpace(span: Span): Span {
  const { text } = span.piece;
  const blanks = /[ \t]*(\r?\n)?/y;
  blanks.lastIndex = span.end;
  const [all, lineEnd] = blanks.exec(text)!;
  const indent = indentOf(span);
  if (lineEnd && indent !== undefined)
    return { piece: span.piece, start: span.start - indent.length, end: span.end + all.length };
  return {
    piece: span.piece,
    start: span.start,
    end: span.end + all.length - (lineEnd?.length ?? 0),
  };
}

export const remove = (span: Span): Edit => ({ span: withTrailingSpace(span), text: '' });

export function addAttribute(item: Item, attribute: string): Edit {
  const list = item.attributes;
  const last = list?.items.at(-1);
  if (last) return replace(after(last), `, ${attribute}`);
  if (list) return replace(list, `[${attribute}]`);
  const indent = item.kind === 'argument' ? undefined : indentOf(item);
  return replace(before(item), `[${attribute}]${indent === undefined ? ' ' : `\n${indent}`}`);
}

export function removeAttribute(item: Item, attribute: Attribute): Edit {
  const { items } = item.attributes!;
  const index = items.indexOf(attribute);
  if (items.length === 1) return remove(item.attributes!);
  const next = items[index + 1];
  return replace(
    next ? cover(attribute, before(next)) : cover(between(items[index - 1]!, attribute), attribute),
    '',
  );
}

/** An item with its docstring. */
export const withDocs = (item: Item): Span => cover(item.docs[0] ?? item, item);

/** An item with its docstring and the comment lines directly above, which go where it goes. */
export function withComments(item: Item): Span {
  const { tokens, text } = item.piece;
  let span = withDocs(item);
  for (let index = tokenIndexAt(tokens, span.start) - 1; index >= 0; index--) {
    const above = tokens[index]!;
    if (
      above.kind !== 'line-comment' ||
      indentOf(above) === undefined ||
      /\n\s*\n/.test(text.slice(above.end, span.start))
    )
      break;
    span = cover(above, span);
  }
  return span;
}
