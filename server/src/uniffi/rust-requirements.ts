/** How what the scaffolding requires of a crate's own Rust differs between releases. */
import { REMOTE_SINCE, REMOTE_TRAITS_SINCE } from './attribute-changes';
import { THROWING_CALLBACKS_SINCE } from './old-releases';
import { release, type Availability } from './versions';

/** A macro call converts a custom type. Before, an `impl UniffiCustomTypeConverter` does. */
export const CUSTOM_TYPE_MACROS_SINCE = release(29);
export const CONVERTER_TRAIT = 'UniffiCustomTypeConverter';
/** Bindings cannot be generated unless that macro call is in the crate's root module. */
export const CUSTOM_TYPE_AT_ROOT_SINCE = release(32);

/** A type that another crate defines needs `[Remote]`. */
export const REMOTE_TYPES_MARKED_SINCE = REMOTE_SINCE;
/** So does another crate's trait, unless foreign code implements it. */
export const REMOTE_TRAITS_MARKED_SINCE = REMOTE_TRAITS_SINCE;

/** The trait of a `[Trait]` interface needs `#[uniffi::trait_interface]`. */
export const TRAIT_ATTRIBUTE_SINCE = release(30);
/** Only a `[WithForeign]` trait still needs it. */
export const TRAIT_ATTRIBUTE_ONLY_FOR_FOREIGN_SINCE = release(33);
/** A trait's method is called by its path, so its receiver must be the one that the UDL states. */
export const TRAIT_CALLS_BY_PATH_SINCE = release(33);

/** An error that Rust throws must be `Debug + Display + Send + Sync`. */
export const THROWN_TYPES_BOUNDED_SINCE = release(25);
/** It must implement `std::error::Error` too. */
export const THROWN_TYPES_NEED_ERROR = {
  since: THROWN_TYPES_BOUNDED_SINCE,
  until: release(28),
} satisfies Availability;
/** An error that a callback throws must implement `From<UnexpectedUniFFICallbackError>`. */
export const CALLBACK_ERRORS_NEED_FROM = {
  since: THROWING_CALLBACKS_SINCE,
  until: release(25),
} satisfies Availability;

/** With this feature, from 0.29.2, nothing must be `Send` or `Sync` on WebAssembly. */
export const SINGLE_THREADED_FEATURE = 'wasm-unstable-single-threaded';
