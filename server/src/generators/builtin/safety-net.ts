/** Lets UniFFI itself judge an API in which our checks found nothing that it refuses. */
import { formatVersion, type Version } from '../../uniffi/versions';
import { isVerdict, type EngineFailure, type EngineJob, type StagedCrate } from '../job';
import type { Engine } from './engine';

/** What a front end hands in. One is made on every keystroke, so nothing is staged until needed. */
export interface Submission {
  /** The same object across edits. A verdict is kept for as long as this lives. */
  readonly owner: object;
  /** One object for each source file, which is replaced when its text changes. */
  readonly contents: readonly object[];
  readonly version: Version;
  stage(): StagedCrate;
}

interface Verdict extends Pick<Submission, 'contents' | 'version'> {
  readonly refusal?: string;
}

export interface RunOptions {
  readonly signal?: AbortSignal;
  /** For a server, which would otherwise keep the engine in memory after one short run. */
  readonly stopWorker?: boolean;
}

const isAbout = (verdict: Verdict, { version, contents }: Submission): boolean =>
  verdict.version === version &&
  verdict.contents.length === contents.length &&
  verdict.contents.every((content, index) => content === contents[index]);

export class SafetyNet {
  private readonly verdicts = new WeakMap<object, Verdict>();

  constructor(private readonly engine: Engine) {}

  /** UniFFI's message, if it has refused exactly this text. */
  refusal(submission: Submission): string | undefined {
    return this.verdictOn(submission)?.refusal;
  }

  /** Resolves to the failure, if the engine ended without a verdict. */
  async run(submission: Submission, options: RunOptions = {}): Promise<EngineFailure | undefined> {
    if (this.verdictOn(submission)) return undefined;
    const { owner, contents, version } = submission;
    const job: EngineJob = { version, target: 'scaffolding', crates: [submission.stage()] };
    const result = options.stopWorker
      ? await this.engine.runThenStopWorker(job, options.signal)
      : await this.engine.run(job, options.signal);
    if (!result.ok && !isVerdict(result)) return result;
    const refusal = result.ok
      ? undefined
      : `UniFFI ${formatVersion(version)} refuses this file: ${result.message}`;
    this.verdicts.set(owner, { contents, version, refusal });
    return undefined;
  }

  private verdictOn(submission: Submission): Verdict | undefined {
    const verdict = this.verdicts.get(submission.owner);
    return verdict && isAbout(verdict, submission) ? verdict : undefined;
  }
}
