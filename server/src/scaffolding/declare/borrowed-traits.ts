/** The scaffolding lends a trait in its pointer, which is a `&dyn T` only if it implements `T`. */
import type { Shape } from '../../rust/index/shapes';
import { lastNameOf } from '../../rust/source/items';
import type { Passing } from './context';
import { ownNameOf, type Scope } from './scope';

const POINTER_TO_TRAIT = /^(?:\w+::)*(Arc|Box)\s*<\s*(?:dyn\b|\w+\s*>)/;

/** The pointer that can stand for a `&dyn` of this trait, if there is one. */
export function passingOfBorrowed(trait: Shape, { index }: Scope): Passing | undefined {
  const name = ownNameOf(trait);
  const [pointer] = index.crates
    .flatMap(crate => crate.modules)
    .flatMap(module => module.impls)
    .filter(({ item }) => name !== undefined && lastNameOf(item.trait) === name)
    .flatMap(({ item }) => POINTER_TO_TRAIT.exec(item.selfType.text)?.[1] ?? []);
  if (pointer === undefined) return undefined;
  return pointer === 'Arc' ? 'arc-dyn' : 'box-dyn';
}
