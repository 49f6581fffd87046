/** An object's exported `impl Trait for` blocks. */
import { isCertain, type Api, type Definition, type NamedType } from '../../api';
import { TRAIT_IMPLS_STAY_IN_CRATE } from '../../uniffi/binding-changes';
import { isAvailable } from '../../uniffi/versions';

/** The traits of other crates that an object implements, on the releases that cannot find them. */
export function unreachableTraitsOf(definition: Definition, api: Api): NamedType[] {
  if (definition.kind !== 'object' || !isCertain(definition)) return [];
  if (!isAvailable(TRAIT_IMPLS_STAY_IN_CRATE, api.version)) return [];
  const named = definition.implemented?.filter(trait => trait.kind === 'named') ?? [];
  return named.filter(trait => trait.crate !== undefined && api.kindOf(trait) !== undefined);
}
