import { memoized } from '../../language/memoized';
import { foldedName } from '../../language/naming';

/** Names that any language could make equal have the same key. Kotlin turns `Error` into `Exception`. */
export const nameKey = memoized(name => foldedName(name).replace(/exception$/, 'error'));
