/** Runs a script as a generator, and cancels it once it has printed its processes and folder. */
import { existsSync, readFileSync } from 'node:fs';
import { nodePrograms } from '../../../src/hosts/node/installed/programs';

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

async function main() {
  const { script } = JSON.parse(readFileSync(0, 'utf8'));
  const controller = new AbortController();
  let started;
  const outcome = await nodePrograms().run({
    launcher: [process.execPath],
    args: () => ['-e', script],
    files: new Map(),
    timeLimitMs: 120_000,
    signal: controller.signal,
    onOutput: text => {
      started ??= JSON.parse(text);
      controller.abort();
    },
  });
  const { pids, folder } = started;
  const left = { running: pids.filter(isRunning), hasFolder: existsSync(folder) };
  console.log(JSON.stringify({ ...outcome, pids, ...left }));
}

void main();
