/** Only LF ends a `//` comment for UniFFI, so where lines end in a bare CR, a comment hides the lines below it. */
import { replace } from '../syntax/edits';
import type { SyntaxTree } from '../syntax/syntax-tree';
import type { Piece, Token } from '../syntax/tree';
import type { CheckContext } from './check';
import { udlRule } from './udl-rule';

export const trailingComment = udlRule(
  'trailing-comment',
  'The file ends in a `//` comment.',
  'namespace shop {};\n// More to come.',
  'namespace shop {};\n/* More to come. */',
  {
    explanation:
      "UniFFI's parser wants a line break after a `//` comment, and the file's last one is trimmed before it sees it. A bare CR is no line break for it, so in a file with such line ends the first `//` comment hides all the rest.",
  },
);

export const hidesLines = ({ kind, text }: Token): boolean =>
  (kind === 'line-comment' || kind === 'doc') && text.trimEnd().includes('\r');

/** Then the piece's syntax errors come from what is hidden, and their fixes would write it a second time. */
export function isCutShortByComment({ tokens, text }: Piece): boolean {
  const last = tokens.at(-1);
  return last !== undefined && hidesLines(last) && !text.includes('\n', last.start);
}

export function commentHidingNamespace(tree: SyntaxTree): Token | undefined {
  const hidesNamespace = (token: Token): boolean =>
    hidesLines(token) && /\r[ \t]*namespace\b/.test(token.text);
  return tree.pieces.flatMap(piece => piece.tokens).find(hidesNamespace);
}

export function reportBareReturns(comment: Token, { report }: CheckContext): void {
  const fix = {
    title: 'End the lines with LF',
    edits: [{ ...replace(comment, comment.text.replaceAll('\r', '\n')), dropsComment: true }],
    safe: true,
  };
  const firstLine = { ...comment, end: comment.start + comment.text.indexOf('\r') };
  const message =
    "This file's lines end in a bare CR, which does not end a `//` comment for UniFFI, so it does not see the lines below. Save it with LF or CRLF.";
  report(trailingComment, firstLine, message, { fixes: () => [fix] });
}
