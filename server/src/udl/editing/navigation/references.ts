/** Everywhere that an item's name is written: in its interface, other crates and uniffi.toml. */
import { getOrCreate } from '../../../base/collections';
import type { Location } from '../../../base/ranges';
import { configReferences } from '../../config-names';
import { declaredName, defaultsNaming, referencesTo, typeNamesIn } from '../../model/references';
import { isDefinition, itemsOf } from '../../syntax/queries';
import type { Definition, Item, Name } from '../../syntax/tree';
import type { Unit } from '../../workspace';
import { meaningsIn, type Mention } from '../mentions';
import { isTypeDeclaration, type Named } from '../nodes';
import { importsOf, resolveImport, type Declaration } from './crates';
import { declarationOf } from './definition';

export interface Occurrence extends Location {
  readonly isDeclaration: boolean;
  /** Absent in uniffi.toml. The location leaves out the quotes that this may have. */
  readonly name?: Name;
  readonly unit: Unit;
}

/** Where a name is written, without its quotes. */
export function locateName({ model }: Unit, name: Name): Location {
  const location = model.locate(name);
  if (!name.quoted) return location;
  const start = location.start + '"'.length;
  return { path: location.path, start, end: start + name.text.length };
}

const useOf = (unit: Unit, name: Name): Occurrence => ({
  ...locateName(unit, name),
  isDeclaration: false,
  name,
  unit,
});

function usesInOwnCrate({ unit, item }: Declaration): Occurrence[] {
  const inUdl = referencesTo(unit.model, item).map(name => useOf(unit, name));
  const inConfig = configReferences(unit)
    .filter(reference => reference.item === item)
    .map(({ location }) => ({ ...location, isDeclaration: false, unit }));
  return [...inUdl, ...inConfig];
}

function usesInOtherCrates({ unit, item }: Declaration, others: readonly Unit[]): Occurrence[] {
  if (isDefinition(item)) {
    return importsOf({ unit, item }, others).flatMap(typedef => [
      useOf(typedef.unit, typedef.item.name),
      ...usesInOwnCrate(typedef),
    ]);
  }
  if (item.kind !== 'variant' || !item.name) return [];
  const variantName = item.name.text;
  return importsOf({ unit, item: item.parent }, others).flatMap(typedef => {
    const defaults = defaultsNaming(typedef.unit.model, typedef.item, variantName);
    return defaults.map(name => useOf(typedef.unit, name));
  });
}

/** The declaration first. `others` are the interfaces that may import the item. */
export function occurrencesOf(declaration: Declaration, others: readonly Unit[]): Occurrence[] {
  const name = declaredName(declaration.item);
  if (!name) return [];
  return [
    { ...useOf(declaration.unit, name), isDeclaration: true },
    ...usesInOwnCrate(declaration),
    ...usesInOtherCrates(declaration, others),
  ];
}

/** The words of one file that mean the same as this one, also for an unknown or built-in type. */
export function occurrencesInFile(unit: Unit, mention: Mention): Occurrence[] {
  const { model, path, tree } = unit;
  const declaration = declarationOf(unit, mention, []);
  if (declaration) {
    return occurrencesOf(declaration, []).filter(occurrence => occurrence.path === path);
  }
  if (mention.kind !== 'type' && mention.kind !== 'builtin') return [];

  const typeName = mention.span.text;
  const isInFile = ({ piece }: Definition): boolean => tree.offsetOf(piece) !== undefined;
  const items = model.usersOf(typeName).filter(isInFile).flatMap(itemsOf);
  const occurrences: Occurrence[] = [];
  for (const meaning of items.flatMap(item => meaningsIn(model, item))) {
    if (meaning.kind === mention.kind && meaning.span.text === typeName) {
      occurrences.push(useOf(unit, meaning.span));
    }
  }
  return occurrences;
}

/** How often each item is used in its own interface and uniffi.toml, in one pass. */
function countUses(unit: Unit): Map<Item, number> {
  const { model } = unit;
  const typeNames = model.definitions.flatMap(itemsOf).flatMap(item => typeNamesIn(model, item));
  const usedInUdl = typeNames.map(name => model.type(name.text));
  const usedInConfig = configReferences(unit).map(reference => reference.item);
  const counts = new Map<Item, number>();
  for (const item of [...usedInUdl, ...usedInConfig]) {
    if (item) counts.set(item, (counts.get(item) ?? 0) + 1);
  }
  return counts;
}

export interface CountedType {
  readonly definition: Named<Definition>;
  /** The number of its occurrences other than the declaration. */
  readonly count: number;
}

/** For each type of a file. */
export function referenceCounts(unit: Unit, neighbours: readonly Unit[]): CountedType[] {
  const countsByUnit = new Map<Unit, Map<Item, number>>();
  const countInOwnCrate = (declaration: Declaration): number => {
    const counts = getOrCreate(countsByUnit, declaration.unit, () => countUses(declaration.unit));
    return counts.get(declaration.item) ?? 0;
  };
  const interfaces = [unit, ...neighbours];
  return unit.tree.definitions.filter(isTypeDeclaration).map(definition => {
    const declaration = resolveImport(unit, definition, neighbours);
    const typedefs = importsOf(declaration, interfaces);
    let count = countInOwnCrate(declaration) + typedefs.length;
    for (const typedef of typedefs) count += countInOwnCrate(typedef);
    return { definition, count };
  });
}
