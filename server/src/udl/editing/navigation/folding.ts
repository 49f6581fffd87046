import { LineIndex } from '../../../base/line-index';
import { indentOf, isComment } from '../../syntax/spans';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { Span, Token } from '../../syntax/tree';

/** Lines count from 0. The first stays visible. */
export interface Fold {
  readonly startLine: number;
  readonly endLine: number;
  readonly kind?: 'comment' | 'region';
}

const REGION_MARKER = /^\/\/\s*#?(end)?region\b/;

type LineOf = (span: Span, edge: 'start' | 'end') => number;

function bodyFolds(tree: SyntaxTree, lineOf: LineOf): Fold[] {
  const folds: Fold[] = [];
  // A closing sign that starts its line stays visible.
  const add = (open: Span, whole: Span, close: Span | undefined): void =>
    void folds.push({
      startLine: lineOf(open, 'start'),
      endLine: lineOf(close ?? whole, 'end') - (close && indentOf(close) !== undefined ? 1 : 0),
    });
  for (const definition of tree.definitions) {
    if (definition.open) add(definition.name ?? definition.open, definition, definition.close);
    for (const { parentheses } of definition.members) {
      if (!parentheses) continue;
      const isClosed = parentheses.piece.text[parentheses.end - 1] === ')';
      add(
        parentheses,
        parentheses,
        isClosed ? { ...parentheses, start: parentheses.end - 1 } : undefined,
      );
    }
  }
  return folds;
}

function commentFolds(comments: readonly Token[], lineOf: LineOf): Fold[] {
  const folds: Fold[] = [];
  const regions: number[] = [];
  let previous: Token | undefined;
  for (const comment of comments) {
    const [startLine, endLine] = [lineOf(comment, 'start'), lineOf(comment, 'end')];
    const marker = REGION_MARKER.exec(comment.text);
    const continues =
      comment.kind !== 'block-comment' &&
      previous?.kind === comment.kind &&
      folds.at(-1)!.endLine === startLine - 1;
    if (!marker)
      folds.push({
        startLine: continues ? folds.pop()!.startLine : startLine,
        endLine,
        kind: 'comment',
      });
    else if (!marker[1]) regions.push(startLine);
    else if (regions.length > 0) folds.push({ startLine: regions.pop()!, endLine, kind: 'region' });
    previous = marker ? undefined : comment;
  }
  return folds;
}

/** Bodies, argument lists, runs of comment lines, and `// region` to `// endregion`. */
export function foldsOf(tree: SyntaxTree): Fold[] {
  const lines = new LineIndex(tree.text);
  const lineOf: LineOf = (span, edge) => lines.positionAt(tree.rangeOf(span)[edge]).line;
  const comments = tree.pieces.flatMap(piece =>
    piece.tokens.filter(
      token =>
        isComment(token) && (token.kind === 'block-comment' || indentOf(token) !== undefined),
    ),
  );
  const folds = [...bodyFolds(tree, lineOf), ...commentFolds(comments, lineOf)];
  return folds
    .filter(fold => fold.endLine > fold.startLine)
    .sort((a, b) => a.startLine - b.startLine);
}
