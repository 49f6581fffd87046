import { MAX_FINDINGS_PER_FILE } from '../language/limits';
import type { Piece, SyntaxFault } from './tree';

/** More faults than can be shown; further ones are not kept. */
export const isOverflowing = (piece: Piece): boolean => piece.faults.length > MAX_FINDINGS_PER_FILE;

export function addFault(fault: SyntaxFault): void {
  if (!isOverflowing(fault.span.piece)) fault.span.piece.faults.push(fault);
}
