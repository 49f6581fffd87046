/** What a platform must offer for cargo to run. */

export interface CargoRun {
  /** Where cargo starts, and so looks for its settings and its toolchain. */
  readonly folder: string;
  readonly args: readonly string[];
  readonly signal?: AbortSignal;
  readonly onOutput: (text: string, stream: 'stdout' | 'stderr') => void;
}

export type CargoOutcome =
  | { readonly end: 'exited'; readonly status: number }
  | { readonly end: 'failed'; readonly cause: string }
  | { readonly end: 'missing' | 'cancelled' | 'time-limit' };

/** Never rejects. When it settles, all of cargo's processes are gone. */
export type RunCargo = (run: CargoRun) => Promise<CargoOutcome>;
