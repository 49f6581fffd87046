/** Starts dist/engine-worker.js, as a thread or as a process. */
import { fork } from 'node:child_process';
import { Worker } from 'node:worker_threads';
import type { StartWorker } from '../../generators/builtin/engine';
import type { EngineResult } from '../../generators/job';

export function threadStarter(script: string): StartWorker {
  return events => {
    const worker = new Worker(script, {
      resourceLimits: { stackSizeMb: 16, maxYoungGenerationSizeMb: 6 },
    });
    worker.on('message', (result: EngineResult) => events.result(result));
    worker.on('error', error => events.died(error.message));
    worker.on('exit', code => events.died(`its thread ended with status ${code}`));
    // While a job runs, the engine's timer keeps the process alive; an idle worker should not.
    worker.unref();
    return { post: job => worker.postMessage(job), terminate: () => void worker.terminate() };
  };
}

/** The allocator keeps up to 30 MB of what a thread has used, and nothing of another process. */
export function processStarter(script: string): StartWorker {
  return events => {
    const child = fork(script, { execArgv: [], serialization: 'advanced', stdio: 'ignore' });
    child.on('message', (result: EngineResult) => events.result(result));
    child.on('error', error => events.died(error.message));
    child.on('exit', (code, signal) => events.died(`its process ended with ${signal ?? code}`));
    return { post: job => void child.send(job), terminate: () => void child.kill() };
  };
}
