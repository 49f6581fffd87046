/** Leads from what proc-macros export back to the Rust items that the index has for it. */
import { groupBy } from '../base/collections';
import type {
  ExportedBase,
  ExportedCallable,
  ExportedItem,
  ExportedType,
  TypeName,
} from '../rust/exports/items';
import { hasKind, type InModule, type Module } from '../rust/index/modules';
import { UNKNOWN, type Shape } from '../rust/index/shapes';
import { mayRewriteTheItem } from '../rust/source/attributes';
import type { Decoration, RustFunction, RustImpl, RustTrait } from '../rust/source/items';
import { RustSide } from './rust-side';
import type { WholeLibrary } from './whole-library';

/** An exported function, method or constructor that this build certainly has. */
export interface RustCallable extends InModule<RustFunction> {
  readonly exported: ExportedCallable;
  /** Absent for a function. */
  readonly block?: InModule<RustImpl | RustTrait>;
  readonly parent: ExportedItem;
}

/** A project's own attribute around `uniffi::export` may add options, bounds or other macros. */
const mayBeRewritten = ({ isOpaque, attributes }: Decoration): boolean =>
  isOpaque || mayRewriteTheItem(attributes);

const pathOf = ({ modulePath, name }: TypeName): string => `${modulePath}::${name}`;

export class ExportedRust {
  /** The Rust as the scaffolding of the crate's UDL sees it in this build. */
  readonly scaffolding: RustSide | undefined;
  private readonly modulesByPath: ReadonlyMap<string, readonly Module[]>;
  private readonly typesByPath = new Map<string, ExportedItem & ExportedBase>();

  constructor(private readonly library: WholeLibrary) {
    const modules = library.index.crates.flatMap(crate => crate.modules);
    this.modulesByPath = groupBy(modules, ({ crate, fullName }) =>
      fullName.replace('crate', crate.manifest.libName),
    );
    for (const item of library.crates.flatMap(crate => crate.exports.items)) {
      if ('isRemote' in item) this.typesByPath.set(pathOf(item), item);
    }
    const [include, another] = library.index.includes;
    const hasOneInclude = library.own.udl && include && !another;
    this.scaffolding = hasOneInclude ? new RustSide(library.index, include) : undefined;
  }

  /** Undefined where an undecided `cfg` may leave the module out, or chooses among several. */
  moduleAt(modulePath: string): Module | undefined {
    const [module, another] = this.modulesByPath.get(modulePath.replaceAll('r#', '')) ?? [];
    return !another && module?.conditions.length === 0 ? module : undefined;
  }

  /** Undefined unless it is certainly compiled as written. A remote type's is only a copy. */
  declarationOf(exported: ExportedItem): InModule | undefined {
    if (!('declaration' in exported) || exported.doubt) return undefined;
    if ('isRemote' in exported && exported.isRemote) return undefined;
    const { name } = exported.declaration;
    const candidates = this.moduleAt(exported.modulePath)?.items.get(name) ?? [];
    return candidates.find(({ item }) => item === exported.declaration && !mayBeRewritten(item));
  }

  /** The Rust type behind a type that proc-macros or the UDL define. */
  shapeOf(type: ExportedType): Shape {
    if (!('modulePath' in type)) return UNKNOWN;
    const exported = this.typesByPath.get(pathOf(type));
    if (!exported) {
      const isOfOwnUdl = type.modulePath === this.library.own.exports.crate.libName;
      return isOfOwnUdl ? this.typeNamed(type.name, this.scaffolding?.scope) : UNKNOWN;
    }
    // A custom type's declaration is the macro call, and not an item.
    if (exported.kind !== 'custom' && !this.declarationOf(exported)) return UNKNOWN;
    return this.typeNamed(exported.declaration.name, this.moduleAt(type.modulePath));
  }

  callablesOf(parent: ExportedItem): RustCallable[] {
    if (parent.kind === 'function') {
      const found = this.declarationOf(parent);
      return found && hasKind(found, 'function') ? [{ ...found, exported: parent, parent }] : [];
    }
    const block = this.blockOf(parent);
    if (!block || (parent.kind !== 'impl' && parent.kind !== 'trait')) return [];
    const members = parent.kind === 'impl' ? parent.callables : parent.methods;
    const functions = block.item.body.items.filter(item => item.kind === 'function');
    return members.flatMap(exported => {
      const { name, start } = exported.declaration;
      const item = functions.find(other => other.name === name && other.start === start);
      if (!item || mayBeRewritten(item) || exported.doubt) return [];
      return { item, module: block.module, exported, block, parent };
    });
  }

  private typeNamed(name: string, module: Module | undefined): Shape {
    const { shapes, resolver } = this.library.index;
    return module ? shapes.ofResolution(resolver.resolveName(module, name, 'type')) : UNKNOWN;
  }

  private blockOf(exported: ExportedItem): InModule<RustImpl | RustTrait> | undefined {
    if (exported.kind !== 'impl') {
      const found = this.declarationOf(exported);
      return found && hasKind(found, 'trait') ? found : undefined;
    }
    const { path, start } = exported.location;
    const impls = this.moduleAt(exported.modulePath)?.impls ?? [];
    // The blocks that one macro call writes have one location.
    const [impl, another] = impls.filter(({ item }) => item.path === path && item.start === start);
    if (!impl || another || impl.item.isConditional) return undefined;
    return mayBeRewritten(impl.item) ? undefined : impl;
  }
}
