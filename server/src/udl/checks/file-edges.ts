/**
 * What UniFFI refuses only at a file's start or end. It trims the text before it parses it, and
 * reads comments only after a token.
 */
import type { Diagnostic } from '../../diagnostics/diagnostic';
import type { Rule } from '../../diagnostics/rule';
import { CLOSING_COMMENT } from '../model/edits';
import type { Model } from '../model/model';
import { toPlainComments } from '../syntax/docstrings';
import { remove, replace } from '../syntax/edits';
import { after, cover, textOf, tokenIndexAt } from '../syntax/spans';
import type { SyntaxTree } from '../syntax/syntax-tree';
import type { Piece, Span, Token } from '../syntax/tree';
import { commentHidingNamespace, hidesLines, isCutShortByComment } from './bare-returns';
import type { Check, CheckContext, FixDraft } from './check';
import { misplacedDocstring } from './syntax-rules';

const trailingComment: Rule = {
  code: 'trailing-comment',
  group: 'udl',
  level: 'error',
  summary: 'The file ends in a `//` comment.',
  explanation:
    "UniFFI's parser wants a line break after a `//` comment, and the file's last one is trimmed " +
    'before it sees it. A bare CR is no line break for it, so in a file with such line ends the ' +
    'first `//` comment hides all the rest.',
  wrong: 'namespace shop {};\n// More to come.',
  right: 'namespace shop {};\n/* More to come. */',
};

/** Whether Rust's `trim` removes all of it. */
const isWhiteSpace = (text: string): boolean => /^\p{White_Space}*$/u.test(text);

/** A no-break space at either end of the file is trimmed, and so does no harm. */
export function isTrimmedAway({ code, start, end }: Diagnostic, { text }: SyntaxTree): boolean {
  if (code !== 'invalid-character') return false;
  return isWhiteSpace(text.slice(0, end)) || isWhiteSpace(text.slice(start));
}

function lastToken(tree: SyntaxTree): Token | undefined {
  // The last piece may be all white space.
  for (const piece of tree.pieces.slice(-2).reverse()) {
    const last = piece.tokens.findLast(token => !isWhiteSpace(token.text));
    if (last) return last;
  }
  return undefined;
}

/** The comment whose bare CRs are why UniFFI refuses this file, if there is one. */
function commentWithBareReturns(tree: SyntaxTree, model: Model): Token | undefined {
  const overNamespace = model.namespace ? undefined : commentHidingNamespace(tree);
  if (overNamespace) return overNamespace;
  const last = lastToken(tree);
  if (!last || !hidesLines(last)) return undefined;
  const breaksDefinition = last.piece.faults.length > 0 && isCutShortByComment(last.piece);
  return model.files.length === 1 || breaksDefinition ? last : undefined;
}

function reportBareReturns(comment: Token, { report }: CheckContext): void {
  const edit = { span: comment, text: comment.text.replaceAll('\r', '\n'), dropsComment: true };
  const firstLine = { ...comment, end: comment.start + comment.text.indexOf('\r') };
  const message =
    "This file's lines end in a bare CR, which does not end a `//` comment for UniFFI, " +
    'so it does not see the lines below. Save it with LF or CRLF.';
  report(trailingComment, firstLine, message, {
    fixes: () => [{ title: 'End the lines with LF', edits: [edit], safe: true }],
  });
}

function coverAll(tokens: readonly Token[]): Span | undefined {
  const [first] = tokens;
  const last = tokens.at(-1);
  return first && last && cover(first, last);
}

const isPlainComment = ({ kind }: Token): boolean =>
  kind === 'line-comment' || kind === 'block-comment';

function checkFirstDocstring(piece: Piece, { report }: CheckContext): void {
  const lines = piece.definitions[0]?.docs ?? [];
  const docstring = coverAll(lines);
  if (!docstring) return;
  const tokensAbove = piece.tokens.slice(0, tokenIndexAt(piece.tokens, docstring.start));
  const validTokensAbove = tokensAbove.filter(token => token.kind !== 'junk');
  const comments = coverAll(validTokensAbove);
  if (!comments || !validTokensAbove.every(isPlainComment)) return;
  const swap = {
    title: 'Move the comment below the docstring',
    edits: [remove(comments), replace(after(docstring), `\n${textOf(comments)}`)],
  };
  const message =
    "UniFFI refuses a docstring on the file's first definition " +
    'when a plain comment comes before it.';
  report(misplacedDocstring, docstring, message, {
    fixes: () => [swap, toPlainComments(lines, { safe: false })],
  });
}

function endWithBlockComment(comment: Token): FixDraft {
  const words = comment.text.slice('//'.length);
  const { tokens } = comment.piece;
  const isOneOfSeveralLines = tokens[tokens.lastIndexOf(comment) - 1]?.kind === 'line-comment';
  if (isOneOfSeveralLines || words.includes('*/')) {
    const edits = [replace(after(comment), `\n${CLOSING_COMMENT}`)];
    return { title: 'End the file with a `/* */` comment', edits, safe: true };
  }
  const edits = [replace(comment, `/*${words.trimEnd()} */`)];
  return { title: 'Change to a `/* */` comment', edits, safe: true };
}

function checkLastComment(tree: SyntaxTree, { report }: CheckContext): void {
  const last = lastToken(tree);
  if (last?.kind !== 'line-comment') return;
  const message = 'UniFFI refuses a `//` comment after the last definition. Use `/* */`.';
  report(trailingComment, last, message, { fixes: () => [endWithBlockComment(last)] });
}

export const fileEdgesCheck: Check = {
  rules: [trailingComment],
  file({ tree }, context) {
    const hidingComment = commentWithBareReturns(tree, context.model);
    if (hidingComment) return reportBareReturns(hidingComment, context);
    // How a build script joins fragments is not known, so neither is which of them has the ends.
    if (context.model.files.length > 1) return;
    const [firstPiece] = tree.pieces;
    if (!firstPiece || firstPiece.definitions.length === 0) return;
    checkFirstDocstring(firstPiece, context);
    checkLastComment(tree, context);
  },
};
