/** Generates on request, shares runs between requests, and keeps each last good output. */
import type { GeneratorHost } from '../generators/installed';
import { isVerdict } from '../generators/job';
import { generate, type Generation } from './generate';
import { Output } from './output';
import { explainFailure, problemInFiles, type Problem } from './problem';
import type { ApiSource, Overrides, SourceReader, StagingOptions } from './source';
import type { Target } from './target';

export interface PreviewRequest extends Overrides, StagingOptions {
  readonly path: string;
  readonly target: Target;
  /** The user has just asked for it. Only then does an installed generator run. */
  readonly explicit?: boolean;
  /** For a hover or a hint, which must not repeat a run that has just crashed or timed out. */
  readonly passive?: boolean;
  readonly signal?: AbortSignal;
  readonly onProgress?: (message: string) => void;
}

/** With a problem, the output is the last good one, and stale. */
export type Preview =
  | { readonly output: Output; readonly problem?: undefined }
  | { readonly output?: Output; readonly problem: Problem };

interface Run {
  readonly inputs: readonly unknown[];
  readonly controller: AbortController;
  readonly result: Promise<Output | Problem>;
  /** It ended in a way that says nothing about its inputs. */
  isInconclusive?: boolean;
}

/** What is kept for one source, target and kind of override. */
interface Slot {
  overriddenSource?: ApiSource;
  run?: Run;
  lastGood?: Output;
}

export const MAX_KEPT_OUTPUTS = 24;
export const MAX_KEPT_CHARACTERS = 24_000_000;

const CANCELLED: Problem = { kind: 'cancelled', message: 'The preview was cancelled.' };

const notRun = ({ title }: Target): Problem => ({
  kind: 'not-run',
  message: `The ${title} generator has not been run on this text.`,
});

/** All that decides what a generator writes. */
function inputsOf({ target, version, stagings }: Generation): unknown[] {
  const command = JSON.stringify(target.installed?.generator.command);
  const crates = stagings
    .flatMap(staging => staging.crates)
    .flatMap(({ name, namespace, stem, udl, config }) => [name, namespace, stem, udl, config]);
  return [version, command, target.language, ...crates];
}

const hasInputs = (run: Run, inputs: readonly unknown[]): boolean =>
  run.inputs.length === inputs.length &&
  run.inputs.every((input, index) => input === inputs[index]);

function applyOverrides(slot: Slot, source: ApiSource, overrides: Overrides): ApiSource {
  if (overrides.version === undefined && !overrides.texts) return source;
  slot.overriddenSource = source.withOverrides(overrides, slot.overriddenSource);
  return slot.overriddenSource;
}

/** Undefined if a new run is needed. `sameRun` is the last one, if it had the same inputs. */
function answerWithoutRun(
  { target, explicit, passive }: PreviewRequest,
  sameRun: Run | undefined,
): Run['result'] | Problem | undefined {
  if (target.installed) return explicit ? undefined : (sameRun?.result ?? notRun(target));
  const shouldRetry = sameRun?.isInconclusive && !passive;
  return shouldRetry ? undefined : sameRun?.result;
}

export class PreviewCache {
  /** The one used longest ago comes first. */
  private readonly slots = new Map<string, Slot>();

  constructor(
    private readonly sources: SourceReader,
    private readonly host: GeneratorHost,
  ) {}

  get keptOutputs(): Output[] {
    return [...this.slots.values()].flatMap(slot => slot.lastGood ?? []);
  }

  /** The answer is for the files as they are when it is given, however they changed on the way. */
  async get(request: PreviewRequest): Promise<Preview> {
    let { explicit } = request;
    for (;;) {
      const { revision } = this.sources;
      const document = await this.sources.open(request.path);
      const slot = this.slotFor(document.source, request);
      const source = applyOverrides(slot, document.source, request);
      const result = await this.attempt(slot, source, { ...request, explicit }, revision);

      const output = slot.lastGood;
      if (request.signal?.aborted) return { output, problem: CANCELLED };
      if (result && revision === this.sources.revision)
        return result instanceof Output ? { output: result } : { output, problem: result };
      if (request.passive) return { output, problem: CANCELLED };
      // One request runs an installed generator only once.
      if (result) explicit = false;
    }
  }

  /** Stops every run, and forgets every output. */
  dispose(): void {
    for (const slot of this.slots.values()) slot.run?.controller.abort();
    this.slots.clear();
  }

  private slotFor(source: ApiSource, { target, version, texts }: PreviewRequest): Slot {
    const key = JSON.stringify([source.id, target.name, version, texts !== undefined]);
    const slot = this.slots.get(key) ?? {};
    this.slots.delete(key);
    this.slots.set(key, slot);
    this.evict();
    return slot;
  }

  /** The newest slot always stays. */
  private evict(): void {
    let characters = this.keptOutputs.reduce((sum, output) => sum + output.characterCount, 0);
    for (const [key, slot] of this.slots) {
      const fits = this.slots.size <= MAX_KEPT_OUTPUTS && characters <= MAX_KEPT_CHARACTERS;
      if (fits || this.slots.size === 1) return;
      characters -= slot.lastGood?.characterCount ?? 0;
      this.slots.delete(key);
    }
  }

  /** Undefined if the files changed before anything was started. */
  private async attempt(
    slot: Slot,
    source: ApiSource,
    request: PreviewRequest,
    revision: number,
  ): Promise<Output | Problem | undefined> {
    const { target, signal, onProgress } = request;
    const problem = problemInFiles(source, target);
    if (problem) return problem;
    const { version } = source.project;
    const snapshot = source.snapshot();
    const stagings = await source.stagings(request);
    if (revision !== this.sources.revision || signal?.aborted) return undefined;

    const generation = { host: this.host, target, version, snapshot, stagings, onProgress };
    const inputs = inputsOf(generation);
    const sameRun = slot.run && hasInputs(slot.run, inputs) ? slot.run : undefined;
    const answer = answerWithoutRun(request, sameRun);
    if (answer) return answer;

    slot.run?.controller.abort();
    const run = this.start(slot, generation, inputs);
    slot.run = run;
    // The engine's runs are short and shared, so only a newer text stops one.
    if (target.installed)
      signal?.addEventListener('abort', () => run.controller.abort(), { once: true });
    return run.result;
  }

  private start(slot: Slot, generation: Generation, inputs: readonly unknown[]): Run {
    const controller = new AbortController();
    const stoppable = { ...generation, signal: controller.signal };
    const result = generate(stoppable).then<Output | Problem>(outcome => {
      if (!(outcome instanceof Output)) {
        run.isInconclusive = !isVerdict(outcome);
        return explainFailure(stoppable, outcome);
      }
      if (slot.run === run) slot.lastGood = outcome;
      this.evict();
      return outcome;
    });
    const run: Run = { inputs, controller, result };
    return run;
  }
}
