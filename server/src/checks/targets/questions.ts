/** Questions about declarations that several of these checks ask. */
import type { Model } from '../../model/model';
import { categoryOf, hasVariants, returnsNothing, typeOf, type Type } from '../../model/types';
import { attributeValue, typesIn } from '../../syntax/queries';
import type { Definition, Item, Member, TypeNode } from '../../syntax/tree';

/** The members that are worth judging: the others have a syntax error. */
export const soundMembers = (definition: Definition): Member[] => definition.members.filter(member => !member.garbled);

const itemLists = new WeakMap<Definition, readonly Item[]>();

/** A definition, its sound members and their arguments. */
export function soundItems(definition: Definition): readonly Item[] {
  let items = itemLists.get(definition);
  if (!items) itemLists.set(definition, (items = [definition, ...soundMembers(definition).flatMap(member => [member, ...member.arguments])]));
  return items;
}

/** Foreign code implements it, and Rust calls its methods. */
export const isForeignImplemented = (definition: Definition): boolean => ['callback', 'foreign-trait'].includes(categoryOf(definition));

/** UniFFI takes an `[Enum] interface` without any fields as a plain enum, but not so an `[Error] interface`. */
export function isFlat(definition: Definition): boolean {
  if (definition.kind === 'enum') return true;
  return categoryOf(definition) === 'enum' && definition.members.every(variant => variant.arguments.length === 0);
}

/** Keyed by the model's list of a name's users, which stays the same object until one of them changes. */
const throwerLists = new WeakMap<readonly Definition[], readonly Member[]>();

export function throwersOf(model: Model, name: string): readonly Member[] {
  const users = model.usersOf(name);
  let throwers = throwerLists.get(users);
  if (!throwers) {
    throwers = users.flatMap(user => user.members.filter(member => attributeValue(member, 'Throws')?.text === name));
    throwerLists.set(users, throwers);
  }
  return throwers;
}

/** Any enum or interface that is thrown is generated as an error, with or without `[Error]`. */
export function isUsedAsError(model: Model, definition: Definition): boolean {
  return categoryOf(definition) === 'error' || (definition.name !== undefined && throwersOf(model, definition.name.text).length > 0);
}

/** The types written in an item's own type. A typedef has one only if it is `[Custom]`. */
export function writtenTypes(item: Item): TypeNode[] {
  return (item.kind === 'typedef' && categoryOf(item) !== 'custom') || returnsNothing(item) ? [] : typesIn(item.type);
}

export const withoutOptional = (type: Type): Type => (type.kind === 'optional' ? type.inner : type);

/** The type that an item's default is a value of. */
export function valueType(model: Model, item: Item): Type | undefined {
  const type = typeOf(model, item);
  return type && withoutOptional(type);
}

const variantIndexes = new WeakMap<Definition, ReadonlyMap<string | undefined, Member>>();

export function variantsByName(definition: Definition): ReadonlyMap<string | undefined, Member> {
  let index = variantIndexes.get(definition);
  if (!index) variantIndexes.set(definition, (index = new Map(hasVariants(definition) ? definition.members.map(each => [each.name?.text, each]) : [])));
  return index;
}
