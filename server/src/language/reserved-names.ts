/** The shape of the tables of names that generated code, or its language, has already taken. */
import type { Availability } from './versions';

/** Where a name stands. An item is in several of these at once. */
export type NamePlace =
  | 'namespace'
  /** Any that the file defines, but not a typedef. */
  | 'type'
  | 'custom-type'
  /** A dictionary, enum or error. */
  | 'value-type'
  | 'error-type'
  | 'object-type'
  /** A `[Trait]` interface. */
  | 'trait-type'
  | 'callback-type'
  | 'function'
  | 'blocking-function'
  | 'named-constructor'
  /** Of an interface, trait or not. */
  | 'method'
  /** Of an interface that is no trait, and without `[Self=ByArc]`. */
  | 'borrowing-method'
  /** Of a callback interface or a `[Trait, WithForeign]` one. */
  | 'foreign-method'
  /** Of something that Rust implements. */
  | 'argument'
  | 'blocking-argument'
  | 'method-argument'
  | 'blocking-method-argument'
  | 'async-method-argument'
  | 'named-constructor-argument'
  | 'foreign-argument'
  | 'field'
  | 'variant-field'
  | 'error-field'
  /** Of an enum that is no error. */
  | 'enum-variant'
  /** Of such an enum that has fields. */
  | 'data-variant'
  | 'error-variant'
  | 'flat-error-variant';

/** What an interface must have for the generator to write the code in question: a built-in type's name, or one of these. */
export type Feature =
  | 'async'
  | 'object'
  | 'callback'
  | 'foreign'
  | 'sequence'
  | 'record'
  | 'bytes'
  | 'timestamp'
  | 'duration'
  | 'f64';

export interface TakenNames extends Availability {
  /** As the generated code spells them. */
  readonly names: readonly string[];
  readonly places: readonly NamePlace[];
  /** Completes "In Kotlin, `close` …". */
  readonly reason: string;
  /** A function clashes only if it takes these types, joined with commas. */
  readonly takes?: readonly string[];
  /** It clashes only if this is its type or result, empty for none, and it is not async. */
  readonly typed?: string;
  readonly needs?: Feature;
  /** Names that say the same, in UDL's style. */
  readonly suggestions?: readonly string[];
}

export const taken = (
  names: string,
  places: NamePlace[],
  reason: string,
  more: Partial<TakenNames> = {},
): TakenNames => ({ names: names.split(' '), places, reason, ...more });
