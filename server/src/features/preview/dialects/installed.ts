import type { Dialect } from '../declaration';

/** The languages of generators that are installed apart. */
export const INSTALLED_DIALECTS: readonly Dialect[] = [];
