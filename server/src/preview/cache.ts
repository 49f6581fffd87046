/** Generates on request, shares runs between requests, and keeps each last good output. */
import { haveSameBytes } from '../base/bytes';
import { readsLibrary, type GeneratorHost } from '../generators/installed';
import { isVerdict } from '../generators/job';
import { generate, type Generation } from './generate';
import { KeptOutlines } from './kept-outlines';
import { Output } from './output';
import { explainFailure, knownCause, problemInFiles, type Problem } from './problem';
import type {
  ApiSource,
  Extent,
  Overrides,
  SourceReader,
  SourceSnapshot,
  StagingOptions,
} from './source';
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
export type Preview = (
  | { readonly output: Output; readonly problem?: undefined }
  | { readonly output?: Output; readonly problem: Problem }
) & {
  /** What the source had to say of the output, when that was last current. */
  readonly sourceNotes: () => Promise<readonly string[]>;
};

/** All that decides what a generator writes. */
interface Inputs {
  readonly values: readonly unknown[];
  readonly buffers: readonly Uint8Array[];
}

interface Run {
  readonly inputs: Inputs;
  readonly controller: AbortController;
  readonly result: Promise<Output | Problem>;
  /** It ended in a way that says nothing about its inputs. */
  isInconclusive?: boolean;
}

/** What is kept for one source, target and kind of override. */
interface Slot {
  readonly outlines: KeptOutlines;
  overriddenSource?: ApiSource;
  run?: Run;
  lastGood?: Output;
  /** The newest state of the source that gives `lastGood`. An edit may leave an output current. */
  confirmed?: { readonly source: ApiSource; readonly snapshot: SourceSnapshot };
}

export const MAX_KEPT_OUTPUTS = 24;
export const MAX_KEPT_CHARACTERS = 24_000_000;

const CANCELLED: Problem = { kind: 'cancelled', message: 'The preview was cancelled.' };

const notRun = ({ title }: Target): Problem => ({
  kind: 'not-run',
  message: `The ${title} generator has not been run on this text.`,
});

function inputsOf({ target, version, stagings }: Generation): Inputs {
  const command = JSON.stringify(target.installed?.generator.command);
  const crates = stagings.flatMap(staging => staging.crates);
  const texts = crates.flatMap(({ name, namespace, stem, udl, config }) => [
    name,
    namespace,
    stem,
    udl,
    config,
  ]);
  const modes = stagings.flatMap(({ libraryMode, allCrates }) => [libraryMode, allCrates]);
  return {
    values: [version, command, target.language, ...modes, ...texts],
    buffers: crates.flatMap(crate => crate.metadata ?? []),
  };
}

const hasInputs = ({ inputs }: Run, { values, buffers }: Inputs): boolean =>
  inputs.values.length === values.length &&
  inputs.values.every((value, index) => value === values[index]) &&
  haveSameBytes(inputs.buffers, buffers);

export function extentFor(request: Pick<PreviewRequest, 'target' | 'plainFirst'>): Extent {
  const { target, plainFirst } = request;
  if (target.name === 'scaffolding') return 'udl-for-scaffolding';
  if (target.installed && !readsLibrary(target.installed.generator)) return 'udl-for-generator';
  return plainFirst ? 'udl-as-asked' : 'crate';
}

async function applyOverrides(
  slot: Slot,
  source: ApiSource,
  overrides: Overrides,
): Promise<ApiSource> {
  if (overrides.version === undefined && !overrides.texts) return source;
  slot.overriddenSource = await source.withOverrides(overrides, slot.overriddenSource);
  return slot.overriddenSource;
}

/** An edit that leaves the generator's inputs alone may still move the cause of its failure. */
async function withCurrentLocation(
  result: Output | Problem,
  generation: Generation,
): Promise<Output | Problem> {
  if (result instanceof Output || !result.location) return result;
  return { ...result, ...(await knownCause(generation)) };
}

/** What was not seen may be the cause of a failure that has no known one. */
async function withNotes(problem: Problem, source: ApiSource): Promise<Problem> {
  const isRejection = problem.kind === 'refused' || problem.kind === 'panicked';
  if (!isRejection || problem.location) return problem;
  return { ...problem, message: [problem.message, ...(await source.notes())].join(' ') };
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
      const original = await this.sources.sourceOf(request.path, extentFor(request));
      const slot = this.slotFor(original, request);
      const source = await applyOverrides(slot, original, request);
      const result = await this.attempt(slot, source, { ...request, explicit }, revision);

      const { lastGood, confirmed } = slot;
      const last = { output: lastGood, sourceNotes: async () => confirmed?.source.notes() ?? [] };
      if (request.signal?.aborted) return { ...last, problem: CANCELLED };
      if (result && revision === this.sources.revision)
        return result instanceof Output
          ? { ...last, output: result }
          : { ...last, problem: result };
      if (request.passive) return { ...last, problem: CANCELLED };
      // One request runs an installed generator only once.
      if (result) explicit = false;
    }
  }

  /** Stops every run, and forgets every output. */
  dispose(): void {
    for (const slot of this.slots.values()) slot.run?.controller.abort();
    this.slots.clear();
  }

  private slotFor(source: ApiSource, request: PreviewRequest): Slot {
    const { target, version, texts, plainFirst = false, allCrates = false } = request;
    const hasTexts = texts !== undefined;
    const key = JSON.stringify([source.id, target.name, version, hasTexts, plainFirst, allCrates]);
    const slot = this.slots.get(key) ?? { outlines: new KeptOutlines() };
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
    if (revision !== this.sources.revision) return undefined;
    const problem = problemInFiles(source, target, slot.confirmed?.snapshot);
    if (problem) return problem;
    const { version } = source.project;
    const snapshot = source.snapshot();
    const stagings = await source.stagings(request);
    if (revision !== this.sources.revision || signal?.aborted) return undefined;

    const generation = { host: this.host, target, version, snapshot, stagings, onProgress };
    const result = await this.resultOf(slot, generation, request);
    if (result === slot.lastGood) slot.confirmed = { source, snapshot };
    return result instanceof Output ? result : withNotes(result, source);
  }

  private async resultOf(
    slot: Slot,
    generation: Generation,
    request: PreviewRequest,
  ): Promise<Output | Problem> {
    const { target, signal } = request;
    const inputs = inputsOf(generation);
    const sameRun = slot.run && hasInputs(slot.run, inputs) ? slot.run : undefined;
    const answer = answerWithoutRun(request, sameRun);
    if (answer) return withCurrentLocation(await answer, generation);

    slot.run?.controller.abort();
    const run = this.start(slot, generation, inputs);
    slot.run = run;
    // The engine's runs are short and shared, so only a newer text stops one.
    if (target.installed)
      signal?.addEventListener('abort', () => run.controller.abort(), { once: true });
    return run.result;
  }

  private start(slot: Slot, generation: Generation, inputs: Inputs): Run {
    const controller = new AbortController();
    const stoppable = { ...generation, signal: controller.signal, outlines: slot.outlines };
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
