/** Leads from what proc-macros export back to the Rust items that the index has for it. */
import { groupBy } from '../base/collections';
import type { ExportedCallable, ExportedItem, ExportedType } from '../rust/exports/items';
import { hasKind, type InModule, type Module } from '../rust/index/modules';
import { UNKNOWN, type Shape } from '../rust/index/shapes';
import type { RustFunction, RustImpl, RustTrait } from '../rust/source/items';
import { RustSide } from './rust-side';
import type { WholeLibrary } from './whole-library';

/** An exported function, method or constructor that this build certainly has. */
export interface RustCallable extends InModule<RustFunction> {
  readonly exported: ExportedCallable;
  /** Absent for a function. */
  readonly block?: InModule<RustImpl | RustTrait>;
  readonly parent: ExportedItem;
}

export class ExportedRust {
  private readonly modulesByPath: ReadonlyMap<string, readonly Module[]>;

  constructor(private readonly library: WholeLibrary) {
    const modules = library.index.crates.flatMap(crate => crate.modules);
    this.modulesByPath = groupBy(modules, ({ crate, fullName }) =>
      fullName.replace('crate', crate.manifest.libName),
    );
  }

  /** Undefined where an undecided `cfg` may leave the module out, or chooses among several. */
  moduleAt(modulePath: string): Module | undefined {
    const [module, another] = this.modulesByPath.get(modulePath.replaceAll('r#', '')) ?? [];
    return !another && module?.conditions.length === 0 ? module : undefined;
  }

  /** Undefined unless the item is certainly compiled as it is written. */
  declarationOf(exported: ExportedItem): InModule | undefined {
    if (!('declaration' in exported) || exported.doubt) return undefined;
    if ('isRemote' in exported && exported.isRemote) return undefined;
    const { name } = exported.declaration;
    const candidates = this.moduleAt(exported.modulePath)?.items.get(name) ?? [];
    return candidates.find(({ item }) => item === exported.declaration && !item.isOpaque);
  }

  /** The Rust type behind a type that proc-macros or the UDL define. */
  shapeOf(type: ExportedType): Shape {
    if (!('modulePath' in type)) return UNKNOWN;
    const { index, crates, own } = this.library;
    const exported = crates
      .flatMap(crate => crate.exports.items)
      .find(item => 'name' in item && item.name === type.name && item.modulePath === type.modulePath);
    const lookUp = (module: Module | undefined, name: string): Shape =>
      module ? index.shapes.ofResolution(index.resolver.resolveName(module, name, 'type')) : UNKNOWN;
    if (exported && 'declaration' in exported) {
      // A remote type's declaration is only a copy of the real one.
      const isCopy = exported.kind !== 'custom' && !this.declarationOf(exported);
      return isCopy ? UNKNOWN : lookUp(this.moduleAt(type.modulePath), exported.declaration.name);
    }
    const isOfOwnUdl = type.modulePath === own.exports.crate.libName;
    return isOfOwnUdl ? lookUp(this.scaffolding?.scope, type.name) : UNKNOWN;
  }

  /** The Rust as the scaffolding of the crate's UDL sees it in this build. */
  get scaffolding(): RustSide | undefined {
    const { index, own } = this.library;
    const [include, another] = index.includes;
    return own.udl && include && !another ? new RustSide(index, include) : undefined;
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
      if (!item || item.isOpaque || exported.doubt) return [];
      return { item, module: block.module, exported, block, parent };
    });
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
    return impl && !another && !impl.item.isOpaque && !impl.item.isConditional ? impl : undefined;
  }
}
