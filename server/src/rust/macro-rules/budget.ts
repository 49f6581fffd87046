/** The limits on expanding one call, with all the calls that it leads to. */
import { withThousands } from '../../base/wording';

/** The same as rustc's `recursion_limit`, unless a crate raises that. */
export const MAX_EXPANSION_DEPTH = 128;
export const MAX_STEPS = 2_000_000;
/** These two bound one expansion. */
export const MAX_OUTPUT_TOKENS = 100_000;
export const MAX_OUTPUT_LENGTH = 2 * 1024 * 1024;
/** Of brackets and of expressions. It keeps every walk of a token tree within the stack. */
export const MAX_NESTING = 128;
/** In one rule's pattern. */
export const MAX_REPETITIONS = 256;

export interface Failure {
  readonly kind: 'limit' | 'invalid' | 'unsupported';
  /** A clause, such as "no rule matches the arguments". */
  readonly cause: string;
}

/** Unwinds to `attempt`, so it never leaves this folder. */
class Stop extends Error {
  constructor(readonly failure: Failure) {
    super(failure.cause);
  }
}

export function fail(kind: Failure['kind'], cause: string): never {
  throw new Stop({ kind, cause });
}

export const exceed = (what: string): never => fail('limit', `${what}, which is this tool's limit`);

export type Outcome<Value> =
  { readonly ok: true; readonly value: Value } | { readonly ok: false; readonly failure: Failure };

export function attempt<Value>(work: () => Value): Outcome<Value> {
  try {
    return { ok: true, value: work() };
  } catch (error) {
    if (error instanceof Stop) return { ok: false, failure: error.failure };
    throw error;
  }
}

export function checkNesting(depth: number): void {
  if (depth > MAX_NESTING) exceed(`its code nests more than ${MAX_NESTING} levels deep`);
}

export function checkOutputLength(length: number): void {
  if (length <= MAX_OUTPUT_LENGTH) return;
  exceed(`it expands to more than ${MAX_OUTPUT_LENGTH / 2 ** 20} MB`);
}

/** A step is about one token that is compared, copied or printed. */
export class Budget {
  spent = 0;

  spend(steps: number): void {
    this.spent += steps;
    if (this.spent <= MAX_STEPS) return;
    exceed(`it takes more than ${withThousands(MAX_STEPS)} steps to expand`);
  }
}
