/** What an edit did to a file's pieces. */
import { hasAttribute } from '../syntax/queries';
import type { Definition, Piece } from '../syntax/tree';

export interface PieceChange {
  readonly removed: readonly Piece[];
  readonly added: readonly Piece[];
}

/** The pieces that are left once those that both lists start and end with are set aside. */
export function changeBetween(old: readonly Piece[], fresh: readonly Piece[]): PieceChange {
  const shorter = Math.min(old.length, fresh.length);
  let head = 0;
  while (head < shorter && old[head] === fresh[head]) head++;
  let oldEnd = old.length;
  let freshEnd = fresh.length;
  while (oldEnd > head && freshEnd > head && old[oldEnd - 1] === fresh[freshEnd - 1]) {
    oldEnd--;
    freshEnd--;
  }
  return { removed: old.slice(head, oldEnd), added: fresh.slice(head, freshEnd) };
}

/** Others can use such a type without knowing its members. A default names an enum's variant. */
function isOpaque(definition: Definition): boolean {
  if (definition.kind !== 'interface') return definition.kind === 'dictionary';
  return !hasAttribute(definition, 'Enum') && !hasAttribute(definition, 'Error');
}

function onlyOpaqueDefinitionIn(pieces: readonly Piece[]): Definition | undefined {
  const [piece] = pieces;
  if (pieces.length !== 1 || piece?.definitions.length !== 1) return undefined;
  return piece.definitions.find(isOpaque);
}

const headText = ({ piece, start, open }: Definition): string | undefined =>
  open && piece.text.slice(start, open.end);

/** The dictionary or interface that was changed only between its braces, if that is all. */
export function definitionWithSameHead({ removed, added }: PieceChange): Definition | undefined {
  const before = onlyOpaqueDefinitionIn(removed);
  const after = onlyOpaqueDefinitionIn(added);
  if (!before?.open || !after) return undefined;
  return headText(before) === headText(after) ? after : undefined;
}
