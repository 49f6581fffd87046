/** Sees through a type's imports and aliases, to the definitions that it names. */
import { getOrCreate } from '../../../base/collections';
import { hasKind, type Extern, type InModule, type Module } from '../../index/modules';
import { isExternal, isItem, type ExternalPath } from '../../index/resolution';
import type { Resolver } from '../../index/resolver';
import type { RustAlias, RustItem, RustType } from '../../source/items';
import { wordSet } from '../../words';

/** A struct, an enum, a trait or a primitive, or a name that was not followed to its end. */
export interface Named {
  readonly kind: 'named';
  /** An `external` one is in a crate that was not read. */
  readonly origin: 'item' | 'standard' | 'external' | 'unresolved';
  /** The same for two spellings of one definition, as far as they were followed. */
  readonly identity: string;
  readonly name: string;
  readonly arguments: readonly Expanded[];
  /** The crates that could tell more, if they were read. */
  readonly unreadCrates: readonly Extern[];
}

export type Expanded = { readonly written?: RustType } & (
  | Named
  | { readonly kind: 'slice' | 'dyn'; readonly inner: Expanded }
  | { readonly kind: 'unit' | 'other' }
);

export interface Expansion {
  readonly type: Expanded;
  readonly isPastLimit: boolean;
  /** A name with several meanings under `cfg`s that were not decided. The first was taken. */
  readonly undecidedName?: string;
}

const PRELUDE_TYPES = wordSet(`
  bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize
  Box Option Result String Vec`);

/** By the module of the standard library whose glob brings them in. */
const STANDARD_MODULES: ReadonlyMap<string, string> = new Map([
  ['Arc', 'sync'],
  ['Duration', 'time'],
  ['HashMap', 'collections'],
  ['HashSet', 'collections'],
  ['SystemTime', 'time'],
]);

/** Aliases can double a type's size at each step. */
export const MAX_TYPE_PARTS = 200;

const OTHER: Expanded = { kind: 'other' };

type PathType = RustType & { readonly kind: 'path' };

interface Scope {
  readonly module: Module;
  readonly substitutions: ReadonlyMap<string, Expanded>;
  /** False inside an alias, whose text is not where the type is used. */
  readonly isWritten: boolean;
}

const itemNumbers = new WeakMap<RustItem, number>();
let itemCount = 0;

export function namedItem(
  { item, module }: InModule,
  typeArguments: readonly Expanded[] = [],
): Named {
  // One file can be two modules.
  const number = getOrCreate(itemNumbers, item, () => ++itemCount);
  const identity = `${module.crate.manifest.root} ${module.fullName} ${number}`;
  const { name } = item;
  return {
    kind: 'named',
    origin: 'item',
    identity,
    name,
    arguments: typeArguments,
    unreadCrates: [],
  };
}

function standard(name: string, typeArguments: readonly Expanded[], identity = name): Named {
  return {
    kind: 'named',
    origin: 'standard',
    identity,
    name,
    arguments: typeArguments,
    unreadCrates: [],
  };
}

function namedExternal(
  { segments, extern }: ExternalPath,
  typeArguments: readonly Expanded[],
): Named {
  const name = segments.at(-1) ?? '';
  const [value] = typeArguments;
  if (name === 'Result' && value) {
    // By convention, `io::Result<T>`, `anyhow::Result<T>` and their like fill in their `Error`.
    const sibling = { segments: [...segments.slice(0, -1), 'Error'], extern };
    return standard(name, [value, typeArguments[1] ?? namedExternal(sibling, [])]);
  }
  // The standard library has several paths to most types, and several types named `Error`.
  if (!extern) return standard(name, typeArguments, name === 'Error' ? segments.join('::') : name);
  const identity = [extern.dependency.packageName, ...segments.slice(1)].join('::');
  return { ...standard(name, typeArguments, identity), origin: 'external', unreadCrates: [extern] };
}

/** One text for each type, with its arguments. */
export function keyOf(type: Expanded): string {
  if ('inner' in type) return `${type.kind}(${keyOf(type.inner)})`;
  if (type.kind !== 'named') return type.kind;
  return `${type.origin} ${type.identity}<${type.arguments.map(keyOf).join(',')}>`;
}

function sizeOf(type: Expanded): number {
  if ('inner' in type) return 1 + sizeOf(type.inner);
  const parts = type.kind === 'named' ? type.arguments : [];
  return parts.reduce((size, part) => size + sizeOf(part), 1);
}

