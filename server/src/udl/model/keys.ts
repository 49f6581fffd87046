/** The keys under which the model files a piece's declarations and uses, and which the checker's cache depends on. */
import { foldedName } from '../../base/casing';
import { memoized } from '../../base/memoized';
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
/** What stands before a type's body: its attributes, its keyword and its name. */
export const headKey = memoized(name => `h:${name}`);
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

/** A piece's only definition, if others can use it without knowing its members. */
function opaqueDefinitionIn({ definitions: [only, second] }: Piece): Definition | undefined {
  if (!only || second) return undefined;
  if (only.kind === 'dictionary') return only;
  const hasVariants = hasAttribute(only, 'Enum') || hasAttribute(only, 'Error');
  return only.kind === 'interface' && !hasVariants ? only : undefined;
}

const headText = ({ piece, start, open }: Definition): string | undefined =>
  open && piece.text.slice(start, open.end);

/** The dictionary or interface that an edit changed only between its braces, if that is all it did. */
export function definitionWithSameHead(old: Piece, fresh: Piece): Definition | undefined {
  const before = opaqueDefinitionIn(old);
  const after = opaqueDefinitionIn(fresh);
  if (!before?.open || !after) return undefined;
  return headText(before) === headText(after) ? after : undefined;
}
