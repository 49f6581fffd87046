/** Pairs each UDL item with its Rust. Navigation, checks and stubs all go by this. */
import { getOrCreate, groupBy } from '../base/collections';
import type { Location } from '../base/ranges';
import { UNDECIDED, type Lookup } from '../rust/index/lookup';
import type { ResolvedFunction } from '../rust/index/methods';
import type { InModule } from '../rust/index/modules';
import type { Declaration, RustField, RustStruct, RustVariant } from '../rust/source/items';
import { categoryOf } from '../udl/model/categories';
import type { Model } from '../udl/model/model';
import { isCallable, isDefinition, itemsOf, nameOf } from '../udl/syntax/queries';
import type { Argument, Definition, Item, Member } from '../udl/syntax/tree';
import type { RustSide } from './rust-side';

/** An item's Rust. */
export interface Counterpart extends Location {
  /** Its name, or all of it where it has none. */
  readonly head: Location;
  readonly docs?: string;
}

/** The argument of a callable. A variant's fields have the same kind of node. */
export const isParameter = (item: Item): boolean =>
  item.kind === 'argument' && item.parent.kind !== 'variant';

/** The struct, enum or trait for a definition, where it is certain. */
export const rustTypeOf = (side: RustSide, { name }: Definition): InModule | undefined =>
  name && side.findType(name.text).resolved;

export function rustFunctionOf(side: RustSide, member: Member): Lookup<ResolvedFunction> {
  const name = nameOf(member);
  if (name === undefined) return UNDECIDED;
  if (member.kind === 'function') return side.findFunction(name);
  const typeName = member.parent.name?.text;
  if (typeName === undefined) return UNDECIDED;
  return member.kind === 'method'
    ? side.findMethod(typeName, name)
    : side.findConstructor(typeName, name);
}

/** Makes a search by name that groups each list once, since it may have thousands of entries. */
function searchByName<Entry extends Declaration>(): (
  list: readonly Entry[],
  name: string,
) => readonly Entry[] {
  const groups = new WeakMap<readonly Entry[], ReadonlyMap<string, readonly Entry[]>>();
  return (list, name) => {
    const byName = getOrCreate(groups, list, () => groupBy(list, entry => entry.name));
    return byName.get(name) ?? [];
  };
}

const variantsNamed = searchByName<RustVariant>();
const fieldsNamed = searchByName<RustField>();

export function rustVariantOf(side: RustSide, variant: Member): Lookup<RustVariant> {
  const owner = rustTypeOf(side, variant.parent)?.item;
  if (owner?.kind !== 'enum' || !variant.name) return UNDECIDED;
  return { found: variantsNamed(owner.variants, variant.name.text), isCertain: !owner.isOpaque };
}

export type FieldHolder = RustStruct | RustVariant;

/** The struct or variant that should hold a dictionary's field or a variant's. */
export function rustHolderOf(side: RustSide, field: Item): Lookup<FieldHolder> {
  if (field.kind === 'argument') return rustVariantOf(side, field.parent);
  if (field.kind !== 'field') return UNDECIDED;
  const owner = rustTypeOf(side, field.parent)?.item;
  return owner?.kind === 'struct' ? { found: [owner], isCertain: !owner.isOpaque } : UNDECIDED;
}

export function rustFieldOf(side: RustSide, field: Item): Lookup<RustField> {
  const { found, isCertain } = rustHolderOf(side, field);
  const [holder] = found;
  if (!holder || found.length > 1 || !field.name) return UNDECIDED;
  return { found: fieldsNamed(holder.fields, field.name.text), isCertain };
}

const withoutName = (location: Location): Counterpart => ({ ...location, head: location });

function counterpartOfDefinition(side: RustSide, definition: Definition): Counterpart[] {
  if (definition.kind === 'namespace') return side.include ? [withoutName(side.include.item)] : [];
  if (!definition.name) return [];
  const name = definition.name.text;
  const declarations = side.findType(name).declarations.map(({ item }) => item);
  const converters = categoryOf(definition) === 'custom' ? side.findConverters(name) : [];
  return [...converters.map(({ item }) => withoutName(item)), ...declarations];
}

/** Arguments are passed by position, so their names do not matter. */
function counterpartOfParameter(side: RustSide, argument: Argument): Counterpart[] {
  const position = argument.parent.arguments.indexOf(argument);
  const functions = rustFunctionOf(side, argument.parent).found;
  return functions.flatMap(({ item }) => item.parameters[position] ?? []).map(withoutName);
}

/** Several if `cfg` chooses among them, and none if it is missing or cannot be seen. */
export function counterpartOf(side: RustSide, item: Item): readonly Counterpart[] {
  if (isDefinition(item)) return counterpartOfDefinition(side, item);
  if (isCallable(item)) return rustFunctionOf(side, item).found.map(found => found.item);
  if (item.kind === 'variant') return rustVariantOf(side, item).found;
  if (item.kind === 'argument' && isParameter(item)) return counterpartOfParameter(side, item);
  return rustFieldOf(side, item).found;
}

/** Every type, function, method and constructor that has been found in Rust. */
export function counterpartsOf(
  side: RustSide,
  model: Model,
): { item: Item; counterpart: Counterpart }[] {
  return model.definitions
    .flatMap(itemsOf)
    .filter(item => isDefinition(item) || isCallable(item))
    .flatMap(item => counterpartOf(side, item).map(counterpart => ({ item, counterpart })));
}
