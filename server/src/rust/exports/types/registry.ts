/** Knows which Rust types the library's crates export, and as what. */
import { getOrCreate } from '../../../base/collections';
import type { Location } from '../../../base/ranges';
import type { Extern, InModule, Module, RustCrate } from '../../index/modules';
import type { Resolver } from '../../index/resolver';
import type { RustType } from '../../source/items';
import type { GapList } from '../gap-list';
import type { ExportedType, TypeName } from '../items';
import { expandType, keyOf, namedItem, type Expanded, type Named } from './expansion';

/** A custom type, whose built-in type can be read only when all types are known. */
export interface CustomType extends TypeName {
  readonly builtin: RustType;
  readonly scope: { readonly module: Module; readonly gaps: GapList };
}

export type Registered = ExportedType | CustomType;

interface Entry {
  readonly crate: RustCrate;
  readonly rustType: Named;
  readonly exported: Registered;
}

/** A type that is only a name, as if it were written at `location`. */
export const typeNamed = (name: string, location: Location): RustType => ({
  path: location.path,
  start: location.start,
  end: location.end,
  kind: 'path',
  segments: [name],
  arguments: [],
  text: name,
});

const argumentsKeyOf = (type: Named): string => type.arguments.map(keyOf).join();

/**
 * Whether two types of one name are the same, where a path was not followed to its end. Exports
 * compile only with exported types, and a crate that was not read has none of its own.
 */
function mayBeSame(used: Named, { rustType }: Entry): boolean {
  if (argumentsKeyOf(used) !== argumentsKeyOf(rustType)) return false;
  if (used.origin === 'unresolved' || rustType.origin === 'unresolved') return true;
  return used.origin === 'external' && rustType.origin === 'external';
}

export class TypeRegistry {
  private readonly entriesByKey = new Map<string, Entry[]>();
  private readonly entriesByName = new Map<string, Entry[]>();
  /** For each crate, whose export it uses of a type that several crates may export. */
  private readonly lenders = new Map<RustCrate, Map<string, RustCrate>>();

  constructor(private readonly resolver: Resolver) {}

  /** A remote declaration only repeats a type that its name leads to. */
  addItem(source: InModule, exported: ExportedType, options: { readonly isRemote: boolean }): void {
    const { item, module } = source;
    this.add(module.crate, namedItem(source), exported);
    if (options.isRemote) this.addWritten(module, typeNamed(item.name, item.head), exported);
  }

  addWritten(module: Module, type: RustType, exported: Registered): void {
    const expanded = expandType(this.resolver, type, { module }).type;
    if (expanded.kind === 'named') this.add(module.crate, expanded, exported);
  }

  addBorrowing(module: Module, type: RustType, lender: RustCrate): void {
    const key = keyOf(expandType(this.resolver, type, { module }).type);
    getOrCreate(this.lenders, module.crate, () => new Map()).set(key, lender);
  }

  /** What a type is in the exports of the crate `user`. */
  find(type: Expanded, user: RustCrate): Registered | undefined {
    if (type.kind !== 'named') return undefined;
    const namesakes = this.entriesByName.get(type.name);
    if (!namesakes) return undefined;
    const key = keyOf(type);
    const entries = this.entriesByKey.get(key) ?? namesakes.filter(entry => mayBeSame(type, entry));
    const preferred = this.lenders.get(user)?.get(key) ?? user;
    return (entries.find(entry => entry.crate === preferred) ?? entries[0])?.exported;
  }

  /** The crates that could show a type to be one that is exported under another path. */
  unreadCratesFor(type: Named): Extern[] {
    const namesakes = (this.entriesByName.get(type.name) ?? []).map(entry => entry.rustType);
    return [type, ...namesakes].flatMap(named => named.unreadCrates);
  }

  private add(crate: RustCrate, rustType: Named, exported: Registered): void {
    const entry = { crate, rustType, exported };
    getOrCreate(this.entriesByKey, keyOf(rustType), () => []).push(entry);
    getOrCreate(this.entriesByName, rustType.name, () => []).push(entry);
  }
}
