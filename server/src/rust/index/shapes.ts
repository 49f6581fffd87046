/** Types with their aliases and imports seen through, so that two spellings of one type compare equal. */
import type { Generic, RustType } from '../source/items';
import type { Module, Placed } from './modules';
import { isForeign, isPlaced, type Foreign, type Resolution, type Resolver } from './resolver';

export type Shape =
  | { readonly kind: 'std'; readonly name: string; readonly arguments: readonly Shape[] }
  | { readonly kind: 'item'; readonly placed: Placed }
  /** From a crate that was not read, where it may be an alias of anything. */
  | ({ readonly kind: 'foreign' } & Foreign)
  /** A UDL type, by the name that the scaffolding uses for it. */
  | { readonly kind: 'udl'; readonly name: string }
  | { readonly kind: 'reference'; readonly mutable: boolean; readonly inner: Shape }
  | { readonly kind: 'slice' | 'array' | 'dyn'; readonly inner: Shape }
  | { readonly kind: 'tuple'; readonly items: readonly Shape[] }
  | { readonly kind: 'unknown' };

export const UNKNOWN: Shape = { kind: 'unknown' };
export const UNIT: Shape = { kind: 'tuple', items: [] };

export const std = (name: string, ...given: Shape[]): Shape => ({
  kind: 'std',
  name,
  arguments: given,
});

export const isStd = (shape: Shape, ...names: string[]): shape is Shape & { kind: 'std' } =>
  shape.kind === 'std' && names.includes(shape.name);

export const isUnit = (shape: Shape): boolean => shape.kind === 'tuple' && shape.items.length === 0;

export const isVague = (shape: Shape): boolean =>
  shape.kind === 'unknown' || shape.kind === 'foreign';

const PRELUDE = new Set(
  'bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize Box Option Result String Vec'.split(
    ' ',
  ),
);

/** Types of the standard library that are known not to be aliases. */
const STANDARD = new Set([
  ...PRELUDE,
  ...'Arc BTreeMap BTreeSet Cow Duration HashMap HashSet Instant Mutex Path PathBuf Rc RwLock SystemTime VecDeque'.split(
    ' ',
  ),
]);

/** Aliases can double a type's size at each step. */
const MAX_PARTS = 200;

/** What the type parameters in scope, and `Self`, stand for. */
export type Bindings = ReadonlyMap<string, Shape>;

export function bindingsOf(generics: readonly Generic[], self?: Shape): Bindings {
  return new Map([
    ...generics.map(({ name }): [string, Shape] => [name, UNKNOWN]),
    ['Self', self ?? UNKNOWN],
  ]);
}

export class Shapes {
  private parts = 0;
  private metLongImport = false;
  private readonly pastLimit = new Set<RustType>();
  /** Each keystroke in an interface asks for its methods' types again. */
  private readonly last = new Map<RustType, { module: Module; bindings: Bindings; shape: Shape }>();

  constructor(private readonly resolver: Resolver) {}

  of(type: RustType, module: Module, bindings: Bindings): Shape {
    const known = this.last.get(type);
    if (known?.bindings === bindings && known.module === module) return known.shape;
    this.parts = 0;
    this.metLongImport = false;
    const shape = this.read(type, module, bindings);
    if (this.parts > MAX_PARTS || this.metLongImport) this.pastLimit.add(type);
    this.last.set(type, { module, bindings, shape });
    return shape;
  }

  get metLimit(): boolean {
    return this.pastLimit.size > 0;
  }

  /** Whether `of` gave up on part of a type, for its size or its chain of imports. */
  wasPastLimit(type: RustType): boolean {
    return this.pastLimit.has(type);
  }

  ofResolution(resolution: Resolution): Shape {
    this.parts = 0;
    return this.applied(resolution, []);
  }

  private read(type: RustType, module: Module, bindings: Bindings): Shape {
    if (++this.parts > MAX_PARTS) return UNKNOWN;
    const inner = (each: RustType): Shape => this.read(each, module, bindings);
    switch (type.kind) {
      case 'path': {
        const [first = '', ...rest] = type.segments;
        if (bindings.has(first)) return rest.length === 0 ? bindings.get(first)! : UNKNOWN;
        const given = type.arguments.map(inner);
        const resolution = this.resolver.path(module, type.segments, 'type');
        if (resolution.isPastLimit) this.metLongImport = true;
        if (resolution.targets.length > 0 || rest.length > 0 || !PRELUDE.has(first))
          return this.applied(resolution, given);
        return first === 'Result' && given.length !== 2
          ? std(first, given[0] ?? UNKNOWN, UNKNOWN)
          : std(first, ...given);
      }
      case 'reference':
        return { kind: 'reference', mutable: type.mutable, inner: inner(type.inner) };
      case 'tuple':
        return { kind: 'tuple', items: type.items.map(inner) };
      case 'other':
        return UNKNOWN;
      default:
        return { kind: type.kind, inner: inner(type.inner) };
    }
  }

  private applied({ targets, unsure }: Resolution, given: readonly Shape[]): Shape {
    const [target] = targets;
    if (!target || targets.length > 1 || unsure) return UNKNOWN;
    if (isForeign(target)) {
      const name = target.segments.at(-1)!;
      // `io::Result<T>`, `anyhow::Result<T>` and their like: by custom, aliases that fill in the error.
      if (name === 'Result' && given.length > 0) return std(name, given[0]!, given[1] ?? UNKNOWN);
      return !target.extern && name !== 'Result' && STANDARD.has(name)
        ? std(name, ...given)
        : { kind: 'foreign', ...target };
    }
    if (!isPlaced(target)) return UNKNOWN;
    const { item, module } = target;
    if (item.kind !== 'alias') return { kind: 'item', placed: target };
    if (item.opaque) return UNKNOWN;
    const bindings = new Map<string, Shape>();
    item.generics.forEach((generic, index) => {
      bindings.set(
        generic.name,
        given[index] ?? (generic.default ? this.read(generic.default, module, bindings) : UNKNOWN),
      );
    });
    return this.read(item.type, module, bindings);
  }
}

/** True only where the two are certainly different types. */
export function differ(a: Shape, b: Shape): boolean {
  if (isVague(a) || isVague(b)) return false;
  const anyDiffers = (first: readonly Shape[], second: readonly Shape[]): boolean =>
    first.some((each, index) => index < second.length && differ(each, second[index]!));
  if (a.kind === 'std' && b.kind === 'std')
    return a.name !== b.name || anyDiffers(a.arguments, b.arguments);
  if (a.kind === 'item' && b.kind === 'item') return a.placed.item !== b.placed.item;
  if (a.kind === 'tuple' && b.kind === 'tuple')
    return a.items.length !== b.items.length || anyDiffers(a.items, b.items);
  if (a.kind === 'reference' && b.kind === 'reference' && a.mutable !== b.mutable) return true;
  return a.kind !== b.kind || ('inner' in a && 'inner' in b && differ(a.inner, b.inner));
}
