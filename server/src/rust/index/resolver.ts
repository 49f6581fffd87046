/** Resolves names as rustc does, and says when something unread could change the answer. */
import { mayGenerate } from '../source/attributes';
import type { RustItem, RustPath, RustUse, Visibility } from '../source/items';
import { INNER_BLOCK } from '../source/read-items';
import type { Macros, Namespace } from './macros';
import type { Extern, Module, Placed } from './modules';

/** A path into a crate that was not read, from the crate's name on. */
export interface Foreign {
  readonly segments: RustPath;
  readonly extern?: Extern;
}

export type Target = Placed | Module | Foreign;

export interface Resolution {
  /** Several where `cfg` chooses among them. */
  readonly targets: readonly Target[];
  /** A macro, a fault or an unread crate may hold another answer. */
  readonly unsure: boolean;
  /** The globs into unread crates that could hold it. */
  readonly unread: readonly Foreign[];
  /** It leads through more imports than are followed. */
  readonly isPastLimit?: boolean;
}

export const isPlaced = (target: Target): target is Placed => 'item' in target;
export const isForeign = (target: Target): target is Foreign => 'segments' in target;
export const isModule = (target: Target): target is Module => 'bodies' in target;

export const STANDARD_CRATES: ReadonlySet<string> = new Set(['std', 'core', 'alloc']);

const NOTHING: Resolution = { targets: [], unsure: false, unread: [] };
const UNSURE: Resolution = { ...NOTHING, unsure: true };
const PAST_LIMIT: Resolution = { ...UNSURE, isPastLimit: true };
const MAX_IMPORT_CHAIN = 64;

const only = (target: Target): Resolution => ({ ...NOTHING, targets: [target] });

function merge(parts: readonly Resolution[]): Resolution {
  if (parts.length < 2) return parts[0] ?? NOTHING;
  const keyOf = (target: Target): unknown =>
    isForeign(target) ? target.segments.join('::') : target;
  const targets = new Map(
    parts.flatMap(part => part.targets).map(target => [keyOf(target), target]),
  );
  return {
    targets: [...targets.values()],
    unsure: parts.some(part => part.unsure),
    unread: parts.flatMap(part => part.unread),
    isPastLimit: parts.some(part => part.isPastLimit),
  };
}

export function isVisible(visibility: Visibility, home: Module, from: Module): boolean {
  if (visibility === 'public') return true;
  if (visibility === 'crate') return home.crate === from.crate;
  return from.isWithin(visibility === 'super' ? (home.parent ?? home) : home);
}

const namespaceOf = (item: RustItem): Namespace =>
  item.kind === 'function' || item.kind === 'value' ? 'value' : 'type';

export class Resolver {
  private readonly imports = new Map<Module, Map<RustUse, Record<Namespace, Resolution>>>();
  private readonly names = new Map<Module, Map<string, Resolution>>();
  private readonly generators = new Map<Module, readonly RustItem[]>();
  private chain = 0;

  constructor(private readonly macros: Macros) {}

  /** What a name means inside a module, the prelude aside. */
  name(module: Module, name: string, namespace: Namespace): Resolution {
    // While an import is being followed the answer may be partial, so it is not kept.
    if (this.chain > 0) return this.search(module, name, namespace, module);
    if (!this.names.has(module)) this.names.set(module, new Map());
    const known = this.names.get(module)!;
    const key = `${namespace} ${name}`;
    if (!known.has(key)) known.set(key, this.search(module, name, namespace, module));
    return known.get(key)!;
  }

  path(from: Module, segments: RustPath, namespace: Namespace): Resolution {
    const [first, ...rest] = segments[0] === '' ? segments.slice(1) : segments;
    if (first === undefined) return UNSURE;
    let current =
      segments[0] === ''
        ? (this.extern(from, first) ?? UNSURE)
        : this.start(from, first, rest.length > 0 ? 'type' : namespace);
    rest.forEach((segment, index) => {
      const steps = current.targets.map(target =>
        this.step(target, segment, index === rest.length - 1 ? namespace : 'type', from),
      );
      current = merge(current.unsure ? [...steps, { ...current, targets: [] }] : steps);
    });
    return current;
  }

  /** The modules whose names a module's globs bring in, itself first. */
  globbed(module: Module): Module[] {
    const reached = new Set([module]);
    for (const each of reached) {
      for (const glob of this.visibleGlobs(each, module)) {
        for (const target of this.imported(each, glob).type.targets)
          if (isModule(target)) reached.add(target);
      }
    }
    return [...reached];
  }

  private extern(from: Module, name: string): Resolution | undefined {
    const extern = from.crate.externs.get(name);
    if (extern) return only(extern.crate?.root ?? { segments: [name], extern });
    return STANDARD_CRATES.has(name) ? only({ segments: ['std'] }) : undefined;
  }

