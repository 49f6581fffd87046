/** The codes and limits of the metadata that UniFFI compiles into a library, by release. */
import { release, type Version } from './versions';

/** A custom type has a buffer of its own. */
export const CUSTOM_TYPE_ITEMS_SINCE = release(29);
/** `impl Trait for Object` has a buffer of its own. */
export const TRAIT_IMPL_ITEMS_SINCE = release(29);
/** That buffer holds the trait's type, and not only its name. */
export const TYPED_TRAIT_IMPLS_SINCE = release(30);
/** A default starts with a byte that tells a literal from a bare `default`. */
export const DEFAULT_KINDS_SINCE = release(30);
/** The reader takes a literal as the default of a custom type. */
export const CUSTOM_TYPE_DEFAULTS_SINCE = release(30);
/** Before this, a UDL's `[Traits]` are in the library too. */
export const UDL_TRAITS_IN_LIBRARY_UNTIL = release(30);
/** A module path is that of the definition. Before this, it is the crate's name. */
export const FULL_MODULE_PATHS_SINCE = release(31);
/** Most names are followed by the Rust name, if `name = "…"` has replaced it. */
export const ORIGINAL_NAMES_SINCE = release(32);
export const BY_REFERENCE_FLAG_SINCE = release(32);
/** One code serves all traits, and a further byte says who may implement each. */
export const TRAIT_KINDS_SINCE = release(32);
export const BOXES_AND_SETS_SINCE = release(32);
export const MUTABLE_REFERENCE_FLAG_SINCE = release(33);
/** A count takes four bytes in place of one. */
export const WIDE_COUNTS_SINCE = release(33);

const LARGER_BUFFERS_SINCE = release(30);

/** For names, string defaults and module paths. */
export const MAX_SHORT_STRING_BYTES = 255;
export const MAX_NARROW_COUNT = 255;

export const maxBufferBytes = (version: Version): number =>
  version >= LARGER_BUFFERS_SINCE ? 32_768 : 16_384;

export const ITEM_CODES = {
  function: 0,
  method: 1,
  record: 2,
  enum: 3,
  object: 4,
  namespace: 6,
  constructor: 7,
  udlFile: 8,
  callbackInterface: 9,
  traitMethod: 10,
  standardTrait: 11,
  trait: 12,
  /** Until `TRAIT_KINDS_SINCE`. */
  traitWithForeign: 13,
  traitImpl: 14,
  custom: 15,
} as const;

/** By UDL's names. */
export const BUILTIN_TYPE_CODES: ReadonlyMap<string, number> = new Map([
  ['u8', 0],
  ['u16', 1],
  ['u32', 2],
  ['u64', 3],
  ['i8', 4],
  ['i16', 5],
  ['i32', 6],
  ['i64', 7],
  ['f32', 8],
  ['f64', 9],
  ['boolean', 10],
  ['string', 11],
  ['timestamp', 19],
  ['duration', 20],
]);

export const TYPE_CODES = {
  optional: 12,
  record: 13,
  enum: 14,
  object: 16,
  sequence: 17,
  map: 18,
  callbackInterface: 21,
  custom: 22,
  result: 23,
  trait: 24,
  /** Until `TRAIT_KINDS_SINCE`. */
  traitWithForeign: 25,
  box: 26,
  set: 27,
  unit: 255,
} as const;

export const TRAIT_KIND_CODES = { rust: 0, both: 1, foreign: 2 } as const;

export const ENUM_SHAPE_CODES = { enum: 0, error: 1, 'flat-error': 2 } as const;

export const STANDARD_TRAIT_CODES = { Debug: 0, Display: 1, Eq: 2, Hash: 3, Ord: 4 } as const;

export const DEFAULT_KIND_CODES = { typeDefault: 0, literal: 1 } as const;

export const LITERAL_CODES = {
  string: 0,
  integer: 1,
  float: 2,
  boolean: 3,
  none: 4,
  some: 5,
  'empty-sequence': 6,
} as const;
