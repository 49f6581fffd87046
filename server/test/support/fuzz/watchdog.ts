/** Ends this process if the fuzzer hangs. It takes a thread, since a loop would block a timer. */
import { Worker } from 'node:worker_threads';

const SOURCE = `
  const { parentPort, workerData: limitMs } = require('node:worker_threads');
  let timer;
  parentPort.on('message', attempt => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      require('node:fs').writeSync(2, 'The fuzzer hangs on ' + JSON.stringify(attempt) + '\\n');
      process.kill(process.pid, 'SIGKILL');
    }, limitMs);
  });`;

/** `watch` gives an attempt `limitMs` until the next call. */
export function startWatchdog(limitMs) {
  const worker = new Worker(SOURCE, { eval: true, workerData: limitMs });
  return { watch: attempt => worker.postMessage(attempt), stop: () => worker.terminate() };
}
