/** Fills a rule's template with what its pattern matched. */
import { withThousands } from '../../base/wording';
import { exceed, fail, MAX_OUTPUT_TOKENS, type Budget } from './budget';
import type { Binding, Bindings } from './matcher';
import type { Part, Repetition, Variable } from './rules';
import { groupOf, sizeOf, withSpacing, type TokenTree } from './tokens';

class Transcriber {
  private size = 0;
  /** The current round of each repetition around the part that is being written. */
  private readonly rounds: number[] = [];

  constructor(
    private readonly bindings: Bindings,
    private readonly budget: Budget,
  ) {}

  write(parts: readonly Part[], output: TokenTree[]): TokenTree[] {
    for (const part of parts) {
      this.budget.spend(1);
      if (part.kind === 'verbatim') this.append(part.trees, output);
      else if (part.kind === 'variable') this.append(this.valueOf(part), output);
      else if (part.kind === 'repetition') this.repeat(part, output);
      else output.push(groupOf(part.group, this.write(part.parts, [])));
    }
    return output;
  }

  private append(trees: readonly TokenTree[], output: TokenTree[]): void {
    for (const tree of trees) {
      this.size += sizeOf(tree);
      output.push(tree);
    }
    if (this.size <= MAX_OUTPUT_TOKENS) return;
    exceed(`it expands to more than ${withThousands(MAX_OUTPUT_TOKENS)} tokens`);
  }

  private bindingOf(name: string): Binding | undefined {
    let binding = this.bindings.get(name);
    for (const round of this.rounds) {
      if (binding?.kind === 'repeated') binding = binding.rounds[round];
    }
    return binding;
  }

  private valueOf({ dollar, name }: Variable): readonly TokenTree[] {
    const binding = this.bindingOf(name.text);
    // It may be a variable of a macro that this one defines.
    if (!binding) return [dollar, name];
    if (binding.kind === 'repeated') fail('invalid', `\`$${name.text}\` needs a repetition`);
    return binding.trees.map((tree, index) => (index === 0 ? withSpacing(tree, dollar) : tree));
  }

  private roundCountOf({ names }: Repetition): number {
    this.budget.spend(names.size);
    const counts = new Set<number>();
    for (const name of names) {
      const binding = this.bindingOf(name);
      if (binding?.kind === 'repeated') counts.add(binding.rounds.length);
    }
    const [count, otherCount] = counts;
    if (count === undefined) fail('invalid', 'a repetition holds no variable that repeats');
    if (otherCount !== undefined) fail('invalid', 'variables repeat a different number of times');
    return count;
  }

  private repeat(repetition: Repetition, output: TokenTree[]): void {
    const count = this.roundCountOf(repetition);
    for (let round = 0; round < count; round++) {
      if (round > 0) this.append(repetition.separator, output);
      this.rounds.push(round);
      this.write(repetition.parts, output);
      this.rounds.pop();
    }
  }
}

export const transcribe = (
  template: readonly Part[],
  bindings: Bindings,
  budget: Budget,
): TokenTree[] => new Transcriber(bindings, budget).write(template, []);
