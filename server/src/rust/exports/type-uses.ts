/** Lists the places where an exported item names a type. */
import { getOrCreate } from '../../base/collections';
import type { ExportedCallable, ExportedItem, ExportedType } from './items';

export interface TypeUse {
  readonly type: ExportedType;
  /** An `owner` has an `impl` block, and a `trait` is what such a block implements. */
  readonly role: 'value' | 'thrown' | 'owner' | 'trait';
}

/** A type and all the types inside it, outermost first. */
export function partsOf(type: ExportedType): ExportedType[] {
  if ('inner' in type) return [type, ...partsOf(type.inner)];
  if (type.kind === 'map') return [type, ...partsOf(type.key), ...partsOf(type.value)];
  return type.kind === 'custom' ? [type, ...partsOf(type.builtin)] : [type];
}

function usesAs(role: TypeUse['role'], type: ExportedType | undefined): TypeUse[] {
  if (!type) return [];
  return partsOf(type).map(part => ({ type: part, role: part === type ? role : 'value' }));
}

const usesInMembers = (members: readonly { readonly type: ExportedType }[]): TypeUse[] =>
  members.flatMap(member => usesAs('value', member.type));

const usesInCallable = ({ parameters, result, throws }: ExportedCallable): TypeUse[] => [
  ...usesInMembers(parameters),
  ...usesAs('value', result),
  ...usesAs('thrown', throws),
];

function findTypeUses(item: ExportedItem): TypeUse[] {
  switch (item.kind) {
    case 'function':
      return usesInCallable(item);
    case 'record':
      return usesInMembers(item.fields);
    case 'enum':
      return item.variants.flatMap(variant => usesInMembers(variant.fields));
    case 'object':
      return [];
    case 'trait':
      return item.methods.flatMap(usesInCallable);
    case 'custom':
      return usesAs('value', item.builtin);
    case 'impl':
      return [
        ...usesAs('owner', item.owner),
        ...usesAs('trait', item.trait),
        ...item.callables.flatMap(usesInCallable),
      ];
    case 'standard-traits':
      return usesAs('owner', item.owner);
  }
}

const usesByItem = new WeakMap<ExportedItem, readonly TypeUse[]>();

/** With the types inside each type. */
export const typeUsesOf = (item: ExportedItem): readonly TypeUse[] =>
  getOrCreate(usesByItem, item, () => findTypeUses(item));
