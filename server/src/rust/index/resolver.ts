/** Resolves names as rustc does, and says when something unread could change the answer. */
import { getOrCreate } from '../../base/collections';
import { mayGenerateCode } from '../source/attributes';
import { GLOB, INNER_BLOCK, type RustItem, type RustPath, type RustUse } from '../source/items';
import type { Macros, RustNamespace } from './macros';
import { isVisible, type Module } from './modules';
import {
  doubtsOf,
  isExternal,
  isItem,
  isModule,
  mergeResolutions,
  NOTHING,
  PAST_LIMIT,
  resolvedTo,
  UNCERTAIN,
  type Referent,
  type Resolution,
} from './resolution';

export const STANDARD_CRATES: ReadonlySet<string> = new Set(['std', 'core', 'alloc']);

const MAX_IMPORT_CHAIN = 64;

interface NameQuery {
  readonly name: string;
  readonly namespace: RustNamespace;
  /** The module that asks, which decides what is visible. */
  readonly from: Module;
}

/** One `use` imports a name in both namespaces. */
type ImportResolution = Readonly<Record<RustNamespace, Resolution>>;

interface Declared {
  readonly resolution: Resolution;
  /** Under every `cfg`, it hides what the module's globs bring in. */
  readonly shadowsGlobs: boolean;
}

const namespaceOf = (item: RustItem): RustNamespace =>
  item.kind === 'function' || item.kind === 'value' ? 'value' : 'type';

const isConditionalItem = (referent: Referent): boolean =>
  isItem(referent) && referent.item.isConditional;

const visibleGlobs = (module: Module, from: Module): RustUse[] =>
  (module.uses.get(GLOB) ?? []).filter(glob => isVisible(glob.visibility, module, from));

function resolveCrateName(from: Module, name: string): Resolution | undefined {
  const extern = from.crate.externs.get(name);
  if (extern) return resolvedTo(extern.crate?.root ?? { segments: [name], extern });
  return STANDARD_CRATES.has(name) ? resolvedTo({ segments: ['std'] }) : undefined;
}

/** A macro on an item names its output after that item (`BasketBuilder`) or an option. */
function mayGenerateName(item: RustItem, name: string): boolean {
  const isNamedAfterItem = item.name !== name && name.includes(item.name);
  return isNamedAfterItem || item.attributes.some(attribute => attribute.value.includes(name));
}

export class Resolver {
  private readonly imports = new Map<Module, Map<RustUse, ImportResolution>>();
  private readonly names = new Map<Module, Map<string, Resolution>>();
  private readonly generatingItems = new Map<Module, readonly RustItem[]>();
  /** How many imports are being followed, one inside another. */
  private importDepth = 0;

  constructor(private readonly macros: Macros) {}

  /** What a name means inside a module, the prelude aside. */
  resolveName(module: Module, name: string, namespace: RustNamespace): Resolution {
    const search = (): Resolution => this.search(module, { name, namespace, from: module });
    // While an import is being followed the answer may be partial, so it is not kept.
    if (this.importDepth > 0) return search();
    const known = getOrCreate(this.names, module, () => new Map());
    return getOrCreate(known, `${namespace} ${name}`, search);
  }

  resolvePath(from: Module, segments: RustPath, namespace: RustNamespace): Resolution {
    const isAbsolute = segments[0] === '';
    const names = isAbsolute ? segments.slice(1) : segments;
    const [first, ...rest] = names.map((name, position): NameQuery => {
      const isLast = position === names.length - 1;
      return { name, namespace: isLast ? namespace : 'type', from };
    });
    if (!first) return UNCERTAIN;
    let current = isAbsolute
      ? (resolveCrateName(from, first.name) ?? UNCERTAIN)
      : this.resolveFirstSegment(first);
    for (const query of rest) {
      const parts = current.referents.map(referent => this.resolveInside(referent, query));
      if (!current.isCertain) parts.push(doubtsOf(current));
      current = mergeResolutions(parts);
    }
    return current;
  }

  /** The modules whose names a module's globs bring in, itself first. */
  modulesReachedByGlobs(start: Module): Module[] {
    // The loop also visits the modules that it adds.
    const reached = new Set([start]);
    for (const module of reached) {
      for (const glob of visibleGlobs(module, start)) {
        const { referents } = this.resolveImport(module, glob).type;
        for (const imported of referents.filter(isModule)) reached.add(imported);
      }
    }
    return [...reached];
  }

  private resolveFirstSegment(query: NameQuery): Resolution {
    const { name, namespace, from } = query;
    if (name === 'crate') return resolvedTo(from.crate.root);
    if (name === 'self' || name === 'super') return this.resolveInside(from, query);
    const crate = namespace === 'type' ? resolveCrateName(from, name) : undefined;
    if (!crate) return this.resolveName(from, name, namespace);
    const { resolution } = this.findDeclared(from, query);
    return resolution.referents.length > 0 ? resolution : crate;
  }

