/** How the generated Rust differs between releases. */
import { release } from './versions';

/** The scaffolding has a type parameter `UT` for every type, and `T` for traits too. */
export const GENERIC_CONVERTERS_SINCE = release(29);
/** `[ByRef] bytes` is a slice of the caller's memory. */
export const BORROWED_BYTES_SINCE = release(32);
