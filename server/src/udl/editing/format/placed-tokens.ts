/** Lays out the definitions of a piece that parse, and marks the rest as not to be moved. */
import type { Range } from '../../../base/ranges';
import { withDocs } from '../../syntax/edits';
import { tokensIn } from '../../syntax/spans';
import { isDefinitionHead } from '../../syntax/splitter';
import type { Definition, Piece, Token, TokenKind } from '../../syntax/tree';
import { parsesCompletely, type PieceInFile } from '../nodes';
import { layOut, type Placement } from './layout';
import type { Style } from './style';

/** A token with its offsets in the file. The range leaves out trailing blanks that are to go. */
export interface PlacedToken extends Range {
  readonly token: Token;
  /** Absent for a comment, and for a frozen token. */
  readonly placement?: Placement;
  /** It is part of text that does not parse, so it stays where it is. */
  readonly isFrozen: boolean;
}

const BLANKS: ReadonlySet<string> = new Set([' ', '\t', '\r']);

/** A docstring's trailing blanks reach the generated code, so only a plain comment loses them. */
function keptLength({ kind, text }: Token): number {
  let length = text.length;
  if (kind !== 'line-comment') return length;
  while (BLANKS.has(text.charAt(length - 1))) length--;
  return length;
}

function hasUnclosedBrace({ faults, tokens }: Piece): boolean {
  const countOf = (kind: TokenKind): number => tokens.filter(token => token.kind === kind).length;
  return faults.length > 0 && countOf('{') > countOf('}');
}

function definitionsToFormat(piece: Piece): Definition[] {
  const complete = piece.definitions.filter(parsesCompletely);
  if (!hasUnclosedBrace(piece)) return complete;
  // After an unclosed brace, a definition's head at the start of a line ends the piece. Making a
  // new such line would change how the text is parsed.
  return complete.filter(definition => isDefinitionHead(piece.text, definition.keyword.start));
}

function frozenTokensIn(piece: Piece, formatted: readonly Definition[]): ReadonlySet<Token> {
  const isAllFormatted = piece.faults.length === 0 && formatted.length === piece.definitions.length;
  if (isAllFormatted) return new Set();
  const movable = new Set(formatted.flatMap(definition => tokensIn(withDocs(definition))));
  return new Set(piece.tokens.filter(token => !movable.has(token)));
}

export function placeTokens({ piece, offset }: PieceInFile, style: Style): PlacedToken[] {
  const definitions = definitionsToFormat(piece);
  const placements = new Map(definitions.flatMap(definition => [...layOut(definition, style)]));
  const frozenTokens = frozenTokensIn(piece, definitions);
  return piece.tokens.map(token => {
    const isFrozen = frozenTokens.has(token);
    const start = offset + token.start;
    const length = isFrozen ? token.text.length : keptLength(token);
    return { token, start, end: start + length, placement: placements.get(token), isFrozen };
  });
}
