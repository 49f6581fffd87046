/** What a stage of the tests came to, as `{ passed, failed, skipped? }`, and the summary of all. */
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from './paths.mjs';
import { SetupError } from './process.mjs';

export const verdict = passed => ({ passed: Number(passed), failed: Number(!passed) });

/** A stage that cannot run counts as one failure. */
export async function countsOf(runStage) {
  try {
    return await runStage();
  } catch (error) {
    console.error(error instanceof SetupError ? `error: ${error.message}` : error);
    return verdict(false);
  }
}

/** `runNode` gets Node's arguments for starting Vitest, and tells whether it succeeded. */
export async function countVitest(runNode) {
  const folder = mkdtempSync(join(tmpdir(), 'udl-report-'));
  const path = join(folder, 'report.json');
  const succeeded = await runNode([
    join(ROOT, 'node_modules/vitest/vitest.mjs'),
    ...['run', '--reporter=default', '--reporter=json', `--outputFile.json=${path}`],
  ]);
  const report = existsSync(path)
    ? JSON.parse(readFileSync(path, 'utf8'))
    : { numPassedTests: 0, numFailedTests: 0 };
  rmSync(folder, { recursive: true });
  // A file that does not load fails no test.
  return {
    passed: report.numPassedTests,
    failed: Math.max(report.numFailedTests, Number(!succeeded)),
    skipped: report.numPendingTests,
  };
}

export function describeCounts({ passed, failed, skipped, minutes }) {
  const skips = skipped ? `, ${skipped} skipped` : '';
  const time = minutes === undefined ? '' : ` (${minutes.toFixed(1)} min)`;
  return `${passed} passed, ${failed} failed${skips}${time}`;
}

/** Prints a line for each stage in the map, then their sum, and sets the exit status. */
export function printSummary(countsByStage) {
  const width = Math.max(...[...countsByStage.keys()].map(name => name.length)) + 2;
  const total = { passed: 0, failed: 0, skipped: 0 };
  console.log('');
  for (const [name, counts] of countsByStage) {
    for (const key of Object.keys(total)) total[key] += counts[key] ?? 0;
    console.log(`  ${name.padEnd(width)}${describeCounts(counts)}`);
  }
  console.log(`\n${describeCounts(total)}`);
  process.exitCode = total.failed === 0 ? 0 : 1;
}
