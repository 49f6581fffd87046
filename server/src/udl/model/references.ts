/** Where a declaration is used within its interface. */
import { attributeValue, isDefinition, itemsOf, typesIn, usedType } from '../syntax/queries';
import type { Definition, Edit, Item, Name } from '../syntax/tree';
import type { Model } from './model';
import { resolveType, returnsNothing } from './types';

/** The name that declares an item: a constructor's is the value of its `[Name=…]`. */
export const declaredName = (item: Item): Name | undefined =>
  item.kind === 'constructor' ? attributeValue(item, 'Name') : item.name;

/** The definition that a field's or an argument's type names, optional or not. */
export function definitionTyping(model: Model, item: Item): Definition | undefined {
  const type = item.type && resolveType(model, item.type);
  const bare = type?.kind === 'optional' ? type.inner : type;
  return bare?.kind === 'named' ? bare.definition : undefined;
}

/** A default in quotes, seen as a name. It is a variant's if the item's type is an enum. */
export function defaultAsName(item: Item): Name | undefined {
  const literal = 'default' in item ? item.default : undefined;
  if (literal?.kind !== 'string') return undefined;
  return {
    piece: literal.piece,
    start: literal.start,
    end: literal.end,
    text: literal.text,
    quoted: true,
  };
}

/** The names by which an item mentions definitions: in its type, and after `Throws=`. */
export function typeNamesIn(model: Model, item: Item): Name[] {
  const thrown =
    item.attributes?.items
      .filter(attribute => attribute.name.text === 'Throws')
      .flatMap(attribute => attribute.values) ?? [];
  if (returnsNothing(item)) return thrown;
  const named = typesIn(usedType(item)).filter(node => {
    if (node.parameters || node.arraySuffix) return node.arraySuffix !== undefined;
    const type = resolveType(model, node);
    return (type.kind === 'optional' ? type.inner : type).kind !== 'builtin';
  });
  return [...thrown, ...named.map(node => node.name)];
}

function typeReferences(model: Model, name: string): Name[] {
  return model
    .usersOf(name)
    .flatMap(itemsOf)
    .flatMap(item => typeNamesIn(model, item).filter(each => each.text === name));
}

/** The defaults that name a variant of an enum, which may be another crate's that a typedef stands for. */
export function defaultsNaming(model: Model, owner: Definition, variant: string): Name[] {
  const found: Name[] = [];
  for (const item of owner.name ? model.usersOf(owner.name.text).flatMap(itemsOf) : []) {
    const value = defaultAsName(item);
    if (value?.text === variant && definitionTyping(model, item) === owner) found.push(value);
  }
  return found;
}

/** Every use of an item, in source order and without its declaration. Only types and variants can have any. */
export function referencesTo(model: Model, item: Item): Name[] {
  if (item.kind === 'variant')
    return item.name ? defaultsNaming(model, item.parent, item.name.text) : [];
  if (!isDefinition(item) || item.kind === 'namespace' || !item.name) return [];
  // Of two definitions with one name, the uses are the first's: renaming the second then ends the clash.
  return model.type(item.name.text) === item ? typeReferences(model, item.name.text) : [];
}

/** Rewrites a name inside its quotes, if it has any. UniFFI drops a bare word's leading `_`, so an escape stays or is added. */
export function rewriteName(name: Name, text: string): Edit {
  if (name.quoted) return { span: name, text: `"${text}"` };
  return {
    span: name,
    text: name.piece.text[name.start] === '_' || text.startsWith('_') ? `_${text}` : text,
  };
}

/** The edits that rename an item and its uses. Whether the name is a good one is not asked here. */
export function renameEdits(model: Model, item: Item, newName: string): Edit[] {
  const declared = declaredName(item);
  return declared
    ? [declared, ...referencesTo(model, item)].map(name => rewriteName(name, newName))
    : [];
}
