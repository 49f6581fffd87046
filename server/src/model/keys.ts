/** The keys under which the model files a piece's declarations and uses, and which the checker's cache depends on. */
import { memoized } from '../language/memoized';
import { foldedName } from '../language/naming';
import {
  attributeValue,
  hasAttribute,
  isCallable,
  itemsOf,
  typesIn,
  usedType,
} from '../syntax/queries';
import type { Definition, Member, Piece } from '../syntax/tree';

export type Entry = Definition | Member;

export const EVERYTHING = '*';
export const NAMESPACES = 'namespaces';
export const HIDDEN_NAMES = 'hidden';
export const TYPE_NAMES = 'types';
export const declaredKey = memoized(name => `d:${foldedName(name)}`);
export const thrownKey = (name: string): string => `t:${name}`;
export const usedKey = (name: string): string => `u:${name}`;

export function entriesOf(piece: Piece): [string, Entry][] {
  const entries: [string, Entry][] = [];
  for (const definition of piece.definitions) {
    if (definition.kind === 'namespace') {
      if (!definition.loose) entries.push([NAMESPACES, definition]);
      for (const member of definition.members)
        if (member.name) entries.push([declaredKey(member.name.text), member]);
    } else if (definition.name) {
      entries.push([declaredKey(definition.name.text), definition]);
    }
    const used = new Set<string>();
    for (const item of itemsOf(definition)) {
      for (const type of typesIn(usedType(item))) used.add(type.name.text);
      const thrown = item.attributes && attributeValue(item, 'Throws');
      if (thrown) used.add(thrown.text);
      if (thrown && isCallable(item)) entries.push([thrownKey(thrown.text), item]);
    }
    for (const name of used) entries.push([usedKey(name), definition]);
  }
  return entries;
}

/** The text up to the body of a piece's only definition, if that is an interface with methods. */
function interfaceHead({ definitions: [only, second], text }: Piece): string | undefined {
  if (
    second ||
    only?.kind !== 'interface' ||
    !only.name ||
    !only.open ||
    hasAttribute(only, 'Enum') ||
    hasAttribute(only, 'Error')
  )
    return undefined;
  return text.slice(only.start, only.open.end);
}

/**
 * An interface's methods mean nothing to those who only name it, so an edit among them leaves their findings as they are.
 * A check that needs another interface's methods must get them from `usersOf` or `throwersOf`.
 */
export function keyOfSameInterface(old: Piece, fresh: Piece): string | undefined {
  const head = interfaceHead(old);
  return head !== undefined && head === interfaceHead(fresh)
    ? declaredKey(old.definitions[0]!.name!.text)
    : undefined;
}
