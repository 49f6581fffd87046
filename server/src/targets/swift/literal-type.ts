import { isWrittenIn, type Api, type Type } from '../../api';
import type { Default } from '../shared/defaults';
import { passedAs } from './type-queries';

const LEADING_SOMES = /^(?:Some\s*\(\s*)*/;

/**
 * The type for which the generator writes a default's innermost literal. It looks through custom
 * types, and through one optional for each `Some(…)`, which UDL adds by itself.
 */
export function literalTypeOf({ owner, value, type }: Default, api: Api): Type {
  if (isWrittenIn('udl', owner)) return type;
  const somes = LEADING_SOMES.exec(value.written)?.[0].match(/Some/g) ?? [];
  let current = passedAs(api, owner.type);
  for (let count = 0; count < somes.length && current.kind === 'optional'; count++)
    current = passedAs(api, current.inner);
  return current;
}
