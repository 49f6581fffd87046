import { isFloat, partsOf, type Type } from '../../api';

/**
 * The part of a map's key that has no hash in Rust, so that no language gets as far as using it.
 */
export const partUnhashableInRust = (key: Type): Type | undefined =>
  partsOf(key).find(part => part.kind === 'map' || isFloat(part));
