import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const cleanUps = new Set();
process.on('exit', () => [...cleanUps].reverse().forEach(cleanUp => cleanUp()));
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(1));

/** Runs `work`, then `cleanUp`, even if this process is interrupted. */
export async function finishingWith(cleanUp, work) {
  cleanUps.add(cleanUp);
  try {
    return await work();
  } finally {
    cleanUps.delete(cleanUp);
    cleanUp();
  }
}

export function withScratchFolder(use) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'udl-e2e-')));
  return finishingWith(
    () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }),
    () => use(folder),
  );
}
