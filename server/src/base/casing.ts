/** UniFFI converts names with the Rust crate heck; these give the same results. */
import { memoized } from './memoized';

/** Compiling a pattern with Unicode classes takes milliseconds, which most files need not pay. */
const isAsciiWord = (name: string): boolean => /^\w*$/.test(name);

/**
 * Splits at signs, after a lower-case run, and before the last capital of a run that a lower-case
 * letter follows.
 */
export function wordsOf(name: string): string[] {
  if (isAsciiWord(name)) {
    return name
      .replace(/([a-z]\d*)(?=[A-Z])/g, '$1_')
      .replace(/([A-Z]\d*)(?=[A-Z][a-z])/g, '$1_')
      .split('_')
      .filter(Boolean);
  }
  return name
    .replace(/(\p{Ll}[\p{N}\p{Lo}]*)(?=\p{Lu})/gu, '$1 ')
    .replace(/(\p{Lu}[\p{N}\p{Lo}]*)(?=\p{Lu}\p{Ll})/gu, '$1 ')
    .split(/[^\p{Alphabetic}\p{N}]+/u)
    .filter(Boolean);
}

const capitalize = (word: string): string =>
  word.charAt(0).toUpperCase() + word.slice(1).toLowerCase();

export const upperCamelCase = memoized(name => wordsOf(name).map(capitalize).join(''));

export const lowerCamelCase = memoized(name =>
  wordsOf(name)
    .map((word, index) => (index === 0 ? word.toLowerCase() : capitalize(word)))
    .join(''),
);

export const snakeCase = memoized(name => wordsOf(name).join('_').toLowerCase());

export const shoutySnakeCase = memoized(name => wordsOf(name).join('_').toUpperCase());

/** Names that any of these conversions could make equal have the same key. */
export const foldedName = memoized(name =>
  name.replace(isAsciiWord(name) ? /_/g : /[^\p{Alphabetic}\p{N}]/gu, '').toLowerCase(),
);

/** These cannot be raw identifiers either. */
const UNUSABLE_IN_RUST: ReadonlySet<string> = new Set(['self', 'Self', 'super', 'crate', '_']);

/** Whether Rust can have this ASCII name at all, raw or not. */
export const isRustName = (name: string): boolean =>
  /^[A-Za-z_]\w*$/.test(name) && !UNUSABLE_IN_RUST.has(name);
