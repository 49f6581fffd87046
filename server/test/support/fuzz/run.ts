/** Runs the fuzzer in rounds. Each has a seed of its own, so that it can be repeated alone. */
import { seeded } from '../random';
import { BrokenProperty } from './property';
import { fuzzCrate } from './rust';
import { fuzzUdl } from './udl';

const HALVES = { udl: fuzzUdl, rust: fuzzCrate };
const MAX_FAILURES = 50;

export class Fuzzer {
  /** How many of each thing were tried or seen, by name. */
  readonly counts = {};
  readonly failures = [];

  /** `onInput` hears of each input before it is tried. */
  constructor(private readonly onInput = _attempt => {}) {}

  async runRound(half, seed) {
    let input;
    const round = {
      random: seeded(seed),
      count: (name, amount = 1) => (this.counts[name] = (this.counts[name] ?? 0) + amount),
      announce: next => {
        input = next;
        this.onInput({ half, seed, input });
      },
    };
    round.count('rounds');
    try {
      await HALVES[half](round);
    } catch (error) {
      const detail = error instanceof BrokenProperty ? error.detail : error.stack;
      this.failures.push({ half, seed, problem: error.message, detail, input });
    }
  }

  /** Until `isDone`, which is given the number of rounds so far. */
  async run(half, seed, isDone) {
    const seeds = seeded(seed);
    for (let rounds = 0; !isDone(rounds) && this.failures.length < MAX_FAILURES; rounds++)
      await this.runRound(half, seeds.below(2 ** 32));
  }
}
