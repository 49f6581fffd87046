/** Parses one piece. */
import { FOREIGN_MODIFIERS } from '../foreign-words';
import { attachDocstrings } from './docstrings';
import { hasTooManyFaults } from './faults';
import { UdlParser } from './grammar/udl-grammar';
import { emptyPiece } from './token-reader';
import type { Definition, Member, Piece, SyntaxFault } from './tree';

/** UniFFI cannot parse these, though the piece may have no fault: a check reports foreign forms. */
const isInvalidMember = (member: Member): boolean =>
  member.hasSyntaxError ||
  member.trailingResult !== undefined ||
  member.throwsClause !== undefined ||
  member.modifiers.some(word => FOREIGN_MODIFIERS.has(word.text));

function liesBefore(fault: SyntaxFault | undefined, definition: Definition): boolean {
  const start = definition.docs[0]?.start ?? definition.start;
  return fault !== undefined && fault.span.start < start && fault.span.end <= start;
}

/** Needs the definitions and the faults in source order. */
function markBrokenDefinitions(piece: Piece): void {
  let faultIndex = 0;
  for (const definition of piece.definitions) {
    while (liesBefore(piece.faults[faultIndex], definition)) faultIndex++;
    const fault = piece.faults[faultIndex];
    const holdsFault = fault !== undefined && fault.span.start <= definition.end;
    definition.broken ||=
      holdsFault ||
      hasTooManyFaults(piece) ||
      definition.loose === true ||
      definition.members.some(isInvalidMember);
  }
}

let parser: UdlParser | undefined;

/**
 * Never throws: what is wrong becomes the piece's faults, and any part of a node may be missing.
 */
export function parsePiece(text: string): Piece {
  const piece = emptyPiece(text);
  parser ??= new UdlParser();
  parser.parse(piece);
  piece.definitions.sort((a, b) => a.start - b.start);
  attachDocstrings(piece);
  piece.faults.sort((a, b) => a.span.start - b.span.start);
  markBrokenDefinitions(piece);
  return piece;
}
