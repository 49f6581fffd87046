/**
 * Expands `macro_rules!` and `paste!`, one call at a time. The caller finds the calls and their
 * definitions, also those in an expansion. Nothing here throws: a failure has a named cause.
 *
 * `concat!` and `stringify!` in `#[doc = …]` are left as they are. That is how UniFFI's macros get
 * them, since rustc evaluates them only afterwards.
 */
import { attempt, exceed, fail, MAX_EXPANSION_DEPTH, type Budget, type Outcome } from './budget';
import { Expansion } from './expansion';
import { matchPattern } from './matcher';
import { paste } from './paste';
import { print, type CratePath } from './printer';
import { readRules, type DefiningCrate, type Rule } from './rules';
import { readTrees, type Excerpt } from './token-trees';
import type { Group, TokenTree } from './tokens';
import { transcribe } from './transcriber';

export { Budget, type Failure, type Outcome } from './budget';
export type { Expansion } from './expansion';
export type { DefiningCrate } from './rules';
export type { Group } from './tokens';

export type Macro =
  { readonly kind: 'rules'; readonly rules: readonly Rule[] } | { readonly kind: 'paste' };

export const PASTE: Macro = { kind: 'paste' };

/** The first brackets in the text of a call or a definition: its arguments, or its rules. */
export function readGroup(excerpt: Excerpt): Outcome<Group> {
  return attempt(() => {
    const group = readTrees(excerpt).find(tree => tree.kind === 'group');
    return group ?? fail('invalid', 'it has no brackets');
  });
}

export const readTokenTrees = (excerpt: Excerpt): Outcome<TokenTree[]> =>
  attempt(() => readTrees(excerpt));

export const defineMacro = (body: Group, crate: DefiningCrate): Outcome<Macro> =>
  attempt(() => ({ kind: 'rules', rules: readRules(body, crate) }));

export interface ExpansionContext {
  /** How many expansions the call is inside. */
  readonly depth: number;
  /** Shared by a call in a file and all the calls that it leads to. */
  readonly budget: Budget;
  readonly cratePath: CratePath;
}

function applyRules(rules: readonly Rule[], call: Group, budget: Budget): TokenTree[] {
  for (const { pattern, template } of rules) {
    const bindings = matchPattern(pattern, call.trees, budget);
    if (bindings) return transcribe(template, bindings, budget);
  }
  return fail('invalid', 'none of its rules matches the arguments');
}

/** So that a long string counts for the memory that its copies take. */
const CHARACTERS_PER_STEP = 8;
/** Even a short expansion has to be parsed. */
const STEPS_PER_CALL = 250;

export function expand(macro: Macro, call: Group, context: ExpansionContext): Outcome<Expansion> {
  const { depth, budget, cratePath } = context;
  return attempt(() => {
    if (depth >= MAX_EXPANSION_DEPTH) exceed(`it recurses more than ${MAX_EXPANSION_DEPTH} times`);
    budget.spend(STEPS_PER_CALL);
    const trees =
      macro.kind === 'paste' ? paste(call.trees) : applyRules(macro.rules, call, budget);
    const printed = print(trees, cratePath);
    budget.spend(printed.tokens.length + printed.text.length / CHARACTERS_PER_STEP);
    return new Expansion(printed);
  });
}
