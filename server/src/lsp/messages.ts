/** Makes text fit for an editor's notifications. */

/** A notification draws `[words](target)` as a link, unless a zero-width space is in the way. */
export const withoutLinks = (text: string): string => text.replaceAll('](', ']\u200b(');
