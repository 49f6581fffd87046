/** Where a declaration is used within its interface. */
import { attributeValue, isDefinition, itemsOf, typesIn, usedType } from '../syntax/queries';
import type { Definition, Edit, Item, Name, TypeNode } from '../syntax/tree';
import type { Model } from './model';
import { resolveWithoutOptional, returnsNothing } from './types';

/** The name that declares an item: a constructor's is the value of its `[Name=…]`. */
export const declaredName = (item: Item): Name | undefined =>
  item.kind === 'constructor' ? attributeValue(item, 'Name') : item.name;

/** The definition that a field's or an argument's type names, optional or not. */
export function definitionNamedByType(model: Model, item: Item): Definition | undefined {
  const type = item.type && resolveWithoutOptional(model, item.type);
  return type?.kind === 'named' ? type.definition : undefined;
}

/** A default in quotes, seen as a name. It is a variant's if the item's type is an enum. */
export function defaultAsName(item: Item): Name | undefined {
  const literal = isDefinition(item) ? undefined : item.default;
  if (literal?.kind !== 'string') return undefined;
  const { piece, start, end, text } = literal;
  return { piece, start, end, text, quoted: true };
}

/** The `T` of the foreign form `T[]` counts, and the name before a `<` does not. */
function mayNameDefinition(model: Model, node: TypeNode): boolean {
  if (node.arraySuffix) return true;
  return !node.parameters && resolveWithoutOptional(model, node).kind !== 'builtin';
}

/** The names by which an item mentions definitions: after `Throws=`, and in its type. */
export function typeNamesIn(model: Model, item: Item): Name[] {
  const attributes = item.attributes?.items ?? [];
  const thrown = attributes.flatMap(({ name, values }) => (name.text === 'Throws' ? values : []));
  if (returnsNothing(item)) return thrown;
  const types = typesIn(usedType(item)).filter(node => mayNameDefinition(model, node));
  return [...thrown, ...types.map(node => node.name)];
}

/** Every item in the definitions that mention a name. */
export const itemsInUsersOf = (model: Model, name: string): Item[] =>
  model.usersOf(name).flatMap(itemsOf);

function typeReferences(model: Model, name: string): Name[] {
  const mentions = itemsInUsersOf(model, name).flatMap(item => typeNamesIn(model, item));
  return mentions.filter(mention => mention.text === name);
}

/** The defaults that name a variant. `owner` is its enum, or a typedef for another crate's. */
export function defaultsNaming(model: Model, owner: Definition, variant: string): Name[] {
  if (!owner.name) return [];
  const found: Name[] = [];
  for (const item of itemsInUsersOf(model, owner.name.text)) {
    const value = defaultAsName(item);
    if (value?.text === variant && definitionNamedByType(model, item) === owner) found.push(value);
  }
  return found;
}

/** The uses of a type or a variant, in source order. No other item can have any. */
export function referencesTo(model: Model, item: Item): Name[] {
  if (!item.name) return [];
  if (item.kind === 'variant') return defaultsNaming(model, item.parent, item.name.text);
  if (!isDefinition(item) || item.kind === 'namespace') return [];
  // The first definition of a name has all its uses, so that renaming a second ends the clash.
  const isFirst = model.type(item.name.text) === item;
  return isFirst ? typeReferences(model, item.name.text) : [];
}

/** Rewrites a name, and keeps its quotes or its escape. */
export function rewriteName(name: Name, text: string): Edit {
  if (name.quoted) return { span: name, text: `"${text}"` };
  const isEscaped = name.piece.text[name.start] === '_';
  // UniFFI drops one leading `_` from a word without quotes.
  const needsEscape = isEscaped || text.startsWith('_');
  return { span: name, text: needsEscape ? `_${text}` : text };
}

/** The edits that rename an item and its uses. The new name is not checked. */
export function renameEdits(model: Model, item: Item, newName: string): Edit[] {
  const declared = declaredName(item);
  if (!declared) return [];
  return [declared, ...referencesTo(model, item)].map(name => rewriteName(name, newName));
}
