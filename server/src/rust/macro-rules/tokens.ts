/** Token trees, which macros take and give. */
import type { Location } from '../../base/ranges';
import { checkNesting } from './budget';

export interface Token {
  /** A keyword and `_` are identifiers too. Punctuation is one character, so `>>` can be split. */
  readonly kind: 'identifier' | 'lifetime' | 'literal' | 'punctuation';
  readonly text: string;
  /** Where it was written: in a call, or in a definition. */
  readonly location: Location;
  /** White space stood before it. */
  readonly isSpaced: boolean;
  /** It forms one operator with the next token. */
  readonly isJoint?: boolean;
  /** For a doc comment's string: the length of its `r#"`, which `location` does not cover. */
  readonly addedPrefix?: number;
  /** For `$crate`: the crate that defines the macro. */
  readonly crate?: string;
}

interface Branch {
  readonly trees: readonly TokenTree[];
  /** The number of tokens in it, at any depth. */
  readonly size: number;
  readonly depth: number;
}

export interface Group extends Branch {
  readonly kind: 'group';
  readonly open: Token;
  readonly close: Token;
}

/** What a `$name:ty` or the like matched. Another macro can match it only as a whole. */
export interface Fragment extends Branch {
  readonly kind: 'fragment';
  readonly specifier: Specifier;
  readonly isSpaced: boolean;
}

export type TokenTree = Token | Group | Fragment;

export const SPECIFIERS = [
  'block',
  'expr',
  'expr_2021',
  'ident',
  'item',
  'lifetime',
  'literal',
  'meta',
  'pat',
  'pat_param',
  'path',
  'stmt',
  'tt',
  'ty',
  'vis',
] as const;

export type Specifier = (typeof SPECIFIERS)[number];

export const isToken = (tree: TokenTree | undefined): tree is Token =>
  tree !== undefined && tree.kind !== 'group' && tree.kind !== 'fragment';

/** Empty for a group or a fragment. */
export const textOf = (tree: TokenTree | undefined): string => (isToken(tree) ? tree.text : '');

/** A group's opening bracket, and empty for anything else. */
export const bracketOf = (tree: TokenTree | undefined): string =>
  tree?.kind === 'group' ? tree.open.text : '';

export const sizeOf = (tree: TokenTree): number => (isToken(tree) ? 1 : tree.size);

function branchOf(trees: readonly TokenTree[]): Branch {
  let size = 2;
  let depth = 1;
  for (const tree of trees) {
    size += sizeOf(tree);
    if (!isToken(tree)) depth = Math.max(depth, tree.depth + 1);
  }
  checkNesting(depth);
  return { trees, size, depth };
}

export function groupOf(
  { open, close }: Pick<Group, 'open' | 'close'>,
  trees: readonly TokenTree[],
): Group {
  return { kind: 'group', open, close, ...branchOf(trees) };
}

export function fragmentOf(specifier: Specifier, trees: readonly TokenTree[]): Fragment {
  const [first] = trees;
  // Passing a fragment on from macro to macro does not nest it.
  const isForwarded = trees.length === 1 && first?.kind === 'fragment';
  const content = isForwarded ? first.trees : trees;
  return { kind: 'fragment', specifier, isSpaced: true, ...branchOf(content) };
}

export function withSpacing(tree: TokenTree, { isSpaced }: { isSpaced: boolean }): TokenTree {
  if (tree.kind === 'group') return { ...tree, open: { ...tree.open, isSpaced } };
  return tree.isSpaced === isSpaced ? tree : { ...tree, isSpaced };
}

/** The text of the token at `index`, where an operator such as `::` counts as one token. */
export function wholeTokenAt(trees: readonly TokenTree[], index: number): string {
  let text = '';
  for (let next = index; ; next++) {
    const tree = trees[next];
    if (!isToken(tree)) return text;
    text += tree.text;
    if (!tree.isJoint) return text;
  }
}

/** How many trees the whole token at `index` takes. */
export const widthAt = (trees: readonly TokenTree[], index: number): number =>
  trees[index]?.kind === 'punctuation' ? wholeTokenAt(trees, index).length : 1;
