/** Tells which branches of `cfg_if!` and `cfg_select!` the items of one body stand in. */
import type { CfgCall } from './skeleton/skeleton';

interface Surroundings {
  readonly predicates: readonly string[];
  /** The end of the outermost call. */
  readonly end?: number;
}

export class CfgCalls {
  private open: CfgCall[] = [];
  private nextIndex = 0;

  /** In the order of their starts. */
  constructor(private readonly calls: readonly CfgCall[]) {}

  get firstStart(): number | undefined {
    return this.calls[0]?.start;
  }

  /** Offsets must be asked for in order. */
  around(offset: number): Surroundings {
    for (let call = this.calls[this.nextIndex]; call && call.start < offset;) {
      this.open.push(call);
      call = this.calls[++this.nextIndex];
    }
    this.open = this.open.filter(call => call.end > offset);
    const branches = this.open.flatMap(call => call.branches);
    const entered = branches.filter(({ start, end }) => start <= offset && offset < end);
    return { predicates: entered.flatMap(branch => branch.predicates), end: this.open[0]?.end };
  }
}
