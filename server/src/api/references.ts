/** Lists the places where an element, or one inside it, names a type. */
import type { Element } from './elements';
import { childrenOf, isCallable, typeOf } from './queries';
import { partsOf, type NamedType, type Type, type UnresolvedType } from './types';

export interface TypeReference {
  readonly type: NamedType | UnresolvedType;
  readonly user: Element;
}

function typesStatedBy(element: Element): Type[] {
  const thrown = isCallable(element) ? element.throws : undefined;
  return [typeOf(element), thrown].flatMap(type => (type ? partsOf(type) : []));
}

/** Thrown types count too. */
export function referencesIn(element: Element): TypeReference[] {
  const own = typesStatedBy(element)
    .filter(type => type.kind === 'named' || type.kind === 'unresolved')
    .map(type => ({ type, user: element }));
  return [...own, ...childrenOf(element).flatMap(referencesIn)];
}
