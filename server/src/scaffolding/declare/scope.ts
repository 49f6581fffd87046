/** The names by which the scaffolding's module knows Rust items, or could import them. */
import { getOrCreate } from '../../base/collections';
import { stemOf } from '../../base/paths';
import { MarkReader, type Marks } from '../../rust/exports/reading/marks';
import { identifier } from '../../rust/identifiers';
import type { RustNamespace } from '../../rust/index/macros';
import type { Extern, InModule, Module, RustCrate } from '../../rust/index/modules';
import { isExternal, isItem, type Resolution } from '../../rust/index/resolution';
import type { RustIndex } from '../../rust/index/rust-index';
import { certainlyDiffer, itemShape, UNKNOWN, type Shape } from '../../rust/index/shapes';
import { GLOB, type Decoration, type RustItem } from '../../rust/source/items';
import type { RustSide } from '../rust-side';

/** A Rust type, under the name that the UDL would have for it. */
export interface NamedType {
  readonly name: string;
  readonly shape: Shape;
  /** Present where the scaffolding's module needs a `use` for it. */
  readonly importPath?: string;
}

export const isTypeItem = ({ kind }: RustItem): boolean =>
  kind === 'struct' || kind === 'enum' || kind === 'trait';

/** The name in a type's own declaration. */
export function ownNameOf(shape: Shape): string | undefined {
  if (shape.kind === 'item') return shape.item.name;
  if (shape.kind === 'external') return shape.segments.at(-1);
  return shape.kind === 'std' || shape.kind === 'named' ? shape.name : undefined;
}

/** A path into an unread crate may be a re-export, so there the names decide. */
export function isSameType(first: Shape, second: Shape): boolean {
  if (first.kind === 'unknown' || second.kind === 'unknown') return false;
  if (first.kind === 'external' || second.kind === 'external') {
    return ownNameOf(first) === ownNameOf(second);
  }
  return !certainlyDiffer(first, second);
}

const ancestorsOf = (module: Module): Module[] =>
  module.parent ? [...ancestorsOf(module.parent), module] : [module];

/** Unread packages that may be imported under part of their name, as `rust-argon2` is. */
function externsUnderOtherNames({ externs, modules }: RustCrate): Extern[] {
  const uses = modules.flatMap(module => [...module.uses.values()].flat());
  const firstNames = new Set(uses.map(({ segments }) => segments[0]));
  const isImported = (word: string): boolean => firstNames.has(word) && !externs.has(word);
  return [...externs]
    .filter(([name]) => !firstNames.has(name) && name.split('_').some(isImported))
    .map(([, extern]) => extern);
}

/** Unlike `RustSide`, it has no dependency read, and only notes which ones would help. */
export class Scope {
  readonly index: RustIndex;
  readonly module: Module;
  readonly wantedDependencies = new Set<Extern>();
  private readonly shapes = new Map<string, Shape>();
  private readonly markReaders = new Map<Module, MarkReader>();
  private cachedNames?: readonly string[];

  constructor(readonly side: RustSide) {
    this.index = side.index;
    this.module = side.scope;
  }

  /** Every name that it declares or imports, through globs too. */
  get names(): readonly string[] {
    this.cachedNames ??= this.listNames();
    return this.cachedNames;
  }

  resolve(name: string, namespace: RustNamespace): Resolution {
    return this.index.resolver.resolveName(this.module, name, namespace);
  }

  /** Of several that `cfg` chooses among, the first stands for all. */
  shapeOf(name: string): Shape {
    return getOrCreate(this.shapes, name, () => {
      const resolution = this.resolve(name, 'type');
      const referents = resolution.referents.slice(0, 1);
      return this.index.shapes.ofResolution({ ...resolution, referents, isCertain: true });
    });
  }

  isOwn({ module }: InModule<unknown>): boolean {
    return module.crate === this.index.crate;
  }

