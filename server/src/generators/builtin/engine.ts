import { ENGINE_TIME_LIMIT_MS } from '../../base/limits';
import type { EngineFailure, EngineJob, EngineResult } from '../job';

/** A thread that answers each job posted to it with one result. */
export interface EngineWorker {
  post(job: EngineJob): void;
  terminate(): void;
}

export interface WorkerEvents {
  result(result: EngineResult): void;
  /** The thread ended by itself, or could not start. */
  died(cause: string): void;
}

export type StartWorker = (events: WorkerEvents) => EngineWorker;

interface Task {
  readonly job: EngineJob;
  readonly settle: (result: EngineResult) => void;
}

const CANCELLED: EngineFailure = {
  ok: false,
  reason: 'cancelled',
  message: 'The generator was cancelled.',
};
/** A cancelled job that is this near its end is left to finish, since a new worker costs more. */
const CANCEL_GRACE_MS = 1000;

/** Runs jobs one at a time in a worker, which starts on first use and is replaced when it is stopped or dies. */
export class Engine {
  private worker?: EngineWorker;
  private running?: Task;
  private jobs = 0;
  private timer?: ReturnType<typeof setTimeout>;
  private readonly queue: Task[] = [];

  constructor(
    private readonly startWorker: StartWorker,
    private readonly timeLimitMs = ENGINE_TIME_LIMIT_MS,
  ) {}

  /** Never rejects. A cancelled job settles at once. */
  run(job: EngineJob, signal?: AbortSignal): Promise<EngineResult> {
    if (signal?.aborted) return Promise.resolve(CANCELLED);
    return new Promise(resolve => {
      const cancel = (): void => this.cancel(task);
      const task: Task = {
        job,
        settle: result => {
          signal?.removeEventListener('abort', cancel);
          resolve(result);
        },
      };
      signal?.addEventListener('abort', cancel);
      this.jobs++;
      this.queue.push(task);
      this.next();
    });
  }

  /** As `run`, but a worker that was started for this job alone ends with it, and gives back its memory. */
  async runInPassing(job: EngineJob, signal?: AbortSignal): Promise<EngineResult> {
    const wasAsleep = !this.worker;
    const jobsBefore = this.jobs;
    const result = await this.run(job, signal);
    if (wasAsleep && this.jobs === jobsBefore + 1) this.dispose();
    return result;
  }

  /** Stops the worker and cancels every job. The engine can still be used afterwards. */
  dispose(): void {
    for (const task of this.queue.splice(0)) task.settle(CANCELLED);
    this.stop(CANCELLED);
  }

  private cancel(task: Task): void {
    task.settle(CANCELLED);
    if (task === this.running) this.stopAfter(CANCEL_GRACE_MS, CANCELLED);
    else this.queue.splice(this.queue.indexOf(task), 1);
  }

  private next(): void {
    if (this.running || this.queue.length === 0) return;
    const task = (this.running = this.queue.shift()!);
    const message = `The generator did not finish within its limit of ${this.timeLimitMs / 1000} s.`;
    this.stopAfter(this.timeLimitMs, { ok: false, reason: 'time-limit', message });
    try {
      (this.worker ??= this.start()).post(task.job);
    } catch (error) {
      this.died(String(error));
    }
  }

  private start(): EngineWorker {
    const worker: EngineWorker = this.startWorker({
      result: result => this.worker === worker && this.finish(result),
      died: cause => this.worker === worker && this.died(cause),
    });
    return worker;
  }

  private died(cause: string): void {
    this.stop({
      ok: false,
      reason: 'crashed',
      message: `The generator stopped unexpectedly: ${cause}`,
    });
  }

  private stopAfter(delay: number, failure: EngineFailure): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.stop(failure), delay);
  }

  private stop(failure: EngineFailure): void {
    const { worker } = this;
    this.worker = undefined;
    worker?.terminate();
    this.finish(failure);
  }

  private finish(result: EngineResult): void {
    clearTimeout(this.timer);
    this.running?.settle(result);
    this.running = undefined;
    this.next();
  }
}
