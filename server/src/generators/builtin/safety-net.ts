import type { Model } from '../../udl/model/model';
import type { SyntaxTree } from '../../udl/syntax/syntax-tree';
import type { Unit } from '../../udl/workspace';
import { formatVersion } from '../../uniffi/versions';
import { isVerdict, type EngineFailure, type EngineJob } from '../job';
import type { Engine } from './engine';
import { stageCrate } from './stage';

interface Verdict {
  readonly trees: readonly SyntaxTree[];
  readonly version: number;
  readonly refusal?: string;
}

export interface RunOptions {
  readonly signal?: AbortSignal;
  /** For a server, which would otherwise keep the engine in memory after one short run. */
  readonly stopWorker?: boolean;
}

/** Asks UniFFI itself whether it accepts an interface in which our checks found nothing that it refuses. */
export class SafetyNet {
  private readonly verdicts = new WeakMap<Model, Verdict>();

  constructor(private readonly engine: Engine) {}

  private current({ model, project }: Unit): Verdict | undefined {
    const verdict = this.verdicts.get(model);
    const { files } = model;
    const holds =
      verdict?.version === project.version &&
      verdict.trees.length === files.length &&
      files.every((file, index) => file.tree === verdict.trees[index]);
    return holds ? verdict : undefined;
  }

  /** UniFFI's message, if it has refused exactly this text. */
  refusal(unit: Unit): string | undefined {
    return this.current(unit)?.refusal;
  }

  /** Resolves to the failure, if the engine ended without a verdict. */
  async ask(
    unit: Unit,
    { signal, stopWorker }: RunOptions = {},
  ): Promise<EngineFailure | undefined> {
    if (this.current(unit)) return undefined;
    const { version } = unit.project;
    const trees = unit.model.files.map(file => file.tree);
    const job: EngineJob = { version, target: 'scaffolding', crates: [stageCrate(unit)] };
    const result = await (stopWorker
      ? this.engine.runInPassing(job, signal)
      : this.engine.run(job, signal));
    if (!result.ok && !isVerdict(result)) return result;
    const refusal = result.ok
      ? undefined
      : `UniFFI ${formatVersion(version)} refuses this file: ${result.message}`;
    this.verdicts.set(unit.model, { trees, version, refusal });
    return undefined;
  }
}
