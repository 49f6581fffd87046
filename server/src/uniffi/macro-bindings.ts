/** From when each language's bindings show what only proc-macros can say. */
import { release } from './versions';

/** An object's class implements the traits of its `impl Trait for`. Ruby's never does. */
export const TRAIT_IMPLS_SINCE = release(29);
/** The methods of records and enums. */
export const VALUE_METHODS_SINCE = release(31);
export const RUBY_VALUE_METHODS_SINCE = release(32);
/** Before, a variant's constant is its position. */
export const RUBY_DISCRIMINANTS_SINCE = release(32);
export const RUBY_VARIANT_DEFAULTS_SINCE = release(32);
