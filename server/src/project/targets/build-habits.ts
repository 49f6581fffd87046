/** What a repository's scripts pass to cargo and UniFFI, which no manifest shows. */

export type BuildHabit =
  /** Bindings are generated with the built library at hand, which gives them its name. */
  | 'reads-library'
  /** The crate type is chosen on the command line. */
  | 'sets-crate-type'
  /** So is UniFFI's feature `cli`. */
  | 'enables-cli';

const SIGNS: readonly (readonly [BuildHabit, RegExp])[] = [
  ['reads-library', /--library\b|--lib-file\b|library_mode|generateFromLibrary|\bmaturin\b/],
  ['sets-crate-type', /--crate-type\b|\bmaturin\b/],
  ['enables-cli', /\buniffi\/cli\b/],
];

export const buildHabitsIn = (text: string): BuildHabit[] =>
  SIGNS.filter(([, sign]) => sign.test(text)).map(([habit]) => habit);
