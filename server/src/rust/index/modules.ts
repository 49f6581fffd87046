/** A crate as a tree of modules. */
import type { Location } from '../../base/ranges';
import type { Crate, Dependency } from '../../project/cargo/crate';
import type { LibraryCrate } from '../../project/cargo/library';
import { identifier } from '../identifiers';
import type { Body, RustImpl, RustItem, RustMacro, RustUse, Visibility } from '../source/items';

/** Anything of the source, with the module whose names it sees. */
export interface InModule<Item = RustItem> {
  readonly item: Item;
  readonly module: Module;
}

export const hasKind = <Item extends { readonly kind: string }, Kind extends Item['kind']>(
  candidate: InModule<Item>,
  kind: Kind,
): candidate is InModule<Item & { readonly kind: Kind }> => candidate.item.kind === kind;

/** A dependency as its dependent names it. */
export interface Extern {
  /** Names it across indexes, for `RustIndex.requestDependency`. */
  readonly key: string;
  readonly dependency: Dependency;
  /** Absent until it is requested, and if its source is not on this machine. */
  readonly crate?: RustCrate;
}

/** A part of the Rust that was not read, and so is not checked. */
export interface UnreadPart {
  readonly path: string;
  /** Words that follow the file's name. */
  readonly reason: string;
  /** Where in the file the cause is, if that is known. */
  readonly location?: Location;
}

/**
 * A macro call, or the block of a function or a constant, that may hold exports and was not read.
 */
export interface Unexpanded {
  readonly kind: 'macro' | 'block';
  /** The macro's, or that of the block's item. */
  readonly name: string;
  readonly location: Location;
  /** A clause that can follow "because". */
  readonly reason: string;
  readonly isPastLimit: boolean;
}

export interface CrateOptions {
  /** False for cargo's copy of a registry crate. */
  readonly isEditable: boolean;
  /** Present in a configured index, for a crate that is in the library. */
  readonly inLibrary?: LibraryCrate;
}

export class RustCrate {
  readonly isEditable: boolean;
  readonly inLibrary: LibraryCrate | undefined;
  /** Where its source is incomplete or does not parse. */
  readonly faults: UnreadPart[] = [];
  /** Only in a configured index. */
  unexpanded: readonly Unexpanded[] = [];
  readonly modules: Module[] = [];
  readonly root: Module = new Module(this, 'crate');
  /** By the name that the crate's code uses. */
  readonly externs = new Map<string, Extern>();

  constructor(
    readonly manifest: Crate,
    options: CrateOptions,
  ) {
    this.isEditable = options.isEditable;
    this.inLibrary = options.inLibrary;
  }

  /** False if the library's root file could not be read. */
  get hasSource(): boolean {
    return this.root.bodies.length > 0;
  }

  /** The macro calls that stand among the items of any module. */
  get calls(): RustMacro[] {
    return this.modules.flatMap(module => module.calls);
  }
}

export class Module {
  /**
   * More than one where it uses `include!` or a call is expanded, and none if its file is missing.
   */
  readonly bodies: Body[] = [];
  readonly items = new Map<string, InModule[]>();
  /** By their `mod` items. */
  readonly children = new Map<RustItem, Module>();
  /** By the name that they bind. */
  readonly uses = new Map<string, RustUse[]>();
  readonly impls: InModule<RustImpl>[] = [];
  /** Those that were not expanded. */
  readonly calls: RustMacro[] = [];
  /** Part of it could not be read, and may hold anything. */
  isIncomplete = false;
  /** The undecided `cfg` predicates of the module, and of those around it. */
  conditions: readonly string[] = [];

  constructor(
    readonly crate: RustCrate,
    readonly name: string,
    readonly parent?: Module,
  ) {
    crate.modules.push(this);
  }

  /** Such as `crate::shop::basket`. */
  get fullName(): string {
    return this.parent ? `${this.parent.fullName}::${this.name}` : this.name;
  }

  isWithin(other: Module): boolean {
    return this === other || (this.parent?.isWithin(other) ?? false);
  }
}

/** Whether something that is declared in `home` can be named in `from`. */
export function isVisible(visibility: Visibility, home: Module, from: Module): boolean {
  switch (visibility) {
    case 'public':
      return true;
    case 'crate':
      return home.crate === from.crate;
    case 'super':
      return from.isWithin(home.parent ?? home);
    case 'private':
      return from.isWithin(home);
  }
}

function isModuleVisible({ name, parent }: Module, from: Module): boolean {
  if (!parent) return true;
  const declaration = parent.items.get(name)?.find(({ item }) => item.kind === 'module');
  if (!declaration || !isVisible(declaration.item.visibility, parent, from)) return false;
  return isModuleVisible(parent, from);
}

/** The path by which a module can name an item of its own crate, if each step is visible there. */
export function pathTo({ item, module }: InModule, from: Module): string | undefined {
  if (module.crate !== from.crate) return undefined;
  if (!isVisible(item.visibility, module, from) || !isModuleVisible(module, from)) return undefined;
  return [...module.fullName.split('::'), item.name].map(identifier).join('::');
}
