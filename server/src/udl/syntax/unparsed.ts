import { isComment } from './spans';
import type { SyntaxTree } from './syntax-tree';
import type { Piece, SyntaxFault } from './tree';

function isInDoubt({ hidesNames, definitions, tokens }: Piece): boolean {
  return (
    hidesNames ||
    (definitions.length > 0
      ? definitions.some(definition => definition.broken)
      : !tokens.every(isComment))
  );
}

/**
 * The first fault in a part of the file that did not parse cleanly. A stray comment or docstring
 * makes no such part.
 */
export function firstUnparsed(
  tree: SyntaxTree,
  isHarmless = (_fault: SyntaxFault): boolean => false,
): SyntaxFault | undefined {
  for (const piece of tree.pieces) {
    if (piece.faults.length === 0) continue;
    const conflict = piece.faults.find(fault => fault.code === 'merge-conflict');
    const fault =
      conflict ?? (isInDoubt(piece) ? piece.faults.find(fault => !isHarmless(fault)) : undefined);
    if (fault) return fault;
  }
  return undefined;
}