  private start(from: Module, name: string, namespace: Namespace): Resolution {
    if (name === 'crate') return only(from.crate.root);
    if (name === 'self' || name === 'super') return this.step(from, name, namespace, from);
    const extern = namespace === 'type' ? this.extern(from, name) : undefined;
    if (!extern) return this.name(from, name, namespace);
    const { found } = this.declared(from, name, namespace, from);
    return found.targets.length > 0 ? found : extern;
  }

  private step(target: Target, name: string, namespace: Namespace, from: Module): Resolution {
    if (isForeign(target)) return only({ ...target, segments: [...target.segments, name] });
    if (isPlaced(target)) return UNSURE;
    if (name === 'self') return only(target);
    if (name === 'super') return target.parent ? only(target.parent) : UNSURE;
    return this.search(target, name, namespace, from);
  }

  private imported(module: Module, use: RustUse): Record<Namespace, Resolution> {
    if (!this.imports.has(module)) this.imports.set(module, new Map());
    const known = this.imports.get(module)!;
    if (known.has(use)) return known.get(use)!;
    if (this.chain > MAX_IMPORT_CHAIN) return { type: PAST_LIMIT, value: PAST_LIMIT };
    // An import does not see itself.
    known.set(use, { type: NOTHING, value: NOTHING });
    this.chain++;
    const type = this.path(module, use.segments, 'type');
    const value = use.name === '*' ? NOTHING : this.path(module, use.segments, 'value');
    this.chain--;
    const dangling = type.targets.length + value.targets.length === 0;
    known.set(
      use,
      dangling
        ? { type: { ...type, unsure: true }, value: { ...value, unsure: true } }
        : { type, value },
    );
    return known.get(use)!;
  }

  /** A module's own items and named imports. `settled` tells that they hide its globs under every `cfg`. */
  private declared(
    module: Module,
    name: string,
    namespace: Namespace,
    from: Module,
  ): { found: Resolution; settled: boolean } {
    const parts: Resolution[] = [];
    let settled = false;
    for (const placed of module.items.get(name) ?? []) {
      if (namespaceOf(placed.item) !== namespace) continue;
      settled ||= !placed.item.conditional;
      if (isVisible(placed.item.visibility, module, from))
        parts.push(only(module.children.get(placed.item) ?? placed));
    }
    for (const use of settled ? [] : (module.uses.get(name) ?? [])) {
      const resolution = this.imported(module, use)[namespace];
      if (!isVisible(use.visibility, module, from)) continue;
      settled ||= !use.conditional && resolution.targets.length > 0;
      parts.push(resolution);
    }
    return { found: merge(parts), settled };
  }

  private visibleGlobs(module: Module, from: Module): RustUse[] {
    return (module.uses.get('*') ?? []).filter(glob => isVisible(glob.visibility, module, from));
  }

  /** A derive or an attribute macro names what it writes after its item (`BasketBuilder`), or in its options. */
  private mayBeGenerated(module: Module, name: string): boolean {
    if (!this.generators.has(module))
      this.generators.set(module, module.bodies.flatMap(body => body.items).filter(mayGenerate));
    const isSource = (item: RustItem): boolean =>
      (item.name !== name && name.includes(item.name)) ||
      item.attributes.some(attribute => attribute.value.includes(name));
    const mayDeclare = module.calls.some(
      call => call.name !== INNER_BLOCK && this.macros.mayDeclare(call, name),
    );
    return module.incomplete || mayDeclare || this.generators.get(module)!.some(isSource);
  }

  private search(start: Module, name: string, namespace: Namespace, from: Module): Resolution {
    const parts: Resolution[] = [];
    // Doubts matter only if nothing is found: rustc refuses a name that two globs bring in.
    const doubts: Resolution[] = [];
    const modules = new Set([start]);
    for (const module of modules) {
      const { found, settled } = this.declared(module, name, namespace, from);
      if (found !== NOTHING) parts.push(found);
      if (settled) continue;
      if (
        module === start &&
        module.calls.some(call => this.macros.seemsToDeclare(call, name, namespace))
      )
        parts.push(UNSURE);
      else if (this.mayBeGenerated(module, name)) doubts.push(UNSURE);
      for (const glob of this.visibleGlobs(module, from)) {
        const { targets, ...doubt } = this.imported(module, glob).type;
        if (doubt.unsure) doubts.push({ ...doubt, targets: [] });
        for (const target of targets) {
          if (isModule(target)) modules.add(target);
          else if (isForeign(target)) doubts.push({ ...UNSURE, unread: [target] });
        }
      }
    }
    const found = merge(parts);
    const isFirm =
      found.targets.length > 0 &&
      !found.targets.some(target => isPlaced(target) && target.item.conditional);
    return isFirm || doubts.length === 0 ? found : merge([found, ...doubts]);
  }
}
