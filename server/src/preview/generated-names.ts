import type { Range } from '../base/ranges';
import { headOf, itemsOf, nameOf } from '../udl/syntax/queries';
import type { Unit } from '../udl/workspace';
import { keyOf } from './items';
import type { Mapping } from './mapping';

export interface NameHint {
  readonly offset: number;
  readonly name: string;
}

/** For the items in a range whose generated name is not their own. */
export function generatedNames({ tree }: Unit, range: Range, mapping: Mapping): NameHint[] {
  const pieces = tree.pieces.filter(
    (piece, index) =>
      tree.starts[index]! <= range.end && range.start <= tree.starts[index]! + piece.text.length,
  );
  return pieces
    .flatMap(piece => piece.definitions)
    .flatMap(itemsOf)
    .flatMap(item => {
      const declaration = mapping.primary.get(keyOf(item));
      if (!declaration || declaration.kind === 'constructor' || declaration.name === nameOf(item))
        return [];
      const offset = tree.rangeOf(headOf(item)).end;
      return range.start <= offset && offset <= range.end
        ? [{ offset, name: declaration.name }]
        : [];
    });
}