  private resolveInside(outer: Referent, query: NameQuery): Resolution {
    const { name } = query;
    if (isExternal(outer)) return resolvedTo({ ...outer, segments: [...outer.segments, name] });
    if (isItem(outer)) return UNCERTAIN;
    if (name === 'self') return resolvedTo(outer);
    if (name === 'super') return outer.parent ? resolvedTo(outer.parent) : UNCERTAIN;
    return this.search(outer, query);
  }

  private resolveImport(module: Module, use: RustUse): ImportResolution {
    const known = getOrCreate(this.imports, module, () => new Map());
    const earlier = known.get(use);
    if (earlier) return earlier;
    if (this.importDepth > MAX_IMPORT_CHAIN) return { type: PAST_LIMIT, value: PAST_LIMIT };

    // An import does not see itself.
    known.set(use, { type: NOTHING, value: NOTHING });
    this.importDepth++;
    const type = this.resolvePath(module, use.segments, 'type');
    const value = use.name === GLOB ? NOTHING : this.resolvePath(module, use.segments, 'value');
    this.importDepth--;

    const leadsNowhere = type.referents.length === 0 && value.referents.length === 0;
    const resolution = leadsNowhere
      ? { type: { ...type, isCertain: false }, value: { ...value, isCertain: false } }
      : { type, value };
    known.set(use, resolution);
    return resolution;
  }

  /** Looks at a module's own items and named imports. */
  private findDeclared(module: Module, { name, namespace, from }: NameQuery): Declared {
    const parts: Resolution[] = [];
    let shadowsGlobs = false;
    for (const candidate of module.items.get(name) ?? []) {
      const { item } = candidate;
      if (namespaceOf(item) !== namespace) continue;
      if (!item.isConditional) shadowsGlobs = true;
      if (!isVisible(item.visibility, module, from)) continue;
      parts.push(resolvedTo(module.children.get(item) ?? candidate));
    }
    if (shadowsGlobs) return { resolution: mergeResolutions(parts), shadowsGlobs };

    for (const use of module.uses.get(name) ?? []) {
      const imported = this.resolveImport(module, use)[namespace];
      if (!isVisible(use.visibility, module, from)) continue;
      if (!use.isConditional && imported.referents.length > 0) shadowsGlobs = true;
      parts.push(imported);
    }
    return { resolution: mergeResolutions(parts), shadowsGlobs };
  }

  /** Looks in a module, then in those that its globs lead to. */
  private search(start: Module, query: NameQuery): Resolution {
    const parts: Resolution[] = [];
    const doubts: Resolution[] = [];
    // The loop also visits the modules that it adds.
    const modules = new Set([start]);
    for (const module of modules) {
      const { resolution, shadowsGlobs } = this.findDeclared(module, query);
      if (resolution !== NOTHING) parts.push(resolution);
      if (shadowsGlobs) continue;

      if (module === start && this.macroSeemsToDeclare(module, query)) parts.push(UNCERTAIN);
      else if (this.mayHideName(module, query.name)) doubts.push(UNCERTAIN);

      for (const glob of visibleGlobs(module, query.from)) {
        const imported = this.resolveImport(module, glob).type;
        if (!imported.isCertain) doubts.push(doubtsOf(imported));
        for (const referent of imported.referents) {
          if (isModule(referent)) modules.add(referent);
          else if (isExternal(referent)) doubts.push({ ...UNCERTAIN, unreadGlobs: [referent] });
        }
      }
    }
    const found = mergeResolutions(parts);
    // Doubts matter only if nothing is found, since rustc refuses a name that two globs bring in.
    const isAlwaysThere = found.referents.length > 0 && !found.referents.some(isConditionalItem);
    return isAlwaysThere || doubts.length === 0 ? found : mergeResolutions([found, ...doubts]);
  }

  private macroSeemsToDeclare(module: Module, { name, namespace }: NameQuery): boolean {
    return module.calls.some(call => this.macros.seemsToDeclare(call, name, namespace));
  }

  /** Whether a macro or unread code could declare this name in a module. */
  private mayHideName(module: Module, name: string): boolean {
    if (module.isIncomplete) return true;
    const calls = module.calls.filter(call => call.name !== INNER_BLOCK);
    if (calls.some(call => this.macros.mayDeclare(call, name))) return true;
    const generatingItems = getOrCreate(this.generatingItems, module, () =>
      module.bodies.flatMap(body => body.items).filter(mayGenerateCode),
    );
    return generatingItems.some(item => mayGenerateName(item, name));
  }
}