const areAlternativesOfOneType = (items: readonly InModule[]): boolean =>
  items.every(({ item }) => item.kind !== 'alias' && item.name === items[0]?.item.name);

class Expander {
  isPastLimit = false;
  undecidedName: string | undefined;
  private partCount = 0;

  constructor(private readonly resolver: Resolver) {}

  expand(type: RustType, scope: Scope): Expanded {
    const form = this.count(1) ? this.formOf(type, scope) : OTHER;
    return scope.isWritten ? { ...form, written: type } : form;
  }

  private count(parts: number): boolean {
    this.partCount += parts;
    if (this.partCount > MAX_TYPE_PARTS) this.isPastLimit = true;
    return !this.isPastLimit;
  }

  private formOf(type: RustType, scope: Scope): Expanded {
    switch (type.kind) {
      case 'path':
        return this.ofPath(type, scope);
      case 'slice':
      case 'dyn':
        return { kind: type.kind, inner: this.expand(type.inner, scope) };
      default:
        return type.kind === 'tuple' && type.items.length === 0 ? { kind: 'unit' } : OTHER;
    }
  }

  private ofPath(type: PathType, scope: Scope): Expanded {
    const { segments } = type;
    const substituted = scope.substitutions.get(segments[0] ?? '');
    if (substituted) {
      return segments.length === 1 && this.count(sizeOf(substituted)) ? substituted : OTHER;
    }
    const typeArguments = type.arguments.map(argument => this.expand(argument, scope));
    const resolution = this.resolver.resolvePath(scope.module, segments, 'type');
    if (resolution.isPastLimit) this.isPastLimit = true;

    const referents = resolution.referents.filter(found => isItem(found) || isExternal(found));
    const items = referents.filter(isItem);
    const isOneType = items.length === referents.length && areAlternativesOfOneType(items);
    if (referents.length > 1 && !isOneType) this.undecidedName ??= type.text;
    const [referent] = referents;
    if (!referent) return this.ofUndeclared(type, typeArguments, resolution.unreadGlobs);
    if (isExternal(referent)) return namedExternal(referent, typeArguments);
    if (hasKind(referent, 'alias')) return this.ofAlias(referent, typeArguments);
    return namedItem(referent, typeArguments);
  }

  private ofUndeclared(
    { segments }: PathType,
    typeArguments: readonly Expanded[],
    globs: readonly ExternalPath[],
  ): Named {
    const name = segments.at(-1) ?? '';
    const bringsItIn = (glob: ExternalPath): boolean =>
      !glob.extern && glob.segments.at(-1) === STANDARD_MODULES.get(name);
    const unreadCrates = globs.flatMap(glob => glob.extern ?? []);
    const unresolved = (missing: string, given: readonly Expanded[]): Named => ({
      ...standard(missing, given),
      origin: 'unresolved',
      unreadCrates,
    });
    const [value] = typeArguments;
    if (name === 'Result' && value && typeArguments.length === 1) {
      return standard(name, [value, unresolved('Error', [])]);
    }
    const isStandard = (segments.length === 1 && PRELUDE_TYPES.has(name)) || globs.some(bringsItIn);
    return isStandard ? standard(name, typeArguments) : unresolved(name, typeArguments);
  }

  private ofAlias({ item, module }: InModule<RustAlias>, given: readonly Expanded[]): Expanded {
    const substitutions = new Map<string, Expanded>();
    const scope = { module, substitutions, isWritten: false };
    for (const [position, generic] of item.generics.entries()) {
      const argument = given[position] ?? (generic.default && this.expand(generic.default, scope));
      substitutions.set(generic.name, argument ?? OTHER);
    }
    return this.expand(item.type, scope);
  }
}

/** `selfType` is what `Self` stands for. */
export function expandType(
  resolver: Resolver,
  type: RustType,
  { module, selfType }: { readonly module: Module; readonly selfType?: RustType },
): Expansion {
  const expander = new Expander(resolver);
  const substitutions = new Map<string, Expanded>();
  const scope = { module, substitutions, isWritten: true };
  if (selfType) substitutions.set('Self', expander.expand(selfType, scope));
  const expanded = expander.expand(type, scope);
  const { isPastLimit, undecidedName } = expander;
  return { type: expanded, isPastLimit, undecidedName };
}
