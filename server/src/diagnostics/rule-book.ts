import { didYouMean } from '../project/settings';
import type { Rule } from './rule';

/** Rules, by code. The one that holds them all is made in analysis/rules.ts. */
export class RuleBook {
  readonly rules: readonly Rule[];
  private readonly byCode: ReadonlyMap<string, Rule>;

  constructor(rules: Iterable<Rule>) {
    this.rules = [...new Set(rules)];
    this.byCode = new Map(this.rules.map(rule => [rule.code, rule]));
  }

  get codes(): string[] {
    return [...this.byCode.keys()];
  }

  find(code: string): Rule | undefined {
    return this.byCode.get(code);
  }

  /** What to say of a code that no rule has. */
  unknownCodeMessage(code: string): string {
    return `There is no rule \`${code}\`.${didYouMean(code, this.codes)}`;
  }
}
