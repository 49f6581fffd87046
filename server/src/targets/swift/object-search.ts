/**
 * UniFFI makes a record or an enum `Equatable`, `Hashable` and `Codable` unless it finds an object
 * in it. This repeats its search, which misses some objects that a value holds, and finds some that
 * it does not hold.
 */
import {
  childrenOf,
  isCallable,
  isCertain,
  typeOf,
  type Api,
  type Element,
  type NamedType,
  type Type,
  type TypeDefinition,
} from '../../api';
import {
  SWIFT_SEARCHES_CUSTOM_TYPES_SINCE,
  SWIFT_SEARCHES_OTHER_CRATES_SINCE,
} from '../../uniffi/binding-changes';
import { isObjectKind, seenFromOutside } from './type-queries';

export type SearchResult = 'found' | 'none' | 'unknown' | 'too-far';

/** Keeps the work for one definition constant. */
export const MAX_SEARCHED_TYPES = 500;

/** The search does not look into a `Box`. */
function visibleParts(type: Type): Type[] {
  if (type.isBoxed) return [];
  if (type.kind === 'map') return [...visibleParts(type.key), ...visibleParts(type.value)];
  return 'inner' in type ? visibleParts(type.inner) : [type];
}

function searchedElements(api: Api, element: Element): Element[] {
  if (element.kind === 'method' && api.viewFor('swift').isExcluded(element)) return [];
  if (element.kind === 'variant' && element.parent.isFlat) return [];
  return [element, ...childrenOf(element).flatMap(child => searchedElements(api, child))];
}

function searchedTypes(api: Api, element: Element): Type[] {
  const looksFurther = api.version >= SWIFT_SEARCHES_CUSTOM_TYPES_SINCE;
  if (element.kind === 'custom' && !looksFurther) return [];
  const thrown = isCallable(element) && looksFurther ? element.throws : undefined;
  return [typeOf(element), thrown].flatMap(type => (type ? visibleParts(type) : []));
}

const isWhollyKnown = (definition: TypeDefinition, elements: readonly Element[]): boolean =>
  definition.kind !== 'outside' &&
  !('isIncomplete' in definition && definition.isIncomplete) &&
  elements.every(isCertain);

export function searchForObjects(api: Api, start: NamedType): SearchResult {
  const keyOf = ({ crate = '', name }: NamedType): string => `${crate}::${name}`;
  // The loop also visits the types that it adds.
  const reached = new Map([[keyOf(start), start]]);
  let isUnsure = false;
  for (const type of reached.values()) {
    if (reached.size > MAX_SEARCHED_TYPES) return 'too-far';
    const kind = api.kindOf(type);
    if (isObjectKind(kind)) return 'found';
    const isOutOfReach =
      type.crate !== start.crate &&
      kind !== 'custom' &&
      api.version < SWIFT_SEARCHES_OTHER_CRATES_SINCE;
    if (kind && isOutOfReach) continue;
    const definition = kind && api.resolve(type);
    const elements = definition ? searchedElements(api, definition) : [];
    isUnsure ||= !definition || !isWhollyKnown(definition, elements);
    const certain = elements.filter(isCertain);
    for (const written of certain.flatMap(element => searchedTypes(api, element))) {
      const next = seenFromOutside(written, type.crate);
      if (next.kind === 'named') reached.set(keyOf(next), next);
      isUnsure ||= next.kind === 'unresolved';
    }
  }
  return isUnsure ? 'unknown' : 'none';
}
