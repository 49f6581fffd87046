/** V8 makes a slice point into its source, so one that is kept would keep all of that alive. */
export const copyString = (slice: string): string => `${slice} `.slice(0, -1);
