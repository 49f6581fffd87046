/**
 * For UniFFI only LF ends a `//` comment. So where lines end in a bare CR, a comment hides the
 * lines below it.
 */
import type { SyntaxTree } from '../syntax/syntax-tree';
import type { Piece, Token } from '../syntax/tree';

export const hidesLines = ({ kind, text }: Token): boolean =>
  (kind === 'line-comment' || kind === 'doc') && text.trimEnd().includes('\r');

/** Then the piece's syntax errors are about hidden text, and their fixes would write it again. */
export function isCutShortByComment({ tokens, text }: Piece): boolean {
  const last = tokens.at(-1);
  return last !== undefined && hidesLines(last) && !text.includes('\n', last.start);
}

const hidesNamespace = (token: Token): boolean =>
  hidesLines(token) && /\r[ \t]*namespace\b/.test(token.text);

export const commentHidingNamespace = (tree: SyntaxTree): Token | undefined =>
  tree.pieces.flatMap(piece => piece.tokens).find(hidesNamespace);
