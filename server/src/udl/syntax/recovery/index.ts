/**
 * What the grammar calls at a mistake. Each function reports it, reads or skips as little as it
 * can, and returns what the rule would have. Those that the grammar calls without a guard do
 * nothing on valid input.
 */
export * from './attributes';
export * from './bodies';
export * from './definitions';
export * from './keywords';
export * from './lists';
export * from './members';
export * from './values';
export * from './variants';