  /** UniFFI's derives and attributes on an item. */
  marksOf({ item, module }: InModule<Decoration>): Marks {
    const create = (): MarkReader => new MarkReader(this.index.resolver, module);
    return getOrCreate(this.markReaders, module, create).of(item);
  }

  /** What a name of the UDL means: the type in scope, or else the crate's only one of that name. */
  findType(name: string): NamedType | undefined {
    const { referents, unreadGlobs } = this.resolve(name, 'type');
    if (referents.length > 0) return { name, shape: this.shapeOf(name) };
    for (const glob of unreadGlobs) this.want(glob.extern);
    for (const extern of this.index.crates.flatMap(externsUnderOtherNames)) this.want(extern);
    const namesakes = this.index.crate.modules
      .flatMap(module => module.items.get(name) ?? [])
      .filter(({ item }) => isTypeItem(item));
    const [only, another] = namesakes.flatMap(type => this.asImport(type) ?? []);
    if (only && !another) return only;
    // A glob may bring in a type of an unread crate, which its conversion or its UDL describes.
    return unreadGlobs.length > 0 ? { name, shape: UNKNOWN } : undefined;
  }

  /** The name that a type has here already, which an alias or a renaming import may give it. */
  nameInScope(shape: Shape): string | undefined {
    const ownName = ownNameOf(shape);
    if (ownName === undefined) return undefined;
    if (isSameType(this.shapeOf(ownName), shape)) return ownName;
    if (shape.kind !== 'item') return undefined;
    return this.names.find(name => {
      const other = this.shapeOf(name);
      return other.kind === 'item' && other.item === shape.item;
    });
  }

  /** Undefined for a type that is private, or whose name is taken here. */
  asImport(type: InModule): NamedType | undefined {
    const importPath = this.importPathOf(type, 'type');
    if (importPath === undefined) return undefined;
    return { name: type.item.name, shape: itemShape(type), importPath };
  }

  /** The shortest path to an item through its modules or their re-exports, if its name is free. */
  importPathOf({ item, module }: InModule, namespace: RustNamespace): string | undefined {
    const crateName = this.nameOfCrate(module);
    const isTaken = this.resolve(item.name, namespace).referents.length > 0;
    if (isTaken || crateName === undefined) return undefined;
    const paths = ancestorsOf(module).map(ancestor => {
      const inCrate = ancestor.fullName.split('::').slice(1);
      return [crateName, ...inCrate, item.name];
    });
    const leadsToItem = (path: readonly string[]): boolean =>
      this.index.resolver
        .resolvePath(this.module, path, namespace)
        .referents.some(referent => isItem(referent) && referent.item === item);
    return paths.find(leadsToItem)?.map(identifier).join('::');
  }

  /** The unread crate that a path leads into, with the path as that crate has it. */
  externalPathOf(module: Module, segments: readonly string[]): Shape | undefined {
    const path = this.index.resolver
      .resolvePath(module, segments, 'type')
      .referents.find(isExternal);
    return path && { kind: 'external', ...path };
  }

  /** Whether `cfg` chooses between this interface and another UDL file of the crate. */
  isAlternativeTo(udlPath: string): boolean {
    const other = this.index.includes.find(({ stem }) => stem === stemOf(udlPath));
    const isInThisBuild = other !== undefined || this.index.sources.library === undefined;
    if (!isInThisBuild) return true;
    return [this.side.include, other].every(include => include?.item.isConditional);
  }

  want(extern: Extern | undefined): void {
    if (extern && !extern.crate) this.wantedDependencies.add(extern);
  }

  private nameOfCrate({ crate }: Module): string | undefined {
    if (crate === this.index.crate) return 'crate';
    const [name] = [...this.index.crate.externs].find(([, extern]) => extern.crate === crate) ?? [];
    return name;
  }

  private listNames(): string[] {
    const modules = this.index.resolver.modulesReachedByGlobs(this.module);
    const names = new Set(modules.flatMap(({ items, uses }) => [...items.keys(), ...uses.keys()]));
    names.delete(GLOB);
    names.delete('_');
    return [...names];
  }
}
