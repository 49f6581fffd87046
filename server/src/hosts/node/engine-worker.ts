/** The entry point of the engine's thread. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { parentPort, type MessagePort } from 'node:worker_threads';
import { runModule } from '../../generators/builtin/run-module';
import type { EngineJob } from '../../generators/job';

/** V8 does not count a finished instance's memory as a reason to collect it, so we do. */
const COLLECT_AFTER_BYTES = 48 * 1024 * 1024;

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

function serve(port: MessagePort): void {
  const collectGarbage = exposeCollector();
  const generator = new WebAssembly.Module(readFileSync(join(__dirname, 'engine.wasm')));
  let uncollectedBytes = 0;
  port.on('message', (job: EngineJob) => {
    const { result, bytes } = runModule(generator, job);
    port.postMessage(result);
    uncollectedBytes += bytes;
    if (uncollectedBytes < COLLECT_AFTER_BYTES) return;
    uncollectedBytes = 0;
    collectGarbage?.();
  });
}

if (!parentPort) throw new Error('The engine must be started as a worker thread.');
serve(parentPort);
