/** Helpers for quoting what a generator prints. */

/** Matches what Rust puts before the cause when `unwrap` panics. */
export const UNWRAP_PREFIX = /called `\w+::unwrap\(\)` on an? `\w+` value:?/;

export function toOneLine(text: string, maxLength: number): string {
  const line = text.replace(/\s+/g, ' ').trim();
  return line.length > maxLength ? `${line.slice(0, maxLength)}…` : line;
}
