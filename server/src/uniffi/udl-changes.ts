/**
 * How the UDL that UniFFI accepts differs between the supported releases. Attributes and typedefs
 * have files of their own.
 */
import { release } from './versions';

/** `{}` as the default of a `record`. */
export const EMPTY_MAP_DEFAULT_SINCE = release(29, 3);

/** An interface as the type of a variant's field. */
export const OBJECTS_IN_VARIANTS_SINCE = release(29);

/** `[Throws]` can name a custom type that is converted to an enum or an interface. */
export const THROWN_CUSTOM_TYPES_SINCE = release(30);

/** A constructor in a `[Trait, WithForeign]` interface is accepted before this. */
export const FOREIGN_TRAIT_CONSTRUCTORS_UNTIL = release(29);

/** Before this, each built-in type that is used takes a name, and `string` always does. */
export const BUILTIN_NAMES_FREE_SINCE = release(29);

/** Those names, each with the UDL types whose use takes it. UniFFI has `u32` and `i32` crossed. */
export const NAMES_TAKEN_BY_BUILTINS: ReadonlyMap<string, readonly string[]> = new Map([
  ['u8', ['u8']],
  ['i8', ['i8']],
  ['u16', ['u16']],
  ['i16', ['i16']],
  ['u32', ['i32']],
  ['i32', ['u32']],
  ['u64', ['u64']],
  ['i64', ['i64']],
  ['f32', ['f32', 'float']],
  ['f64', ['f64', 'double']],
  ['bool', ['boolean']],
  ['bytes', ['bytes']],
  ['timestamp', ['timestamp']],
  ['duration', ['duration']],
]);

/** The names that a trait in `Traits=(…)` takes, since it adds a method that returns that type. */
export const NAMES_TAKEN_BY_TRAITS: ReadonlyMap<string, string> = new Map([
  ['bool', 'Eq'],
  ['u64', 'Hash'],
]);
