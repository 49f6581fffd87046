/** Questions about types that several of Swift's rules ask. */
import { resolveAs, type Api, type Field, type Type, type TypeKind } from '../../api';
import type { ValueType } from '../shared/value-methods';

/** The fields that reach the bindings, which those of a flat error do not. */
export function storedFields(type: ValueType): readonly Field[] {
  if (type.kind === 'record') return type.fields;
  return type.isFlat ? [] : type.variants.flatMap(variant => variant.fields);
}

export const isObjectKind = (kind: TypeKind | undefined): boolean =>
  kind === 'object' || kind === 'trait' || kind === 'foreign-trait';

export const kindOfType = (api: Api, type: Type | undefined): TypeKind | undefined =>
  type?.kind === 'named' ? api.kindOf(type) : undefined;

/** A type that stands in a definition of `crate`, as the checked crate would write it. */
export function seenFromOutside(type: Type, crate: string | undefined): Type {
  if (crate === undefined) return type;
  switch (type.kind) {
    case 'named':
      return { ...type, crate: type.crate ?? crate };
    case 'optional':
    case 'sequence':
    case 'set':
      return { ...type, inner: seenFromOutside(type.inner, crate) };
    case 'map': {
      const key = seenFromOutside(type.key, crate);
      return { ...type, key, value: seenFromOutside(type.value, crate) };
    }
    default:
      return type;
  }
}

/** More than any real interface has. It ends a chain of custom types that leads back to itself. */
export const MAX_CUSTOM_TYPE_DEPTH = 16;

/** The type that a custom type crosses the boundary as. Any other type stands for itself. */
export function passedAs(api: Api, type: Type): Type {
  let current = type;
  for (let depth = 0; depth < MAX_CUSTOM_TYPE_DEPTH; depth++) {
    const custom = resolveAs(api, current, ['custom']);
    if (!custom || current.kind !== 'named') break;
    current = seenFromOutside(custom.type, current.crate);
  }
  return current;
}

/**
 * What a custom type is a `typealias` for. Undefined for another type, and where a uniffi.toml
 * gives it a type of its own, or may do so.
 */
export function aliasedType(api: Api, type: Type): Type | undefined {
  if (type.kind !== 'named' || type.crate !== undefined) return undefined;
  const custom = resolveAs(api, type, ['custom']);
  if (!custom || custom.crate !== undefined) return undefined;
  return api.viewFor('swift').isConverted(custom) ? undefined : custom.type;
}
