/** Lowers what a crate exports with proc-macros into the model. */
export { lowerExports, mayHideExports, type LoweringOptions } from './definitions';
export { isRustAnchor, isWrittenInRust } from './origin';
