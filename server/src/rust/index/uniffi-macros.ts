/** Tells which of UniFFI's macros a path names. Macros have a namespace of their own, which no type or function hides. */
import type { RustPath } from '../source/items';
import type { Module } from './modules';
import { isForeign, isModule, STANDARD_CRATES, type Resolver, type Target } from './resolver';

const UNIFFI_CRATES: ReadonlySet<string> = new Set(['uniffi', 'uniffi_macros']);

/** What `use uniffi::*` brings in, of the macros that matter here. */
const MACROS: ReadonlySet<string> = new Set(
  'Enum Error Object Record constructor export method remote'.split(' '),
);

function isUniffiRoot(target: Target): boolean {
  if (isModule(target)) return !target.parent && UNIFFI_CRATES.has(target.crate.manifest.libName);
  if (!isForeign(target)) return false;
  const { segments, extern } = target;
  // A longer path is a crate's re-export, such as `kit::uniffi`.
  const name = segments.length === 1 ? extern?.dependency.packageName : segments.at(-1);
  return UNIFFI_CRATES.has(name ?? '');
}

class Search {
  /** Imports can lead in a circle. */
  private readonly visited = new Map<Module, Set<string>>();

  constructor(private readonly resolver: Resolver) {}

  path(module: Module, segments: RustPath): string | undefined {
    const name = segments.at(-1) ?? '';
    if (segments.length > 1) return this.below(module, segments.slice(0, -1), name);
    return this.inModule(module, name);
  }

  private below(module: Module, prefix: RustPath, name: string): string | undefined {
    const { targets } = this.resolver.path(module, prefix, 'type');
    // The manifest may not list the dependency yet.
    const isUniffi =
      targets.length === 0 ? UNIFFI_CRATES.has(prefix.at(-1) ?? '') : targets.some(isUniffiRoot);
    if (isUniffi) return MACROS.has(name) ? name : undefined;
    return targets
      .filter(isModule)
      .map(target => this.inModule(target, name))
      .find(Boolean);
  }

  private inModule(module: Module, name: string): string | undefined {
    const names = this.visited.get(module) ?? new Set();
    if (names.has(name)) return undefined;
    this.visited.set(module, names.add(name));

    // `use std::error::Error` imports a trait, and so hides no macro.
    const imports = (module.uses.get(name) ?? []).filter(
      ({ segments }) => !STANDARD_CRATES.has(segments.find(Boolean) ?? ''),
    );
    if (imports.length > 0)
      return imports.map(({ segments }) => this.path(module, segments)).find(Boolean);
    const globs = (module.uses.get('*') ?? []).map(({ segments }) =>
      this.below(module, segments, name),
    );
    const { root } = module.crate;
    const prelude = [...root.uses.values()]
      .flat()
      .filter(use => use.importsMacros)
      .map(({ segments }) => this.below(root, segments, name));
    return [...globs, ...prelude].find(Boolean);
  }
}

/** UniFFI's own name for the macro that `written` means in a module, such as `Enum`. Undefined for any other crate's. */
export function uniffiMacroOf(
  resolver: Resolver,
  module: Module,
  written: string,
): string | undefined {
  const segments = written.split('::').map(segment => segment.trim());
  return new Search(resolver).path(module, segments);
}
