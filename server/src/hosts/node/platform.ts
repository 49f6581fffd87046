import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import type { Platform } from '../../analysis/platform';
import type { StartWorker } from '../../generators/builtin/engine';
import { nodeHost } from './host';

function workerStarter(dist: string): StartWorker {
  return events => {
    const worker = new Worker(join(dist, 'engine-worker.js'), {
      resourceLimits: { stackSizeMb: 16 },
    });
    worker.on('message', result => events.result(result as Parameters<typeof events.result>[0]));
    worker.on('error', error => events.died(error.message));
    worker.on('exit', code => events.died(`its thread ended with status ${code}`));
    // While a job runs, the engine's timer keeps the process alive; an idle worker should not.
    worker.unref();
    return { post: job => worker.postMessage(job), terminate: () => void worker.terminate() };
  };
}

/** `dist` is the folder that holds the built worker, the engine and the other assets. */
export function nodePlatform(dist: string): Platform {
  return {
    host: nodeHost,
    startEngineWorker: workerStarter(dist),
    programs: async () => (await import('./installed/programs')).nodePrograms(),
    runCargo: async run => (await import('./cargo')).runCargo(run),
    readAsset: name => readFile(join(dist, name)),
    writeScratchFile: async (name, text) =>
      (await import('./scratch-files')).writeScratchFile(name, text),
    rulePages: pathToFileURL(join(dist, 'rules')).href,
  };
}
