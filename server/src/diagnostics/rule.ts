/** What a rule is. */
import type { Level } from '../project/settings';
import type { Language } from '../uniffi/targets';

export type Group = 'udl' | 'rust' | Language | 'lint' | 'config';
export type Severity = Exclude<Level, 'off'>;

/** The rule reference and `udl explain` are made from this, and a test runs both examples. */
export interface Rule {
  readonly code: string;
  readonly group: Group;
  /** `off` for a rule that users opt in to. */
  readonly level: Level;
  /** One sentence. */
  readonly summary: string;
  /** Markdown: why it fails, and the way out. */
  readonly explanation?: string;
  /** A UDL file that gets this finding, or several files, each after a `//- /path` line. */
  readonly wrong: string;
  /** The same, fixed. */
  readonly right: string;
  /** The version that the examples are for, if not the newest. */
  readonly exampleVersion?: string;
  /** The examples only illustrate: the finding cannot be had from text alone. */
  readonly illustrativeOnly?: boolean;
  /**
   * For faults that UniFFI accepts: whether a test shows the compiler failing, or the rule rests on
   * reading its source. There is no default, and a test looks for the proof of each `compiled`.
   */
  readonly evidence?: 'compiled' | 'reading';
}
