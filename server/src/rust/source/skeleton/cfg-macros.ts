/** `cfg_if!` and `cfg_select!` hold ordinary items, each under the predicates of its branch. */
import { withoutComments } from '../token-text';
import type { TokenList } from './token-list';

export interface Branch {
  /** The index of its `{`. */
  readonly opener: number;
  readonly predicates: readonly string[];
}

/** A branch's predicates grow with the number of branches before it. */
const MAX_BRANCHES = 64;

interface Arm {
  readonly opener: number;
  /** Absent for the last resort. */
  readonly predicate?: string;
}

/** The predicate of a `#[cfg(…)]` that starts at this index. */
export function cfgPredicateAt(tokens: TokenList, index: number): string | undefined {
  const isCfg = tokens.isAttributeAt(index) && tokens.textAt(index + 2) === 'cfg';
  if (!isCfg || tokens.textAt(index + 3) !== '(') return undefined;
  return withoutComments(tokens.textInside(index + 3));
}

/** `if #[cfg(a)] {…}`, with an `else` before it, or `else {…}`. */
function cfgIfArmAt(tokens: TokenList, start: number): Arm | undefined {
  const index = tokens.textAt(start) === 'else' ? start + 1 : start;
  if (tokens.textAt(index) !== 'if') return { opener: index };
  const list = cfgPredicateAt(tokens, index + 1);
  if (list === undefined) return undefined;
  return { opener: tokens.lastOf(index + 2) + 1, predicate: `all(${list})` };
}

/** `a => {…}` or `_ => {…}`. */
function cfgSelectArmAt(tokens: TokenList, start: number): Arm | undefined {
  if (tokens.textAt(start) === '_') return { opener: start + 2 };
  const last = tokens.textAt(start + 1) === '=' ? start + 2 : tokens.lastOf(start + 1);
  const arrow = tokens.textAt(last) === '=>' ? last : last + 1;
  if (tokens.textAt(arrow) !== '=>') return undefined;
  const range = tokens.rangeOf(start, arrow - 1);
  const predicate = withoutComments(tokens.text.slice(range.start, range.end));
  return { opener: arrow + 1, predicate };
}

const ARM_READERS = new Map([
  ['cfg_if', cfgIfArmAt],
  ['cfg_select', cfgSelectArmAt],
]);

/** `name` is the index of a called macro's name. Undefined for any other macro or form. */
export function branchesOf(tokens: TokenList, name: number): Branch[] | undefined {
  const readArm = ARM_READERS.get(tokens.textAt(name));
  if (!readArm) return undefined;
  const branches: Branch[] = [];
  const refused: string[] = [];
  for (let index = name + 3; index < tokens.lastOf(name + 2);) {
    const arm = readArm(tokens, index);
    if (!arm || tokens.textAt(arm.opener) !== '{') return undefined;
    if (branches.length === MAX_BRANCHES) return undefined;
    const { opener, predicate } = arm;
    branches.push({ opener, predicates: refused.concat(predicate ?? []) });
    refused.push(`not(${predicate ?? 'all()'})`);
    index = tokens.lastOf(opener) + 1;
    if (tokens.textAt(index) === ',') index++;
  }
  return branches;
}
