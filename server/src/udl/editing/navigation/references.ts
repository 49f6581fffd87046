/** Every place where an item's name stands: in its interface, in other crates and in uniffi.toml. */
import type { Location } from '../../../base/ranges';
import { configReferences } from '../../config-names';
import { declaredName, defaultsNaming, referencesTo, typeNamesIn } from '../../model/references';
import { isDefinition, itemsOf } from '../../syntax/queries';
import type { Definition, Item, Name } from '../../syntax/tree';
import type { Unit } from '../../workspace';
import { meaningsIn, type Mention } from '../mentions';
import { importsOf, originOf, type Declared } from './crates';
import { declarationOf } from './definition';

export interface Occurrence extends Location {
  readonly isDeclaration: boolean;
  /** Absent in uniffi.toml. The location leaves out the quotes that this may have. */
  readonly name?: Name;
  readonly unit: Unit;
}

/** Where a name stands, without its quotes. */
export function locateName({ model }: Unit, name: Name): Location {
  const location = model.locate(name);
  return name.quoted
    ? { ...location, start: location.start + 1, end: location.start + 1 + name.text.length }
    : location;
}

const written = (unit: Unit, name: Name, isDeclaration = false): Occurrence => ({
  ...locateName(unit, name),
  isDeclaration,
  name,
  unit,
});

function usesOf({ unit, item }: Declared): Occurrence[] {
  const configured = configReferences(unit).filter(reference => reference.item === item);
  return [
    ...referencesTo(unit.model, item).map(name => written(unit, name)),
    ...configured.map(({ location }) => ({ ...location, isDeclaration: false, unit })),
  ];
}

function usesElsewhere({ unit, item }: Declared, others: readonly Unit[]): Occurrence[] {
  if (isDefinition(item))
    return importsOf({ unit, item }, others).flatMap(typedef => [
      written(typedef.unit, typedef.item.name!),
      ...usesOf(typedef),
    ]);
  if (item.kind !== 'variant' || !item.name) return [];
  return importsOf({ unit, item: item.parent }, others).flatMap(typedef =>
    defaultsNaming(typedef.unit.model, typedef.item, item.name!.text).map(name =>
      written(typedef.unit, name),
    ),
  );
}

/** The declaration first. `others` are the interfaces that may import the item. */
export function occurrencesOf(declared: Declared, others: readonly Unit[]): Occurrence[] {
  const name = declaredName(declared.item);
  return name
    ? [written(declared.unit, name, true), ...usesOf(declared), ...usesElsewhere(declared, others)]
    : [];
}

/** The words of one file that mean the same as this one. That goes for unknown and built-in types too. */
export function occurrencesInFile(unit: Unit, mention: Mention): Occurrence[] {
  const { model, path, tree } = unit;
  const declared = mention.kind === 'crate' ? undefined : declarationOf(unit, mention, []);
  if (declared) return occurrencesOf(declared, []).filter(each => each.path === path);
  if (mention.kind !== 'type' && mention.kind !== 'builtin') return [];
  const users = model
    .usersOf(mention.span.text)
    .filter(user => tree.offsetOf(user.piece) !== undefined);
  return users
    .flatMap(itemsOf)
    .flatMap(item => meaningsIn(model, item))
    .flatMap(meaning =>
      meaning.kind === mention.kind && meaning.span.text === mention.span.text
        ? [written(unit, meaning.span)]
        : [],
    );
}

/** How often each item is used in its own interface and uniffi.toml, in one pass. */
function countUses(unit: Unit): Map<Item | undefined, number> {
  const { model } = unit;
  const counts = new Map<Item | undefined, number>();
  const count = (item: Item | undefined): void =>
    void counts.set(item, (counts.get(item) ?? 0) + 1);
  for (const item of model.definitions.flatMap(itemsOf))
    for (const name of typeNamesIn(model, item)) count(model.type(name.text));
  for (const { item } of configReferences(unit)) count(item);
  return counts;
}

/** For each type of a file, the number of its occurrences other than the declaration. */
export function referenceCounts(
  unit: Unit,
  neighbours: readonly Unit[],
): { definition: Definition; count: number }[] {
  const counted = new Map<Unit, Map<Item | undefined, number>>();
  const uses = ({ unit: owner, item }: Declared): number => {
    if (!counted.has(owner)) counted.set(owner, countUses(owner));
    return counted.get(owner)!.get(item) ?? 0;
  };
  const everywhere = [unit, ...neighbours];
  return unit.tree.definitions
    .filter(definition => definition.name && definition.kind !== 'namespace')
    .map(definition => {
      const origin = originOf(unit, definition, neighbours);
      return {
        definition,
        count: importsOf(origin, everywhere).reduce(
          (sum, typedef) => sum + 1 + uses(typedef),
          uses(origin),
        ),
      };
    });
}
