/** Questions about declarations that several of these checks ask. */
import type { Model } from '../../model/model';
import {
  categoryOf,
  formatType,
  hasVariants,
  returnsNothing,
  typeOf,
  type Type,
} from '../../model/types';
import { attributeOf, typesIn } from '../../syntax/queries';
import type { Argument, Definition, Item, Member, Name, TypeNode } from '../../syntax/tree';

/** The members that are worth judging: the others have a syntax error. */
export function soundMembers({ members }: Definition): readonly Member[] {
  return members.some(member => member.garbled)
    ? members.filter(member => !member.garbled)
    : members;
}

const itemLists = new WeakMap<Definition, readonly Item[]>();

/** A definition, its sound members and their arguments. */
export function soundItems(definition: Definition): readonly Item[] {
  let items = itemLists.get(definition);
  if (!items)
    itemLists.set(
      definition,
      (items = [
        definition,
        ...soundMembers(definition).flatMap(member => [member, ...member.arguments]),
      ]),
    );
  return items;
}

const flatness = new WeakMap<Definition, boolean>();

/** UniFFI takes an `[Enum] interface` without any fields as a plain enum, but not so an `[Error] interface`. */
export function isFlat(definition: Definition): boolean {
  if (definition.kind === 'enum') return true;
  if (!flatness.has(definition)) {
    flatness.set(
      definition,
      categoryOf(definition) === 'enum' &&
        definition.members.every(variant => variant.arguments.length === 0),
    );
  }
  return flatness.get(definition)!;
}

/** Any enum or interface that is thrown is generated as an error, with or without `[Error]`. */
export function isUsedAsError(model: Model, definition: Definition): boolean {
  return categoryOf(definition) === 'error' || model.throwersOf(definition).length > 0;
}

/** The types written in an item's own type. A typedef has one only if it is `[Custom]`. */
export function writtenTypes(item: Item): TypeNode[] {
  return (item.kind === 'typedef' && categoryOf(item) !== 'custom') || returnsNothing(item)
    ? []
    : typesIn(item.type);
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
  if (!index)
    variantIndexes.set(
      definition,
      (index = new Map(
        hasVariants(definition) ? definition.members.map(each => [each.name?.text, each]) : [],
      )),
    );
  return index;
}

/** The fields and arguments that have a default which UniFFI reads. */
export function itemsWithDefaults(definition: Definition): (Member | Argument)[] {
  const hasDefault = (item: Item): item is Member | Argument =>
    'default' in item && item.default !== undefined && item.name !== undefined;
  return hasVariants(definition) ? [] : soundItems(definition).filter(hasDefault);
}

/** The key of each map in an item's type. */
export function mapKeysIn(item: Item): TypeNode[] {
  if (!item.type?.parameters) return [];
  return writtenTypes(item).flatMap(({ name, parameters }) =>
    name.text === 'record' && parameters?.length === 2 ? [parameters[0]!] : [],
  );
}

/** An item's type or result in its usual spelling; empty where it has none. */
export function typeText(model: Model, item: Item): string {
  const type = typeOf(model, item);
  return type ? formatType(type) : '';
}

/** Where `Traits=(…)` names this trait, if it does. */
export const exportedTrait = (definition: Definition, trait: string): Name | undefined =>
  attributeOf(definition, 'Traits')?.values.find(value => value.text === trait);
