/**
 * The keys under which the model files what a piece declares and uses. The checker notes the keys
 * that a check reads, and runs it again when the model says that one of them is outdated.
 */
import { foldedName } from '../../base/casing';
import { getOrCreate } from '../../base/collections';
import { memoized } from '../../base/memoized';
import { attributeValue, isCallable, itemsOf, typesIn, usedType } from '../syntax/queries';
import type { Definition, Member, Piece } from '../syntax/tree';

/** Outdated by every edit. */
export const EVERYTHING = '*';
export const NAMESPACES = 'namespaces';
/** Whether some text that did not parse may declare a name. */
export const HIDDEN_NAMES = 'hidden';
/** The set of all type names. */
export const TYPE_NAMES = 'types';
/** The types and functions with this name, or one that differs only in case and `_`. */
export const declaredKey = memoized(name => `d:${foldedName(name)}`);
/** What stands before a type's body: its attributes, its keyword and its name. */
export const headKey = memoized(name => `h:${name}`);
export const thrownKey = memoized(name => `t:${name}`);
export const usedKey = memoized(name => `u:${name}`);

/** A type, or a member of the namespace. */
export type Declaration = Definition | Member;

export type Entries<Node> = [key: string, node: Node][];

/** What one piece adds to the model's indexes. */
export interface PieceEntries {
  readonly namespaces: Entries<Definition>;
  readonly declarations: Entries<Declaration>;
  readonly users: Entries<Definition>;
  readonly throwers: Entries<Member>;
}

function addDeclarations(definition: Definition, { namespaces, declarations }: PieceEntries): void {
  if (definition.kind !== 'namespace') {
    if (definition.name) declarations.push([declaredKey(definition.name.text), definition]);
    return;
  }
  if (!definition.loose) namespaces.push([NAMESPACES, definition]);
  for (const member of definition.members) {
    if (member.name) declarations.push([declaredKey(member.name.text), member]);
  }
}

function addUses(definition: Definition, { users, throwers }: PieceEntries): void {
  const usedNames = new Set<string>();
  for (const item of itemsOf(definition)) {
    for (const type of typesIn(usedType(item))) usedNames.add(type.name.text);
    const thrown = item.attributes && attributeValue(item, 'Throws');
    if (!thrown) continue;
    usedNames.add(thrown.text);
    if (isCallable(item)) throwers.push([thrownKey(thrown.text), item]);
  }
  for (const name of usedNames) users.push([usedKey(name), definition]);
}

function findEntries(piece: Piece): PieceEntries {
  const entries: PieceEntries = { namespaces: [], declarations: [], users: [], throwers: [] };
  for (const definition of piece.definitions) {
    addDeclarations(definition, entries);
    addUses(definition, entries);
  }
  return entries;
}

const entriesByPiece = new WeakMap<Piece, PieceEntries>();

export const entriesOf = (piece: Piece): PieceEntries =>
  getOrCreate(entriesByPiece, piece, () => findEntries(piece));
