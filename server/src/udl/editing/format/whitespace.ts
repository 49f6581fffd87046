/** Fits the comments in among the laid-out code. Each stays on the line of the code beside it. */
import type { TextEdit } from '../../../base/edits';
import { isComment } from '../../syntax/spans';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { TokenKind } from '../../syntax/tree';
import { piecesWithOffsets } from '../nodes';
import { GapWriter } from './gap-writer';
import type { Placement } from './layout';
import { placeTokens, type PlacedToken } from './placed-tokens';
import type { Style } from './style';

/** The pieces from `from` up to but not including `to`. */
export interface PieceIndexes {
  readonly from: number;
  readonly to: number;
}

const TOP_LEVEL: Placement = { gap: 'line', depth: 0, keepsBlankLine: true };
const AFTER_SPACE: Placement = { gap: 'space', depth: 0 };
const TOUCHING: Placement = { gap: 'none', depth: 0 };

const BLOCK_OPENERS = new Set<TokenKind>(['{', '(']);
/** The signs that may touch a comment after them, and those that may touch one before them. */
const TOUCHES_NEXT_COMMENT = new Set<TokenKind>(['(', '[', '<']);
const TOUCHES_PREVIOUS_COMMENT = new Set<TokenKind>([',', ';', ')', '>', ']']);

const isOneOf = (placed: PlacedToken | undefined, kinds: ReadonlySet<TokenKind>): boolean =>
  placed !== undefined && kinds.has(placed.token.kind);

/** Frozen text and the end of the file have no placement of their own. */
const placementOf = (code: PlacedToken | undefined): Placement => code?.placement ?? TOP_LEVEL;

/** Whether these tokens are all on the line of the last one that was written. */
function continueLine(writer: GapWriter, tokens: readonly PlacedToken[]): boolean {
  return tokens.every((placed, index) => {
    const previous = tokens[index - 1] ?? writer.previous;
    return !writer.startsLine(placed, previous);
  });
}

/** A docstring at the end of a line documents the item below, and is moved there. */
const needsOwnLine = (writer: GapWriter, comment: PlacedToken): boolean =>
  comment.token.kind === 'doc' || writer.startsLine(comment, writer.previous);

const commentDepthBefore = ({ depth, closesBlock }: Placement): number =>
  closesBlock ? depth + 1 : depth;

interface CommentRun {
  /** The placement of the code after the comments. */
  readonly next: Placement;
  /** The comments share one line with the code before and after them. */
  readonly isWithinLine: boolean;
}

function firstCommentPlacement(
  writer: GapWriter,
  comment: PlacedToken,
  { next, isWithinLine }: CommentRun,
): Placement {
  const movesWithNextCode = isWithinLine && next.gap === 'line' && !next.closesBlock;
  if (movesWithNextCode || needsOwnLine(writer, comment)) {
    const isAtStartOfBlock = isOneOf(writer.previous, BLOCK_OPENERS);
    const keepsBlankLine = !isAtStartOfBlock && (next.keepsBlankLine || next.closesBlock);
    return { gap: 'line', depth: commentDepthBefore(next), keepsBlankLine };
  }
  const followsBracket = isOneOf(writer.previous, TOUCHES_NEXT_COMMENT);
  return isWithinLine && followsBracket && next.gap === 'none' ? TOUCHING : AFTER_SPACE;
}

/** Writes the comments before a token of code, or before the end of the text. */
function writeComments(
  writer: GapWriter,
  comments: readonly PlacedToken[],
  code: PlacedToken | undefined,
): void {
  const [first, ...others] = comments;
  if (!first) return;
  const next = placementOf(code);
  const isWithinLine = code !== undefined && continueLine(writer, [...comments, code]);
  writer.write(first, firstCommentPlacement(writer, first, { next, isWithinLine }));

  const ownLine: Placement = { gap: 'line', depth: commentDepthBefore(next), keepsBlankLine: true };
  for (const comment of others) {
    writer.write(comment, needsOwnLine(writer, comment) ? ownLine : AFTER_SPACE);
  }
}

function placementAfterCode(writer: GapWriter, code: PlacedToken): Placement {
  const placement = placementOf(code);
  const isAtStartOfBlock = isOneOf(writer.previous, BLOCK_OPENERS);
  return isAtStartOfBlock ? { ...placement, keepsBlankLine: false } : placement;
}

function placementAfterComment(writer: GapWriter, code: PlacedToken): Placement {
  const placement = placementOf(code);
  if (placement.closesBlock || writer.startsLine(code, writer.previous)) {
    return { ...placement, gap: 'line' };
  }
  const mayTouch = placement.gap === 'none' && isOneOf(code, TOUCHES_PREVIOUS_COMMENT);
  return mayTouch ? TOUCHING : AFTER_SPACE;
}

function writeTokens(writer: GapWriter, tokens: readonly PlacedToken[]): void {
  let comments: PlacedToken[] = [];
  for (const placed of tokens) {
    if (isComment(placed.token) && !placed.isFrozen) {
      comments.push(placed);
    } else if (comments.length === 0) {
      writer.write(placed, placementAfterCode(writer, placed));
    } else {
      writeComments(writer, comments, placed);
      writer.write(placed, placementAfterComment(writer, placed));
      comments = [];
    }
  }
  writeComments(writer, comments, undefined);
}

/** The edits that format some pieces, in the order of the text. */
export function whitespaceEdits(
  tree: SyntaxTree,
  style: Style,
  { from, to }: PieceIndexes,
): TextEdit[] {
  const pieces = piecesWithOffsets(tree).slice(from, to);
  const tokens = pieces.flatMap(piece => placeTokens(piece, style));
  const writer = new GapWriter(tree, style);
  if (from === 0) writer.startFile(tokens[0]);
  writeTokens(writer, tokens);
  if (to >= tree.pieces.length) writer.endFile();
  const { codeEnd } = tree;
  return writer.edits.filter(edit => edit.end <= codeEnd);
}
