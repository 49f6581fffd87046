/** Reads paths and statements from tokens, for the code that the index does not hold. */
import type { TokenList } from './skeleton/token-list';

const MAX_GROUP_DEPTH = 16;

export interface TokenPath {
  /** The index of each segment's token. */
  readonly segments: readonly number[];
}

export interface PathTree {
  /** Several for `a::{b, c}`. */
  readonly paths: readonly TokenPath[];
  /** The index of its last token. */
  readonly last: number;
}

export const namesIn = (tokens: TokenList, { segments }: TokenPath): string[] =>
  segments.map(index => tokens.textAt(index));

/** The path, or the `use` tree, that starts with the identifier at `start`. */
export function pathTreeAt(tokens: TokenList, start: number, depth = 0): PathTree {
  const segments = [start];
  let last = start;
  while (tokens.textAt(last + 1) === '::' && tokens.kindAt(last + 2) === 'identifier') {
    last += 2;
    segments.push(last);
  }
  const opener = last + 2;
  const hasGroup = tokens.textAt(last + 1) === '::' && tokens.textAt(opener) === '{';
  if (!hasGroup) return { paths: [{ segments }], last };
  const entries = depth < MAX_GROUP_DEPTH ? entriesIn(tokens, opener) : [];
  const paths = entries
    .filter(({ first }) => tokens.kindAt(first) === 'identifier')
    .flatMap(({ first }) => pathTreeAt(tokens, first, depth + 1).paths)
    .map(inner => ({ segments: [...segments, ...inner.segments] }));
  return { paths, last: tokens.lastOf(opener) };
}

/** By the indexes of its first and its last token. */
export interface TokenRun {
  readonly first: number;
  readonly last: number;
}

/** What the commas in a pair of brackets separate. */
export function entriesIn(tokens: TokenList, opener: number): TokenRun[] {
  const entries: TokenRun[] = [];
  const closer = tokens.lastOf(opener);
  let first = opener + 1;
  for (let index = first; index <= closer; index = tokens.lastOf(index) + 1) {
    if (index < closer && tokens.textAt(index) !== ',') continue;
    if (index > first) entries.push({ first, last: index - 1 });
    first = index + 1;
  }
  return entries;
}

/** The last token from `start` on before one of `separators`, or before the closing bracket. */
export function lastBefore(
  tokens: TokenList,
  start: number,
  separators: readonly string[],
): number {
  let index = start;
  const isEnd = (): boolean =>
    tokens.kindAt(index) === 'close' || separators.includes(tokens.textAt(index));
  while (index < tokens.length && !isEnd()) index = tokens.lastOf(index) + 1;
  return index - 1;
}

const BLOCK_CONTINUATIONS = ['else', '.', '?', ';', '='];

/** The last token of the item or the statement that starts here, with any attributes. */
export function lastOfStatement(tokens: TokenList, start: number): number {
  for (let index = start; ; index = tokens.lastOf(index) + 1) {
    index = lastBefore(tokens, index, [';', '{']) + 1;
    if (tokens.textAt(index) === ';') return index;
    if (tokens.textAt(index) !== '{') return index - 1;
    const closer = tokens.lastOf(index);
    if (!BLOCK_CONTINUATIONS.includes(tokens.textAt(closer + 1))) return closer;
  }
}

/** Whether the path that ends at `last` is a macro's, with its arguments after it. */
export const isMacroCallAfter = (tokens: TokenList, last: number): boolean =>
  tokens.textAt(last + 1) === '!' && tokens.kindAt(last + 2) === 'open';
