/** Parses one piece. */
import { FOREIGN_MODIFIERS } from '../language/foreign-words';
import { attachDocstrings } from './docstrings';
import { isOverflowing } from './faults';
import { UdlParser } from './grammar-definitions';
import { emptyPiece } from './token-reader';
import type { Member, Piece } from './tree';

const isTolerated = (member: Member): boolean =>
  member.garbled ||
  member.trailingResult !== undefined ||
  member.throwsClause !== undefined ||
  member.modifiers.some(word => FOREIGN_MODIFIERS.has(word.text));

function markBroken(piece: Piece): void {
  piece.faults.sort((a, b) => a.span.start - b.span.start);
  let next = 0;
  for (const definition of piece.definitions) {
    const start = definition.docs[0]?.start ?? definition.start;
    while (
      next < piece.faults.length &&
      piece.faults[next]!.span.end <= start &&
      piece.faults[next]!.span.start < start
    )
      next++;
    const faulty =
      isOverflowing(piece) || (piece.faults[next]?.span.start ?? Infinity) <= definition.end;
    definition.broken ||=
      faulty || definition.loose === true || definition.members.some(isTolerated);
  }
}

let parser: UdlParser | undefined;

/** Never throws: what is wrong becomes the piece's faults, and any part of a node may be missing. */
export function parsePiece(text: string): Piece {
  const piece = emptyPiece(text);
  parser ??= new UdlParser();
  parser.parse(piece);
  piece.definitions.sort((a, b) => a.start - b.start);
  attachDocstrings(piece);
  markBroken(piece);
  return piece;
}
