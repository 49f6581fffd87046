/** Finds the definition that a call means, as rustc does: by the text's order, then by its path. */
import { getOrCreate } from '../../../base/collections';
import { GLOB, type RustPath, type RustUse } from '../../source/items';
import { Macros } from '../macros';
import { isVisible, type Module } from '../modules';
import type { PendingCall } from '../read-modules';
import { isExternal, isModule, type ExternalPath } from '../resolution';
import { Resolver } from '../resolver';
import type { MacroDefinition, MacroTables, Scope } from './scope';

export interface FoundMacro {
  /** Several where a `cfg` that is not decided chooses among them. */
  readonly definitions: readonly MacroDefinition[];
  /** Where its path leads, if that is into a crate that was not read. */
  readonly external?: ExternalPath;
  /** The globs and `#[macro_use]` crates that were not read, and could hold it. */
  readonly unreadGlobs: readonly ExternalPath[];
  /** How many scopes and modules were looked at. */
  readonly effort: number;
}

const MAX_IMPORT_CHAIN = 64;

const usesOwnCratesMacros = ({ item }: MacroDefinition): boolean =>
  item.attributes.some(({ value }) => value.trim() === 'local_inner_macros');

class MacroSearch implements FoundMacro {
  readonly definitions: MacroDefinition[] = [];
  readonly unreadGlobs: ExternalPath[] = [];
  external?: ExternalPath;
  effort = 0;
  /** Imports can lead in a circle. */
  private readonly visited = new Map<Module, Set<string>>();
  private depth = 0;

  constructor(
    private readonly resolver: Resolver,
    private readonly tables: MacroTables,
    private readonly pending: PendingCall,
  ) {}

  run(): void {
    const { call, module, context, scope } = this.pending;
    const definer = context.origin?.definition;
    if (call.segments.length === 1 && definer && usesOwnCratesMacros(definer)) {
      this.findInModule(definer.crate.root, call.name, module);
    }
    if (!this.isFound) this.findByPath(module, call.segments, scope);
  }

  private get isFound(): boolean {
    return this.definitions.length > 0;
  }

  private findByPath(module: Module, segments: RustPath, scope: Scope | undefined): void {
    const name = segments.at(-1) ?? '';
    if (segments.length > 1) return this.findUnder(module, segments.slice(0, -1), name);
    this.findInScope(module, name, scope);
    if (!this.isFound) this.findInModule(module, name, module);
    if (this.isFound || this.external) return;
    const { root } = module.crate;
    const macroUses = [...root.uses.values()].flat().filter(use => use.importsMacros);
    this.effort += root.uses.size;
    for (const use of macroUses) this.findBehindGlob(root, use, name);
  }

  private findInScope(module: Module, name: string, innermost: Scope | undefined): void {
    if (!this.tables.get(module.crate)?.byName.has(name)) return;
    const { call, context } = this.pending;
    const assumed = [...context.conditions, ...call.conditions];
    for (let scope = innermost; scope; scope = scope.earlier) {
      this.effort++;
      if (scope.definition?.item.name !== name) continue;
      this.definitions.push(scope.definition);
      if (scope.definition.conditions.every(condition => assumed.includes(condition))) return;
    }
  }

  private findUnder(from: Module, prefix: RustPath, name: string): void {
    // A lone `::` before a name would be an empty path.
    if (prefix.join('') === '') return;
    for (const referent of this.resolver.resolvePath(from, prefix, 'type').referents) {
      if (isModule(referent)) this.findInModule(referent, name, from);
      if (!isExternal(referent)) continue;
      this.external ??= { ...referent, segments: [...referent.segments, name] };
    }
  }

  private findBehindGlob(module: Module, glob: RustUse, name: string): void {
    for (const referent of this.resolver.resolvePath(module, glob.segments, 'type').referents) {
      if (isModule(referent)) this.findInModule(referent, name, module);
      else if (isExternal(referent)) this.unreadGlobs.push(referent);
    }
  }

  private findInModule(module: Module, name: string, from: Module): void {
    const visitedNames = getOrCreate(this.visited, module, () => new Set());
    if (visitedNames.has(name) || this.depth > MAX_IMPORT_CHAIN) return;
    visitedNames.add(name);
    this.effort++;
    this.depth++;
    const table = this.tables.get(module.crate);
    const importsOf = (imported: string): RustUse[] =>
      (module.uses.get(imported) ?? []).filter(use => isVisible(use.visibility, module, from));

    if (!module.parent) this.addAll(table?.exported(name) ?? []);
    for (const use of this.isFound ? [] : importsOf(name)) {
      this.findByPath(module, use.segments, table?.importScopes.get(use));
    }
    for (const glob of this.isFound ? [] : importsOf(GLOB)) this.findBehindGlob(module, glob, name);
    this.depth--;
  }

  private addAll(definitions: readonly MacroDefinition[]): void {
    this.effort += definitions.length;
    for (const definition of definitions) this.definitions.push(definition);
  }
}

/** It remembers where paths lead, so a module that has grown since needs a new one. */
export class MacroFinder {
  readonly resolver = new Resolver(new Macros([]));

  constructor(private readonly tables: MacroTables) {}

  find(pending: PendingCall): FoundMacro {
    const search = new MacroSearch(this.resolver, this.tables, pending);
    search.run();
    return search;
  }
}
