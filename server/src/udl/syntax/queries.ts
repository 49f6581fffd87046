/** Small questions about nodes that need no knowledge of other definitions. */
import type { Attribute, Definition, Item, Member, Name, Piece, Token, TypeNode } from './tree';

export const isDefinition = (item: Item): item is Definition => 'members' in item;

export const isMember = (item: Item): item is Member => 'modifiers' in item;

export const isCallable = (
  item: Item,
): item is Member & { kind: 'function' | 'method' | 'constructor' } =>
  item.kind === 'function' || item.kind === 'method' || item.kind === 'constructor';

export function definitionOf(item: Item): Definition {
  return isDefinition(item) ? item : definitionOf(item.parent);
}

/** The first attribute of that name, which is the one that UniFFI uses. */
export const attributeOf = (item: Item, name: string): Attribute | undefined =>
  item.attributes?.items.find(attribute => attribute.name.text === name);

export const hasAttribute = (item: Item, name: string): boolean =>
  attributeOf(item, name) !== undefined;

export const attributeValue = (item: Item, name: string): Name | undefined =>
  attributeOf(item, name)?.values[0];

/** The name that UniFFI gives an item: a constructor's is its `[Name=…]`, else `new`. */
export function nameOf(item: Item): string | undefined {
  return item.kind === 'constructor'
    ? (attributeValue(item, 'Name')?.text ?? 'new')
    : item.name?.text;
}

/** What a diagnostic about an item underlines: its name, or the nearest thing to one. */
export function headOf(item: Item): Name | Item | Definition['keyword'] {
  if (item.kind === 'constructor') {
    const keyword = item.modifiers.at(-1);
    return attributeValue(item, 'Name') ?? keyword ?? item;
  }
  if (item.name) return item.name;
  if (isDefinition(item) && !item.loose) return item.keyword;
  return item.type ?? item;
}

/** What stands before a definition's body: its attributes, its keyword and its name. */
export const headText = ({ piece, start, open }: Definition): string | undefined =>
  open && piece.text.slice(start, open.end);

/** It reaches to the end of its piece, and is that piece's last token. */
export function unclosedCommentIn({ tokens }: Piece): Token | undefined {
  const last = tokens.at(-1);
  return last?.kind === 'junk' && last.text.startsWith('/*') ? last : undefined;
}

/** A definition, its members and their arguments, in source order. */
export function itemsOf(definition: Definition): Item[] {
  const items: Item[] = [definition];
  for (const member of definition.members) {
    items.push(member);
    for (const argument of member.arguments) items.push(argument);
  }
  return items;
}

/** A type and all the types inside it, outermost first. */
export function typesIn(type: TypeNode | undefined, found: TypeNode[] = []): TypeNode[] {
  if (!type) return found;
  found.push(type);
  for (const parameter of type.parameters ?? []) typesIn(parameter, found);
  return found;
}

/**
 * The type that an item refers to. A typedef has one only if `[Custom]`: otherwise that word is a
 * kind.
 */
export const usedType = (item: Item): TypeNode | undefined =>
  item.kind === 'typedef' && !hasAttribute(item, 'Custom') ? undefined : item.type;

const hasText = (line: string): boolean => line.trim() !== '';

/** The docstring as UniFFI reads it: without the slashes and the common indentation. */
export function docText(item: Item): string {
  const lines = item.docs.map(doc => doc.text.slice(3));
  const indents = lines.filter(hasText).map(line => line.search(/\S/));
  const commonIndent = indents.reduce((least, indent) => Math.min(least, indent), Infinity);
  return lines.map(line => (hasText(line) ? line.slice(commonIndent) : '')).join('\n');
}
