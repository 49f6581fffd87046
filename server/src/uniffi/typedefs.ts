/** How a `typedef` declares a type that is defined elsewhere, in each release. */
import { release } from './versions';

/** What an outside type is, as far as its typedef says. */
export type OutsideKind = 'record' | 'enum' | 'object' | 'trait' | 'foreign-trait' | 'callback';

/** `typedef record Name;` and the other kinds. */
export const TYPEDEF_KINDS_SINCE = release(28, 1);

/**
 * From here `typedef extern` and its attributes are gone. A typedef names the kind of another
 * crate's type too, so that type can be thrown, and an enum can have a default.
 */
export const TYPEDEF_EXTERN_UNTIL = release(29);

/** The words of `typedef record Name;`. The first for each kind is the usual one. */
export const TYPEDEF_KINDS: ReadonlyMap<string, OutsideKind> = new Map<string, OutsideKind>([
  ['record', 'record'],
  ['dictionary', 'record'],
  ['struct', 'record'],
  ['enum', 'enum'],
  ['interface', 'object'],
  ['impl', 'object'],
  ['trait', 'trait'],
  ['trait_with_foreign', 'foreign-trait'],
  ['callback', 'foreign-trait'],
]);

/** The values of `[Rust="…"] typedef extern`. The first for each kind is the usual one. */
export const RUST_ATTRIBUTE_KINDS: ReadonlyMap<string, OutsideKind> = new Map<string, OutsideKind>([
  ['record', 'record'],
  ['dictionary', 'record'],
  ['enum', 'enum'],
  ['interface', 'object'],
  ['object', 'object'],
  ['trait', 'trait'],
  ['trait_with_foreign', 'foreign-trait'],
  ['callback', 'callback'],
]);

/** The usual word for a kind, in one of the two tables above. */
export function usualWordFor(
  kind: OutsideKind | undefined,
  words: ReadonlyMap<string, OutsideKind>,
): string | undefined {
  return [...words.keys()].find(word => words.get(word) === kind);
}

/** With `typedef extern`, the attribute told the kind, and whether a proc-macro exported it. */
export function externAttributeName(
  kind: OutsideKind | 'custom',
  { isMacroExport }: { isMacroExport: boolean },
): string {
  const suffix = isMacroExport ? 'Export' : '';
  if (kind === 'object') return `ExternalInterface${suffix}`;
  const isTrait = kind === 'trait' || kind === 'foreign-trait';
  return isTrait ? `ExternalTrait${suffix}` : `External${suffix}`;
}
