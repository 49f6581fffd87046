import type { SyntaxTree } from '../syntax/syntax-tree';
import type { Piece, SyntaxFault } from '../syntax/tree';

const isInDoubt = (piece: Piece): boolean =>
  piece.hidesNames || piece.definitions.length === 0 || piece.definitions.some(definition => definition.broken);

/** A fault that leaves part of a file's meaning in doubt. A byte-order mark or a stray docstring is none. */
export function firstUnparsed(tree: SyntaxTree): SyntaxFault | undefined {
  for (const piece of tree.pieces) {
    if (piece.faults.length === 0) continue;
    const conflict = piece.faults.find(fault => fault.code === 'merge-conflict');
    const fault = conflict ?? (isInDoubt(piece) ? piece.faults.find(each => each.code !== 'misplaced-docstring') : undefined);
    if (fault) return fault;
  }
  return undefined;
}
