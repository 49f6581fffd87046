/** What an edit did to a file's pieces. */
import { groupBy } from '../../base/collections';
import { headText } from '../syntax/queries';
import { textOf } from '../syntax/spans';
import type { Definition, Piece } from '../syntax/tree';
import { entriesOf, headKey } from './keys';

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

function onlyDefinitionIn(pieces: readonly Piece[]): Definition | undefined {
  const [piece] = pieces;
  return pieces.length === 1 && piece?.definitions.length === 1 ? piece.definitions[0] : undefined;
}

/** The keys of the errors that the same members throw, word for word, in both pieces. */
function keysWithSameThrowers(before: Piece, after: Piece): string[] {
  const throwersIn = (piece: Piece) => groupBy(entriesOf(piece).throwers, ([key]) => key);
  const earlier = throwersIn(before);
  const same = [...throwersIn(after)].filter(([key, throwers]) => {
    const old = earlier.get(key);
    if (old?.length !== throwers.length) return false;
    return throwers.every(([, member], index) => {
      const oldMember = old[index]?.[1];
      if (!oldMember || member.hasSyntaxError || oldMember.hasSyntaxError) return false;
      return textOf(member) === textOf(oldMember);
    });
  });
  return same.map(([key]) => key);
}

/**
 * For an edit between the braces of one definition, the keys whose answers are new nodes that mean
 * what the old ones did.
 */
export function keysWithSameMeaning({ removed, added }: PieceChange): ReadonlySet<string> {
  const before = onlyDefinitionIn(removed);
  const after = onlyDefinitionIn(added);
  if (!before?.open || !after?.name || headText(before) !== headText(after)) return new Set();
  return new Set([headKey(after.name.text), ...keysWithSameThrowers(before.piece, after.piece)]);
}
