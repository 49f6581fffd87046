import { countLeading } from '../../base/sorted';
import type { Span, Token } from './tree';

export const textOf = (span: Span): string => span.piece.text.slice(span.start, span.end);

/** The empty span at a span's start. */
export const before = (span: Span): Span => ({
  piece: span.piece,
  start: span.start,
  end: span.start,
});

/** The empty span at a span's end. */
export const after = (span: Span): Span => ({ piece: span.piece, start: span.end, end: span.end });

/** From the start of `first` to the end of `last`. */
export const cover = (first: Span, last: Span): Span => ({
  piece: first.piece,
  start: first.start,
  end: last.end,
});

/** From the end of `first` to the start of `last`. */
export const between = (first: Span, last: Span): Span => ({
  piece: first.piece,
  start: first.end,
  end: last.start,
});

export const isComment = (token: Token): boolean =>
  token.kind === 'doc' || token.kind === 'line-comment' || token.kind === 'block-comment';

/** The index of the first token that ends after `offset`. */
export const tokenIndexAt = (tokens: readonly Token[], offset: number): number =>
  countLeading(tokens, token => token.end <= offset);

export function tokensIn(span: Span): Token[] {
  const { tokens } = span.piece;
  return tokens.slice(tokenIndexAt(tokens, span.start), tokenIndexAt(tokens, span.end));
}

/** The white space before a span that starts its line, else undefined. */
export function indentOf(span: Span): string | undefined {
  const { text } = span.piece;
  let start = span.start;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  const startsLine = start === 0 || text[start - 1] === '\n';
  return startsLine ? text.slice(start, span.start) : undefined;
}
