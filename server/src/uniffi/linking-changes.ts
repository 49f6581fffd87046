/** How one crate's types reach another crate of the library, in each release. */
import { release } from './versions';

/**
 * A type of the UDL, or a custom type, can be used by other crates as it is. Before, each of them
 * has to forward its conversions.
 */
export const UDL_TYPES_SHARED_SINCE = release(29);

/** `[External="crate::module"]` is looked up by its first segment. */
export const EXTERNAL_MODULE_PATHS_SINCE = release(31);

/** `[External="stock-room"]` means the library `stock_room`. */
export const EXTERNAL_HYPHENS_SINCE = release(33);

/** The trait of an exported `impl` must be exported itself. */
export const IMPLEMENTED_TRAITS_EXPORTED_SINCE = release(31);

/** Before this, two identical records or enums of one name count as one. */
export const IDENTICAL_TYPES_REFUSED_SINCE = release(31);
