/**
 * When UDL gained what every supported release has, for projects on an older one. The date of an
 * attribute is in `attributes.ts`.
 */
import { release } from './versions';

/** Before this, the only key was WebIDL's `DOMString`. */
export const MAP_KEY_TYPES_SINCE = release(18);

export const OBJECTS_IN_DICTIONARIES_SINCE = release(19, 4);

export const THROWING_CALLBACKS_SINCE = release(21);

export const BYTES_SINCE = release(24);

/** Before this, only an error's variant could have the name of a type. */
export const VARIANTS_NAMED_AS_TYPES_SINCE = release(25);

export const THROWN_OBJECTS_SINCE = release(27);

/** 0.26 takes the attribute, and writes Rust that does not parse. */
export const ASYNC_TRAIT_METHODS_SINCE = release(27);
