/**
 * Matches a call's arguments against a pattern. It backtracks, which rustc does not. The results
 * are the same, because rustc refuses every call that could be read in two ways.
 */
import type { Budget } from './budget';
import { Cursor } from './cursor';
import { skipFragment } from './fragments';
import type { Part, Repetition, Variable } from './rules';
import { bracketOf, fragmentOf, wholeTokenAt, type Specifier, type TokenTree } from './tokens';

export type Binding =
  | { readonly kind: 'single'; readonly trees: readonly TokenTree[] }
  | { readonly kind: 'repeated'; readonly rounds: readonly Binding[] };

export type Bindings = ReadonlyMap<string, Binding>;

/** A list that alternatives can share the start of. It runs from the last item to the first. */
type Chain<Item> = { readonly last: Item; readonly earlier: Chain<Item> } | undefined;

type Capture =
  | { readonly variable: Variable; readonly trees: readonly TokenTree[] }
  | { readonly repetition: Repetition; readonly rounds: Chain<Chain<Capture>> };

/** How far one reading of the arguments has come. */
interface Progress {
  readonly end: number;
  readonly captures: Chain<Capture>;
}

/** The rounds of a repetition so far, and the untried ways to add one more. */
interface Rounds {
  readonly end: number;
  readonly rounds: Chain<Chain<Capture>>;
  readonly continuations: Iterator<Progress>;
}

/** Other macros see these as the tokens that they are. */
const TRANSPARENT: ReadonlySet<Specifier> = new Set(['ident', 'lifetime', 'tt']);

function itemsOf<Item>(chain: Chain<Item>): Item[] {
  const items: Item[] = [];
  for (let link = chain; link; link = link.earlier) items.push(link.last);
  return items.reverse();
}

/** Matches the trees that stand side by side in one pair of brackets. */
class Matcher {
  constructor(
    private readonly trees: readonly TokenTree[],
    private readonly budget: Budget,
  ) {}

  matchAll(parts: readonly Part[], captures: Chain<Capture>): Progress | undefined {
    for (const progress of this.readings(parts, 0, { end: 0, captures })) {
      if (progress.end === this.trees.length) return progress;
    }
    return undefined;
  }

  /** Each way in which the parts from the index `first` on can follow `start`. */
  private *readings(parts: readonly Part[], first: number, start: Progress): Generator<Progress> {
    let progress: Progress | undefined = start;
    for (let index = first; progress; index++) {
      this.budget.spend(1);
      const part = parts[index];
      if (!part) return yield progress;
      if (part.kind === 'repetition') {
        for (const after of this.repeat(part, progress)) {
          yield* this.readings(parts, index + 1, after);
        }
        return;
      }
      progress = this.matchPart(part, progress);
    }
  }

  /** The longest reading comes first. There may be more rounds than the call stack would hold. */
  private *repeat(repetition: Repetition, start: Progress): Generator<Progress> {
    const stack = [this.roundsUpTo(repetition, start.end, undefined)];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const next = top.continuations.next();
      if (next.done) {
        stack.pop();
        if (!top.rounds && repetition.operator === '+') return;
        const last = { repetition, rounds: top.rounds };
        yield { end: top.end, captures: { last, earlier: start.captures } };
      } else if (next.value.end > top.end) {
        const rounds = { last: next.value.captures, earlier: top.rounds };
        stack.push(this.roundsUpTo(repetition, next.value.end, rounds));
      }
    }
  }

  private roundsUpTo(repetition: Repetition, end: number, rounds: Rounds['rounds']): Rounds {
    const separator = rounds ? repetition.separator : [];
    const isFull = rounds !== undefined && repetition.operator === '?';
    if (isFull || !this.isAt(separator, end)) return { end, rounds, continuations: [].values() };
    const start = { end: end + separator.length, captures: undefined };
    return { end, rounds, continuations: this.readings(repetition.parts, 0, start) };
  }

  /** A fragment equals no token, and no other fragment. */
  private isAt(token: readonly TokenTree[], index: number): boolean {
    if (token.length === 0) return true;
    const text = wholeTokenAt(token, 0);
    return text !== '' && text === wholeTokenAt(this.trees, index);
  }

  private matchPart(part: Exclude<Part, Repetition>, start: Progress): Progress | undefined {
    const { end, captures } = start;
    if (part.kind === 'variable') return this.matchVariable(part, start);
    if (part.kind === 'verbatim') {
      return this.isAt(part.trees, end) ? { end: end + part.trees.length, captures } : undefined;
    }
    const tree = this.trees[end];
    if (tree?.kind !== 'group' || bracketOf(tree) !== bracketOf(part.group)) return undefined;
    const inner = new Matcher(tree.trees, this.budget).matchAll(part.parts, captures);
    return inner && { end: end + 1, captures: inner.captures };
  }

  private matchVariable(variable: Variable, start: Progress): Progress | undefined {
    const cursor = new Cursor(this.trees, start.end);
    const isMatch = skipFragment(cursor, variable.specifier ?? 'tt');
    this.budget.spend(cursor.position - start.end);
    if (!isMatch) return undefined;
    const last = { variable, trees: this.trees.slice(start.end, cursor.position) };
    return { end: cursor.position, captures: { last, earlier: start.captures } };
  }
}

function treesToInsert(specifier: Specifier, trees: readonly TokenTree[]): readonly TokenTree[] {
  if (TRANSPARENT.has(specifier)) return trees;
  return [fragmentOf(specifier === 'expr_2021' ? 'expr' : specifier, trees)];
}

function bindingsOf(captures: Chain<Capture>, budget: Budget): Bindings {
  const bindings = new Map<string, Binding>();
  for (const capture of itemsOf(captures)) {
    if ('variable' in capture) {
      const { name, specifier = 'tt' } = capture.variable;
      bindings.set(name.text, { kind: 'single', trees: treesToInsert(specifier, capture.trees) });
      continue;
    }
    const inRounds = itemsOf(capture.rounds).map(round => bindingsOf(round, budget));
    for (const name of capture.repetition.names) {
      budget.spend(1);
      const rounds = inRounds.flatMap(round => round.get(name) ?? []);
      bindings.set(name, { kind: 'repeated', rounds });
    }
  }
  return bindings;
}

/** Undefined if the pattern does not match. */
export function matchPattern(
  pattern: readonly Part[],
  trees: readonly TokenTree[],
  budget: Budget,
): Bindings | undefined {
  const match = new Matcher(trees, budget).matchAll(pattern, undefined);
  return match && bindingsOf(match.captures, budget);
}
