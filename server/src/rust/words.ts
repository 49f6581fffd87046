/** Writes a long list of names without quotes and commas. */

export const wordSet = (words: string): ReadonlySet<string> => new Set(words.trim().split(/\s+/));
