/** A shape is a type with its aliases and imports seen through, so that spellings do not matter. */
import type { Generic, RustType } from '../source/items';
import type { InModule } from './modules';
import type { ExternalPath } from './resolution';

/** A primitive, or a type of the standard library. */
export interface StandardShape {
  readonly kind: 'std';
  readonly name: string;
  readonly arguments: readonly Shape[];
}

/** A struct, an enum or a trait that was read. */
export interface ItemShape extends InModule {
  readonly kind: 'item';
  /** Absent where the item stands for itself, with any arguments. */
  readonly arguments?: readonly Shape[];
}

/** From a crate that was not read, where it may be an alias of anything. */
export interface ExternalShape extends ExternalPath {
  readonly kind: 'external';
  readonly arguments?: readonly Shape[];
}

export interface TraitObjectShape {
  readonly kind: 'dyn';
  readonly inner: Shape;
  /** The names of its further bounds, such as `Send`. */
  readonly markers?: readonly string[];
  /** Absent for a type that the scaffolding writes. */
  readonly written?: InModule<RustType>;
}

export type Shape =
  | StandardShape
  | ItemShape
  | ExternalShape
  | TraitObjectShape
  /** A bare name that is still to be looked up, as generated code writes it. */
  | { readonly kind: 'named'; readonly name: string }
  | { readonly kind: 'reference'; readonly isMutable: boolean; readonly inner: Shape }
  | { readonly kind: 'slice' | 'array'; readonly inner: Shape }
  | { readonly kind: 'tuple'; readonly items: readonly Shape[] }
  | { readonly kind: 'raw-pointer' }
  | { readonly kind: 'unknown' };

export const UNKNOWN: Shape = { kind: 'unknown' };
export const UNIT: Shape = { kind: 'tuple', items: [] };

export const standardShape = (name: string, ...typeArguments: Shape[]): Shape => ({
  kind: 'std',
  name,
  arguments: typeArguments,
});

export const itemShape = ({ item, module }: InModule): Shape => ({ kind: 'item', item, module });

export const isStandard = <Name extends string>(
  shape: Shape,
  ...names: Name[]
): shape is StandardShape & { readonly name: Name } =>
  shape.kind === 'std' && names.some(name => name === shape.name);

/** The `T` of `Vec<T>` or `Arc<T>`. */
export const firstArgumentOf = (shape: StandardShape): Shape => shape.arguments[0] ?? UNKNOWN;

export const isUnit = (shape: Shape): boolean => shape.kind === 'tuple' && shape.items.length === 0;

export const mayBeAnyType = (shape: Shape): boolean =>
  shape.kind === 'unknown' || shape.kind === 'external';

/** What the type parameters in scope, and `Self`, stand for. */
export type Substitutions = ReadonlyMap<string, Shape>;

/** The parameters may be any type. */
export function substitutionsFor(generics: readonly Generic[], self = UNKNOWN): Substitutions {
  const substitutions = new Map<string, Shape>();
  for (const { name } of generics) substitutions.set(name, UNKNOWN);
  return substitutions.set('Self', self);
}

const anyPairDiffers = (first: readonly Shape[], second: readonly Shape[]): boolean =>
  first.some((shape, position) => certainlyDiffer(shape, second[position] ?? UNKNOWN));

/** The markers that one trait object has, and another lacks. */
export const addedMarkers = (from: TraitObjectShape, to: TraitObjectShape): string[] =>
  (to.markers ?? []).filter(marker => !from.markers?.includes(marker));

/** `dyn Pen + Send` is another type than `dyn Pen`, even if `Send` is a supertrait. */
const markersDiffer = (first: TraitObjectShape, second: TraitObjectShape): boolean =>
  addedMarkers(first, second).length > 0 || addedMarkers(second, first).length > 0;

export function certainlyDiffer(first: Shape, second: Shape): boolean {
  if (mayBeAnyType(first) || mayBeAnyType(second)) return false;
  if (first.kind !== second.kind) return true;
  if (first.kind === 'std' && second.kind === 'std') {
    return first.name !== second.name || anyPairDiffers(first.arguments, second.arguments);
  }
  if (first.kind === 'item' && second.kind === 'item') return first.item !== second.item;
  if (first.kind === 'tuple' && second.kind === 'tuple') {
    return first.items.length !== second.items.length || anyPairDiffers(first.items, second.items);
  }
  if (first.kind === 'reference' && second.kind === 'reference') {
    return first.isMutable !== second.isMutable || certainlyDiffer(first.inner, second.inner);
  }
  if (first.kind === 'dyn' && second.kind === 'dyn' && markersDiffer(first, second)) return true;
  return 'inner' in first && 'inner' in second && certainlyDiffer(first.inner, second.inner);
}
