/**
 * Keeps exported items from one reading of a library to the next. Of other files an item holds only
 * the names and kinds of types. So while no type, import or macro call has changed, an item of an
 * unchanged file reads as it did.
 */
import { getOrCreate, haveSameItems } from '../../base/collections';
import type { RustCrate } from '../index/modules';
import type { RustIndex } from '../index/rust-index';
import { INNER_BLOCK, type Body, type RustItem, type RustMacro } from '../source/items';
import type { ExportedItem } from './items';

/** All of a type's declaration that decides what its name means elsewhere. */
function describeType(item: RustItem): unknown {
  if (item.kind === 'function' || item.kind === 'value') return undefined;
  const attributes = item.attributes.map(({ name, value, conditions }) => [
    name,
    value,
    conditions,
  ]);
  const generics = 'generics' in item ? item.generics : [];
  return [
    [item.kind, item.name, item.visibility, item.conditions, attributes],
    generics.map(generic => [generic.name, generic.default?.text]),
    item.kind === 'alias' && item.type.text,
    item.kind === 'struct' && item.style === 'tuple' && item.fields.length > 0,
  ];
}

const descriptionsByBody = new WeakMap<Body, string>();

function describeBody(body: Body): string {
  return getOrCreate(descriptionsByBody, body, () => {
    const types = body.items.map(describeType).filter(type => type !== undefined);
    const uses = body.uses.map(use => [
      use.name,
      use.segments,
      use.visibility,
      use.conditions,
      use.importsMacros,
    ]);
    return JSON.stringify([body.path, body.conditions, types, uses]);
  });
}

/** Each use of a custom type holds the place of the built-in type in its call. */
function describeCall({ name, text, conditions, textStart }: RustMacro): string {
  const place = name.startsWith('custom_') ? textStart : undefined;
  return JSON.stringify([name, text, conditions, place]);
}

function describeCrate({ manifest, externs, modules }: RustCrate): string[] {
  const dependencies = [...externs].map(([name, extern]) => [name, extern.crate?.manifest.root]);
  return [
    JSON.stringify([manifest.root, dependencies]),
    ...modules.flatMap(module => [
      module.fullName,
      ...module.bodies.map(describeBody),
      ...module.calls.filter(call => call.name !== INNER_BLOCK).map(describeCall),
    ]),
  ];
}

export class EarlierItems {
  private surroundings: readonly unknown[] = [];
  private itemsByEntry = new WeakMap<object, Map<string, ExportedItem>>();

  /**
   * Starts a reading, and gives the items that hold for it. `settings` are all that it depends on
   * besides the index, and are compared by identity.
   */
  forReading(index: RustIndex, settings: readonly unknown[]): KeptItems {
    const now = [index.sources.library, ...settings, ...index.crates.flatMap(describeCrate)];
    if (!haveSameItems(this.surroundings, now)) this.itemsByEntry = new WeakMap();
    this.surroundings = now;
    const { itemsByEntry } = this;
    return entry => getOrCreate(itemsByEntry, entry, () => new Map());
  }
}

/** Gives what one item or call of the source exported. An edit of its file makes it a new object. */
export type KeptItems = (entry: object) => Map<string, ExportedItem>;
