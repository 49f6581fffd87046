/** UniFFI trims a file before it parses it, and reads comments only after a token. Both show at the file's ends. */
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { CLOSING_COMMENT } from '../model/edits';
import type { Model } from '../model/model';
import { plainCommentFix } from '../syntax/docstrings';
import { remove, replace } from '../syntax/edits';
import { after, cover, textOf } from '../syntax/spans';
import type { SyntaxTree } from '../syntax/syntax-tree';
import type { Piece, Token } from '../syntax/tree';
import {
  commentHidingNamespace,
  hidesLines,
  isCutShortByComment,
  reportBareReturns,
  trailingComment,
} from './bare-returns';
import type { Check, CheckContext, FixDraft } from './check';
import { syntaxRule } from './syntax-faults';

/** What Rust's `trim` removes. */
const TRIMMED = /^\p{White_Space}*$/u;

function lastToken(tree: SyntaxTree): Token | undefined {
  for (const piece of tree.pieces.slice(-2).reverse()) {
    const token = piece.tokens.findLast(each => !TRIMMED.test(each.text));
    if (token) return token;
  }
  return undefined;
}

function closeComment(comment: Token): FixDraft {
  const words = comment.text.slice(2);
  const { tokens } = comment.piece;
  const isAlone = tokens[tokens.lastIndexOf(comment) - 1]?.kind !== 'line-comment';
  if (isAlone && !words.includes('*/'))
    return {
      title: 'Change to a `/* */` comment',
      edits: [replace(comment, `/*${words.trimEnd()} */`)],
      safe: true,
    };
  return {
    title: 'End the file with a `/* */` comment',
    edits: [replace(after(comment), `\n${CLOSING_COMMENT}`)],
    safe: true,
  };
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

function checkFirstDocstring(piece: Piece, { report }: CheckContext): void {
  const docs = piece.definitions[0]?.docs ?? [];
  const above =
    docs.length > 0
      ? piece.tokens.slice(0, piece.tokens.indexOf(docs[0]!)).filter(token => token.kind !== 'junk')
      : [];
  if (
    above.length === 0 ||
    above.some(token => token.kind !== 'line-comment' && token.kind !== 'block-comment')
  )
    return;
  const comments = cover(above[0]!, above.at(-1)!);
  const swap = {
    title: 'Move the comment below the docstring',
    edits: [remove(comments), replace(after(docs.at(-1)!), `\n${textOf(comments)}`)],
  };
  const message =
    "UniFFI refuses a docstring on the file's first definition when a plain comment comes before it.";
  report(syntaxRule('misplaced-docstring'), cover(docs[0]!, docs.at(-1)!), message, {
    fixes: () => [swap, plainCommentFix(docs, false)],
  });
}

export const fileEdgesCheck: Check = {
  rules: [trailingComment],
  file({ tree }, context) {
    const hiding = commentWithBareReturns(tree, context.model);
    if (hiding) return reportBareReturns(hiding, context);
    // How a build script joins fragments is not known, so neither is which of them has the ends.
    if (context.model.files.length > 1 || !tree.pieces[0]) return;
    checkFirstDocstring(tree.pieces[0]!, context);
    const last = lastToken(tree);
    if (last?.kind !== 'line-comment') return;
    if (!tree.pieces[0].definitions[0]) return;
    context.report(
      trailingComment,
      last,
      'UniFFI refuses a `//` comment after the last definition. Use `/* */`.',
      { fixes: () => [closeComment(last)] },
    );
  },
};

/** A no-break space at either end of the file is trimmed, and so does no harm. */
export function isTrimmedAway({ code, start, end }: Diagnostic, { text }: SyntaxTree): boolean {
  return (
    code === 'invalid-character' &&
    (TRIMMED.test(text.slice(0, end)) || TRIMMED.test(text.slice(start)))
  );
}
