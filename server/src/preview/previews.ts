/** Generates on request, shares runs between requests, and remembers the last good output of each interface and target. */
import type { AnalysisState } from '../analysis/state';
import { stagings } from '../generators/builtin/outside-types';
import { isVerdict } from '../generators/job';
import type { Unit } from '../udl/workspace';
import type { Version } from '../uniffi/versions';
import { generate, type Generation } from './generate';
import { Output } from './output';
import { explainFailure, faultInFiles, type Problem } from './problem';
import type { Target } from './target';
import { Variant } from './variant';

export interface Ask {
  readonly path: string;
  readonly target: Target;
  /** In place of the project's. */
  readonly version?: Version;
  /** By path, in place of the interface's UDL files and its uniffi.toml. */
  readonly texts?: ReadonlyMap<string, string>;
  /** Gives what `uniffi-bindgen generate FILE` would wherever that works, even if library mode knows more. */
  readonly plainFirst?: boolean;
  /** The user has just asked for it. Only then does an installed generator run. */
  readonly explicit?: boolean;
  /** For a hover or a hint, which must not set off again what has just crashed or run out of time. */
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
  /** It ended in a way that says nothing of its inputs. */
  inconclusive?: boolean;
}

interface Slot {
  readonly variant: Variant;
  run?: Run;
  lastGood?: Output;
}

export const MAX_KEPT_OUTPUTS = 24;
export const MAX_KEPT_CHARACTERS = 24_000_000;

const CANCELLED: Problem = { kind: 'cancelled', message: 'The preview was cancelled.' };

function inputsOf({ target, unit, stagings: staged }: Generation): unknown[] {
  const crates = staged
    .flatMap(each => each.crates)
    .flatMap(({ name, namespace, stem, udl, config }) => [name, namespace, stem, udl, config]);
  return [
    unit.project.version,
    JSON.stringify(target.installed?.generator.command),
    target.language,
    ...crates,
  ];
}

const sameInputs = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((each, index) => each === b[index]);

export class Previews {
  /** The one used longest ago comes first. */
  private readonly slots = new Map<string, Slot>();

  constructor(private readonly analysis: AnalysisState) {}

  get keptOutputs(): Output[] {
    return [...this.slots.values()].flatMap(slot => slot.lastGood ?? []);
  }

  /** The answer is for the files as they are when it is given, however they changed on the way. */
  async get(ask: Ask): Promise<Preview> {
    const { workspace } = this.analysis;
    for (let { explicit } = ask; ;) {
      const { revision } = workspace;
      const unit = await workspace.unit(ask.path);
      const slot = this.slotFor(unit, ask);
      const result = await this.attempt(
        slot,
        slot.variant.of(unit, ask),
        { ...ask, explicit },
        revision,
      );
      if (ask.signal?.aborted) return { output: slot.lastGood, problem: CANCELLED };
      if (result && revision === workspace.revision) {
        return result instanceof Output
          ? { output: result }
          : { output: slot.lastGood, problem: result };
      }
      if (ask.passive) return { output: slot.lastGood, problem: CANCELLED };
      if (result) explicit = false;
    }
  }

  /** Stops every run, and forgets every output. */
  dispose(): void {
    for (const slot of this.slots.values()) slot.run?.controller.abort();
    this.slots.clear();
  }

  private slotFor({ model }: Unit, { target, version, texts }: Ask): Slot {
    const key = JSON.stringify([model.files[0]!.path, target.name, version, texts !== undefined]);
    const slot = this.slots.get(key) ?? { variant: new Variant() };
    this.slots.delete(key);
    this.slots.set(key, slot);
    this.evict();
    return slot;
  }

  private evict(): void {
    let characters = this.keptOutputs.reduce((sum, output) => sum + output.characters, 0);
    for (const [key, slot] of this.slots) {
      if (
        this.slots.size === 1 ||
        (this.slots.size <= MAX_KEPT_OUTPUTS && characters <= MAX_KEPT_CHARACTERS)
      )
        return;
      characters -= slot.lastGood?.characters ?? 0;
      this.slots.delete(key);
    }
  }

  /** Undefined if the files changed before anything was started. */
  private async attempt(
    slot: Slot,
    unit: Unit,
    ask: Ask,
    revision: number,
  ): Promise<Output | Problem | undefined> {
    const { analysis } = this;
    const { target, explicit, signal, onProgress } = ask;
    const fault = faultInFiles(analysis, unit, target);
    if (fault) return fault;
    const { files } = unit.model;
    const generation: Generation = {
      target,
      unit,
      onProgress,
      files,
      stagings: await stagings(analysis.workspace, unit, ask.plainFirst),
    };
    if (revision !== analysis.workspace.revision || signal?.aborted) return undefined;

    const inputs = inputsOf(generation);
    const known = slot.run && sameInputs(slot.run.inputs, inputs) ? slot.run : undefined;
    if (target.installed && !explicit) {
      return (
        known?.result ?? {
          kind: 'not-run',
          message: `The ${target.title} generator has not been run on this text.`,
        }
      );
    }
    if (known && !target.installed && (!known.inconclusive || ask.passive)) return known.result;
    slot.run?.controller.abort();
    const { controller, result } = (slot.run = this.start(slot, generation, inputs));
    // The engine's runs are short and shared, so only a newer text stops one.
    if (target.installed)
      signal?.addEventListener('abort', () => controller.abort(), { once: true });
    return result;
  }

  private start(slot: Slot, generation: Generation, inputs: readonly unknown[]): Run {
    const controller = new AbortController();
    const stoppable = { ...generation, signal: controller.signal };
    const result = generate(this.analysis, stoppable).then<Output | Problem>(outcome => {
      if (!(outcome instanceof Output)) {
        run.inconclusive = !isVerdict(outcome);
        return explainFailure(this.analysis, stoppable, outcome);
      }
      if (slot.run === run) slot.lastGood = outcome;
      this.evict();
      return outcome;
    });
    const run: Run = { inputs, controller, result };
    return run;
  }
}
