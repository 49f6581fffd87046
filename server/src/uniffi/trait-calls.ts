/** From when each language's bindings call the standard traits that a type exports. */
import { RUBY_REWRITTEN_IN } from './binding-changes';
import { release } from './versions';

/** `toString` calls `Debug` where there is no `Display`. */
export const KOTLIN_CALLS_DEBUG_SINCE = release(30);
/** On errors and on enums without fields too. */
export const KOTLIN_CALLS_TRAITS_OF_ALL_ENUMS_SINCE = release(31);

export const RUBY_CALLS_TRAITS_SINCE = RUBY_REWRITTEN_IN;
