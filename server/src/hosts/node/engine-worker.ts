/** The entry point of the engine's thread. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { parentPort } from 'node:worker_threads';
import { runModule } from '../../generators/builtin/run-module';
import type { EngineJob } from '../../generators/job';

/** V8 does not count a finished instance's memory as a reason to collect it, so we do. */
const COLLECT_AFTER_BYTES = 48 * 1024 * 1024;

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc') as () => void;
// Flags hold for the whole process, and a changed one would keep its compiled code from being cached.
setFlagsFromString('--no-expose-gc');
const generator = new WebAssembly.Module(readFileSync(join(__dirname, 'engine.wasm')));
let uncollected = 0;

parentPort!.on('message', (job: EngineJob) => {
  const { result, bytes } = runModule(generator, job);
  parentPort!.postMessage(result);
  uncollected += bytes;
  if (uncollected < COLLECT_AFTER_BYTES) return;
  uncollected = 0;
  collect();
});
