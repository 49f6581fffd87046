/** What the attributes of UniFFI's proc-macros take, by release. */
import { release } from './versions';

/** `#[uniffi(name = "…")]` on a variant of an enum. */
export const VARIANT_NAMES_SINCE = release(31);
/** `#[uniffi(name = "…")]` on a field. */
export const RECORD_FIELD_NAMES_SINCE = release(32);
