/** The lines that an editor can fold away. */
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

/** Gives the lines on which a span starts and ends. */
type LinesOf = (span: Span) => Fold;

interface Block {
  readonly whole: Span;
  /** What is on the line that stays visible. */
  readonly head: Span;
  readonly closingBracket?: Span;
}

const REGION_START = /^\/\/\s*#?region\b/;
const REGION_END = /^\/\/\s*#?endregion\b/;

const startsLine = (span: Span): boolean => indentOf(span) !== undefined;

function argumentListBlock(parentheses: Span): Block {
  const { piece, end } = parentheses;
  const isClosed = piece.text[end - 1] === ')';
  const closingBracket = isClosed ? { piece, start: end - 1, end } : undefined;
  return { whole: parentheses, head: parentheses, closingBracket };
}

function blocksOf(tree: SyntaxTree): Block[] {
  const blocks: Block[] = [];
  for (const definition of tree.definitions) {
    const { name, open, close, members } = definition;
    if (open) blocks.push({ whole: definition, head: name ?? open, closingBracket: close });
    for (const { parentheses } of members) {
      if (parentheses) blocks.push(argumentListBlock(parentheses));
    }
  }
  return blocks;
}

function blockFold({ whole, head, closingBracket }: Block, linesOf: LinesOf): Fold {
  const { startLine } = linesOf(head);
  const { endLine } = linesOf(closingBracket ?? whole);
  const keepsLastLine = closingBracket !== undefined && startsLine(closingBracket);
  return { startLine, endLine: keepsLastLine ? endLine - 1 : endLine };
}

function isFoldableComment(token: Token): boolean {
  if (token.kind === 'block-comment') return true;
  return isComment(token) && startsLine(token);
}

function commentFolds(tree: SyntaxTree, linesOf: LinesOf): Fold[] {
  const folds: Fold[] = [];
  const openRegionLines: number[] = [];
  /** The kind of the line comments in the last fold, while more of them may join it. */
  let kindOfRun: Token['kind'] | undefined;
  for (const comment of tree.pieces.flatMap(piece => piece.tokens.filter(isFoldableComment))) {
    const { startLine, endLine } = linesOf(comment);
    const continuesRun = comment.kind === kindOfRun && folds.at(-1)?.endLine === startLine - 1;
    kindOfRun = undefined;
    if (REGION_START.test(comment.text)) {
      openRegionLines.push(startLine);
    } else if (REGION_END.test(comment.text)) {
      const regionLine = openRegionLines.pop();
      if (regionLine !== undefined) folds.push({ startLine: regionLine, endLine, kind: 'region' });
    } else {
      const run = continuesRun ? folds.pop() : undefined;
      folds.push({ startLine: run?.startLine ?? startLine, endLine, kind: 'comment' });
      if (comment.kind !== 'block-comment') kindOfRun = comment.kind;
    }
  }
  return folds;
}

/** Bodies, argument lists, runs of comment lines, and `// region` to `// endregion`. */
export function foldsOf(tree: SyntaxTree): Fold[] {
  const lines = new LineIndex(tree.text);
  const linesOf: LinesOf = span => {
    const { start, end } = tree.rangeOf(span);
    return { startLine: lines.positionAt(start).line, endLine: lines.positionAt(end).line };
  };
  const blockFolds = blocksOf(tree).map(block => blockFold(block, linesOf));
  return [...blockFolds, ...commentFolds(tree, linesOf)]
    .filter(fold => fold.endLine > fold.startLine)
    .sort((first, second) => first.startLine - second.startLine);
}
