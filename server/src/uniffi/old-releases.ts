/** When UDL gained what every supported release has. An attribute's own date is in `attributes.ts`. */
import { release, type Version } from './versions';

/** Before this, the only key was WebIDL's `DOMString`. */
export const MAP_KEY_TYPES_SINCE: Version = release(18);

export const OBJECTS_IN_DICTIONARIES_SINCE: Version = release(19, 4);

export const THROWING_CALLBACKS_SINCE: Version = release(21);

export const BYTES_SINCE: Version = release(24);

/** Before this, only an error's variant could have the name of a type. */
export const VARIANTS_NAMED_AS_TYPES_SINCE: Version = release(25);

export const THROWN_OBJECTS_SINCE: Version = release(27);

/** 0.26 takes the attribute, and writes Rust that does not parse. */
export const ASYNC_TRAIT_METHODS_SINCE: Version = release(27);
