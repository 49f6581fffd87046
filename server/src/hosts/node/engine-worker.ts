/** The entry point of the engine's thread, and of a process that holds only that thread. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { parentPort, type MessagePort } from 'node:worker_threads';
import { modulePathOf, notBuilt } from '../../generators/builtin/modules';
import { runModule, type ModuleRun } from '../../generators/builtin/run-module';
import type { EngineJob } from '../../generators/job';
import { threadStarter } from './engine-starters';
import { compileEngine, optimizeOnlyHottestWasm } from './short-lived';

/** V8 does not count a finished instance's memory as a reason to collect it, so we do. */
const COLLECT_AFTER_BYTES = 24 * 1024 * 1024;

const MAX_ATTEMPTS = 100;

/**
 * Flags hold for the whole process, so another worker may turn this one off at the wrong moment.
 */
function exposeCollector(): (() => void) | undefined {
  for (let attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
    setFlagsFromString('--expose-gc');
    const collect: (() => void) | undefined = runInNewContext('globalThis.gc');
    // A changed flag keeps the process's compiled code from being cached.
    setFlagsFromString('--no-expose-gc');
    if (collect) return collect;
  }
  return undefined;
}

const modulesByPath = new Map<string, WebAssembly.Module>();

function run(job: EngineJob): ModuleRun {
  const path = join(__dirname, modulePathOf(job.version));
  let module = modulesByPath.get(path);
  if (!module) {
    if (!existsSync(path)) return { result: notBuilt(job.version), bytes: 0 };
    module = compileEngine(readFileSync(path));
    modulesByPath.set(path, module);
  }
  return runModule(module, job);
}

function serve(port: MessagePort): void {
  const collectGarbage = exposeCollector();
  let uncollectedBytes = 0;
  port.on('message', (job: EngineJob) => {
    const { result, bytes } = run(job);
    port.postMessage(result);
    uncollectedBytes += bytes;
    if (uncollectedBytes < COLLECT_AFTER_BYTES) return;
    uncollectedBytes = 0;
    collectGarbage?.();
  });
}

/** The generator needs a larger stack than a main thread has, and may never return. */
function relayToThread(): void {
  optimizeOnlyHottestWasm();
  const thread = threadStarter(__filename)({
    result: result => process.send?.(result),
    died: () => process.exit(1),
  });
  process.on('message', (job: EngineJob) => thread.post(job));
  process.on('disconnect', () => process.exit(0));
}

if (parentPort) serve(parentPort);
else relayToThread();
