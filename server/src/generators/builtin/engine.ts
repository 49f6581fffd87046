/** The queue in front of the worker that runs UniFFI's own generator. */
import { ENGINE_TIME_LIMIT_MS } from '../../base/limits';
import { failure, type EngineFailure, type EngineJob, type EngineResult } from '../job';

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

const CANCELLED = failure('cancelled', 'The generator was cancelled.');
/** A cancelled job gets this long to finish, since a new worker costs more. */
const CANCEL_GRACE_MS = 1000;

/** Runs jobs one at a time. The worker starts on first use, and is replaced once it has ended. */
export class Engine {
  private worker?: EngineWorker;
  private running?: Task;
  private timer?: ReturnType<typeof setTimeout>;
  private readonly queue: Task[] = [];
  private readonly enginesForOneRun = new Set<Engine>();

  constructor(
    private readonly startWorker: StartWorker,
    private readonly timeLimitMs = ENGINE_TIME_LIMIT_MS,
    private readonly startForOneRun = startWorker,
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
      this.queue.push(task);
      this.runNext();
    });
  }

  /** As `run`, but leaves no worker behind that was not there before, to keep memory low. */
  async runThenStopWorker(job: EngineJob, signal?: AbortSignal): Promise<EngineResult> {
    if (this.worker) return this.run(job, signal);
    const engine = new Engine(this.startForOneRun, this.timeLimitMs);
    this.enginesForOneRun.add(engine);
    const result = await engine.run(job, signal);
    engine.dispose();
    this.enginesForOneRun.delete(engine);
    return result;
  }

  /** Stops the worker and cancels every job. The engine can still be used afterwards. */
  dispose(): void {
    for (const engine of this.enginesForOneRun) engine.dispose();
    for (const task of this.queue.splice(0)) task.settle(CANCELLED);
    this.stopWorker(CANCELLED);
  }

  private cancel(task: Task): void {
    task.settle(CANCELLED);
    if (task === this.running) this.stopWorkerAfter(CANCEL_GRACE_MS, CANCELLED);
    else this.queue.splice(this.queue.indexOf(task), 1);
  }

  private runNext(): void {
    if (this.running) return;
    const task = this.queue.shift();
    if (!task) return;
    this.running = task;
    const seconds = this.timeLimitMs / 1000;
    const message = `The generator did not finish within its limit of ${seconds} s.`;
    this.stopWorkerAfter(this.timeLimitMs, failure('time-limit', message));
    try {
      this.worker ??= this.createWorker();
      this.worker.post(task.job);
    } catch (error) {
      this.workerDied(String(error));
    }
  }

  /** A worker's events count only until it is replaced. */
  private createWorker(): EngineWorker {
    const worker: EngineWorker = this.startWorker({
      result: result => {
        if (this.worker === worker) this.finish(result);
      },
      died: cause => {
        if (this.worker === worker) this.workerDied(cause);
      },
    });
    return worker;
  }

  private workerDied(cause: string): void {
    this.stopWorker(failure('crashed', `The generator stopped unexpectedly: ${cause}`));
  }

  private stopWorkerAfter(delayMs: number, result: EngineFailure): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.stopWorker(result), delayMs);
  }

  private stopWorker(result: EngineFailure): void {
    const { worker } = this;
    this.worker = undefined;
    worker?.terminate();
    this.finish(result);
  }

  private finish(result: EngineResult): void {
    clearTimeout(this.timer);
    this.running?.settle(result);
    this.running = undefined;
    this.runNext();
  }
}
