/** What UniFFI's proc-macros accept, by release. */
import { release, type Version } from './versions';

/** Each option's name, with the first release that takes it. */
export type MacroOptions = ReadonlyMap<string, Version>;

const ALWAYS: Version = 0;
const TYPE_NAMES_SINCE = release(30);

const options = (entries: Readonly<Record<string, Version>>): MacroOptions =>
  new Map(Object.entries(entries));

/** For `#[uniffi::export(…)]`, and for `#[uniffi::constructor(…)]` and `#[uniffi::method(…)]`. */
export const EXPORT_OPTIONS = {
  callable: options({ async_runtime: ALWAYS, default: ALWAYS, name: ALWAYS }),
  impl: options({ async_runtime: ALWAYS, name: TYPE_NAMES_SINCE }),
  trait: options({
    async_runtime: release(32),
    callback_interface: ALWAYS,
    foreign: release(32),
    remote: release(33),
    rust: release(32),
    with_foreign: ALWAYS,
  }),
  type: options({ Debug: ALWAYS, Display: ALWAYS, Eq: ALWAYS, Hash: ALWAYS, Ord: release(30) }),
} as const;

/** For `#[uniffi(…)]`, which a derive reads. */
export const DERIVE_OPTIONS = {
  recordOrObject: options({ name: TYPE_NAMES_SINCE }),
  enum: options({ handle_unknown_callback_error: ALWAYS, name: TYPE_NAMES_SINCE }),
  error: options({
    flat_error: ALWAYS,
    handle_unknown_callback_error: ALWAYS,
    name: TYPE_NAMES_SINCE,
    with_try_read: ALWAYS,
  }),
  variant: options({ name: release(31) }),
  recordField: options({ default: ALWAYS, name: release(32) }),
  enumField: options({ default: release(30), name: release(32) }),
  errorField: options({}),
} as const;

/** Before this, the scaffolding defines a UDL's custom types, and no macro call does. */
export const CUSTOM_TYPE_CALLS_FOR_UDL_SINCE = release(29);
/** `#[uniffi::remote(Record)]` and its like. */
export const REMOTE_ATTRIBUTE_SINCE = release(29);
/** Before this, the options of a trait's method are ignored. */
export const TRAIT_METHOD_OPTIONS_SINCE = release(30);
export const TRAIT_METHOD_BODIES_UNTIL = release(30);
/** An exported `impl` or `Debug` compiles for a record or an enum, and not only for an object. */
export const VALUE_RECEIVERS_SINCE = release(30);
/** `#[doc(hidden)]` and its like are skipped. Before this, they do not compile. */
export const DOC_LISTS_SINCE = release(31);
export const CUSTOM_TYPE_DOCS_SINCE = release(32);
export const DISCRIMINANT_SUFFIXES_SINCE = release(32);
