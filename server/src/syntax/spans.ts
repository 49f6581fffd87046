import type { Span, Token } from './tree';

export const textOf = (span: Span): string => span.piece.text.slice(span.start, span.end);

export const before = (span: Span): Span => ({
  piece: span.piece,
  start: span.start,
  end: span.start,
});

export const after = (span: Span): Span => ({ piece: span.piece, start: span.end, end: span.end });

export const cover = (first: Span, last: Span): Span => ({
  piece: first.piece,
  start: first.start,
  end: last.end,
});

export const between = (first: Span, last: Span): Span => ({
  piece: first.piece,
  start: first.end,
  end: last.start,
});

export const isComment = (token: Token): boolean =>
  token.kind === 'doc' || token.kind === 'line-comment' || token.kind === 'block-comment';

/** The index of the first token that ends after `offset`. */
export function tokenIndexAt(tokens: readonly Token[], offset: number): number {
  let low = 0;
  let high = tokens.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (tokens[middle]!.end <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function tokensIn(span: Span): Token[] {
  const { tokens } = span.piece;
  return tokens.slice(tokenIndexAt(tokens, span.start), tokenIndexAt(tokens, span.end));
}

/** The white space before a span that starts its line, else undefined. */
export function indentOf(span: Span): string | undefined {
  const { text } = span.piece;
  let start = span.start;
  while (text[start - 1] === ' ' || text[start - 1] === '\t') start--;
  return start === 0 || text[start - 1] === '\n' ? text.slice(start, span.start) : undefined;
}
