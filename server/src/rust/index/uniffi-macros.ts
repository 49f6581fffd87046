/** Tells which of UniFFI's macros a path names. No type or function hides a macro of its name. */
import { getOrCreate } from '../../base/collections';
import { GLOB, type RustPath, type RustUse } from '../source/items';
import { wordSet } from '../words';
import type { Module } from './modules';
import { isExternal, isModule, type Referent } from './resolution';
import { STANDARD_CRATES, type Resolver } from './resolver';

const UNIFFI_CRATES = wordSet('uniffi uniffi_macros');

/** What `use uniffi::*` brings in, of the macros that matter here. */
const UNIFFI_MACROS = wordSet('Enum Error Object Record constructor export method remote');

function isUniffiRoot(referent: Referent): boolean {
  if (isModule(referent)) {
    return !referent.parent && UNIFFI_CRATES.has(referent.crate.manifest.libName);
  }
  if (!isExternal(referent)) return false;
  const { segments, extern } = referent;
  // A longer path is a crate's re-export, such as `kit::uniffi`.
  const name = segments.length === 1 ? extern?.dependency.packageName : segments.at(-1);
  return UNIFFI_CRATES.has(name ?? '');
}

function isFromStandardLibrary({ segments }: RustUse): boolean {
  const crate = segments.find(segment => segment !== '');
  return STANDARD_CRATES.has(crate ?? '');
}

const firstDefined = (names: readonly (string | undefined)[]): string | undefined =>
  names.find(name => name !== undefined);

class MacroSearch {
  /** Imports can lead in a circle. */
  private readonly visited = new Map<Module, Set<string>>();

  constructor(private readonly resolver: Resolver) {}

  findByPath(module: Module, segments: RustPath): string | undefined {
    const name = segments.at(-1) ?? '';
    if (segments.length > 1) return this.findUnder(module, segments.slice(0, -1), name);
    return this.findInModule(module, name);
  }

  private findUnder(module: Module, prefix: RustPath, name: string): string | undefined {
    const { referents } = this.resolver.resolvePath(module, prefix, 'type');
    // The manifest may not list the dependency yet.
    const isUnlistedUniffi = referents.length === 0 && UNIFFI_CRATES.has(prefix.at(-1) ?? '');
    if (isUnlistedUniffi || referents.some(isUniffiRoot)) {
      return UNIFFI_MACROS.has(name) ? name : undefined;
    }
    return firstDefined(referents.filter(isModule).map(inner => this.findInModule(inner, name)));
  }

  private findInModule(module: Module, name: string): string | undefined {
    const visitedNames = getOrCreate(this.visited, module, () => new Set());
    if (visitedNames.has(name)) return undefined;
    visitedNames.add(name);

    // `use std::error::Error` imports a trait, and so hides no macro.
    const imports = (module.uses.get(name) ?? []).filter(use => !isFromStandardLibrary(use));
    if (imports.length > 0) {
      return firstDefined(imports.map(use => this.findByPath(module, use.segments)));
    }
    const { root } = module.crate;
    const globs = module.uses.get(GLOB) ?? [];
    const macroUses = [...root.uses.values()].flat().filter(use => use.importsMacros);
    return firstDefined([
      ...globs.map(glob => this.findUnder(module, glob.segments, name)),
      ...macroUses.map(use => this.findUnder(root, use.segments, name)),
    ]);
  }
}

/** UniFFI's own name, such as `Enum`, for the macro that a path means. Undefined for any other. */
export function uniffiMacroOf(
  resolver: Resolver,
  module: Module,
  writtenPath: string,
): string | undefined {
  const segments = writtenPath.split('::').map(segment => segment.trim());
  return new MacroSearch(resolver).findByPath(module, segments);
}
