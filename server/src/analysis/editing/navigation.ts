/** The answers about one word, as plain data: its hover, where it leads, and where else it is. */
import type { Location, Range } from '../../base/ranges';
import { declaredItemOf } from '../../scaffolding/editing/navigation';
import type { WholeLibrary } from '../../scaffolding/whole-library';
import { hoverText } from '../../udl/editing/hover/hover';
import type { Mention } from '../../udl/editing/mentions';
import type { Declaration } from '../../udl/editing/navigation/crates';
import { declarationOf, typeDefinitionsOf } from '../../udl/editing/navigation/definition';
import {
  occurrencesInFile,
  occurrencesOf,
  type Occurrence,
} from '../../udl/editing/navigation/references';
import { headOf, isDefinition } from '../../udl/syntax/queries';
import { usesFromRust } from '../libraries/rust-uses';
import type { UnitWithNeighbours } from './neighbour-cache';

/** A word, with the interfaces into which it is followed. */
export interface Word extends UnitWithNeighbours {
  readonly mention: Mention;
}

export interface UdlHover {
  readonly markdown: string;
  readonly range: Range;
  /** It shows the declaration that is under the pointer anyway. */
  readonly isOwnDeclaration: boolean;
}

export interface DeclarationLink {
  /** The word that leads there. */
  readonly word: Range;
  readonly declaration: Location;
  /** The declaration's name, or else its keyword. */
  readonly name: Location;
}

export interface NameOccurrence extends Location {
  readonly isDeclaration: boolean;
}

/** The name of a typedef may show another crate's declaration instead. */
function showsOwnDeclaration({ unit, mention, neighbours }: Word): boolean {
  const declared = declaredItemOf(mention);
  if (!declared) return false;
  const shown = declarationOf(unit, mention, neighbours)?.item ?? declared;
  return shown === declared;
}

export function hoverOf(word: Word): UdlHover | undefined {
  const { unit, mention, neighbours } = word;
  const markdown = hoverText(unit, mention, neighbours);
  if (markdown === undefined) return undefined;
  const range = unit.tree.rangeOf(mention.span);
  return { markdown, range, isOwnDeclaration: showsOwnDeclaration(word) };
}

function linkTo({ unit, mention }: Word, declaration: Declaration): DeclarationLink {
  const { model } = declaration.unit;
  return {
    word: unit.tree.rangeOf(mention.span),
    declaration: model.locate(declaration.item),
    name: model.locate(headOf(declaration.item)),
  };
}

export function declarationLinks(word: Word): DeclarationLink[] {
  const declaration = declarationOf(word.unit, word.mention, word.neighbours);
  return declaration ? [linkTo(word, declaration)] : [];
}

/** A typedef's name does not lead to itself, so that the editor goes straight to the Rust type. */
export function definitionLinks(word: Word): DeclarationLink[] {
  const declaration = declarationOf(word.unit, word.mention, word.neighbours);
  if (!declaration) return [];
  const { item } = declaration;
  const isOwnTypedef = item.kind === 'typedef' && item.name === word.mention.span;
  return isOwnTypedef ? [] : [linkTo(word, declaration)];
}

export function typeDefinitionLinks(word: Word): DeclarationLink[] {
  const declarations = typeDefinitionsOf(word.unit, word.mention, word.neighbours);
  return declarations.map(declaration => linkTo(word, declaration));
}

function toPlainData({ path, start, end, isDeclaration }: Occurrence): NameOccurrence {
  return { path, start, end, isDeclaration };
}

export function highlightsOf({ unit, mention }: Word): NameOccurrence[] {
  return occurrencesInFile(unit, mention).map(toPlainData);
}

/** An unknown or built-in type has no declaration, and is looked for only in its own file. */
export function referencesOf(word: Word, library: WholeLibrary | undefined): NameOccurrence[] {
  const { unit, mention, neighbours } = word;
  const declaration = declarationOf(unit, mention, neighbours);
  if (!declaration) return highlightsOf(word);
  const inUdl = occurrencesOf(declaration, [unit, ...neighbours]).map(toPlainData);
  return [...inUdl, ...occurrencesInRust(word, library)];
}

/** Goes by the interface's own declaration, which for another crate's type is its typedef. */
function occurrencesInRust(
  { unit, mention }: Word,
  library: WholeLibrary | undefined,
): NameOccurrence[] {
  const item = declarationOf(unit, mention, [])?.item;
  const name = item && isDefinition(item) && item.kind !== 'namespace' ? item.name : undefined;
  if (!name || !library?.apiAround(unit)) return [];
  return usesFromRust(library, name.text).map(location => ({ ...location, isDeclaration: false }));
}
