import { afterAll, expect, test } from 'vitest';
import { Fuzzer } from '../support/fuzz/run';
import { CRATE_KINDS } from '../support/fuzz/rust-inputs';
import { startWatchdog } from '../support/fuzz/watchdog';

const MINUTES = Number(process.env.UDL_FUZZ_MINUTES ?? 20);
const SEED = Number(process.env.UDL_SEED ?? 2);
/** Such as `rust:123`, from a failure. It runs that round alone. */
const ROUND = process.env.UDL_FUZZ_ROUND;

const HANG_MS = 120_000;

/**
 * `leastPerRound` is about half of what a round gives on average, so that a generator that has
 * stopped reaching something fails the run, on a machine of any speed.
 */
const HALVES = [
  { half: 'udl', share: 0.4, leastPerRound: { 'valid UDL files': 2, 'invalid UDL files': 7 } },
  {
    half: 'rust',
    share: 0.6,
    leastPerRound: {
      ...Object.fromEntries(CRATE_KINDS.map(kind => [kind, kind === 'workspaces' ? 0.02 : 0.1])),
      'crates compared without their macros': 0.2,
      'crates with comments': 1,
      'mutated crates': 3,
      'readings with a syntax error': 0.6,
      exports: 6,
      'exports from macros': 2,
      'macro calls refused': 0.5,
      'findings in crates': 7,
      'fixes in crates': 10,
      'fixed crates read again': 0.4,
      'libraries given to UniFFI': 0.06,
    },
  },
];

const watchdog = startWatchdog(HANG_MS);
afterAll(watchdog.stop);

async function runRoundAlone() {
  const [half, seed] = ROUND.split(':');
  const fuzzer = new Fuzzer(watchdog.watch);
  await fuzzer.runRound(half, Number(seed));
  expect(fuzzer.failures).toEqual([]);
}

async function runHalf({ half, share, leastPerRound }) {
  const fuzzer = new Fuzzer(watchdog.watch);
  const end = Date.now() + MINUTES * share * 60_000;
  await fuzzer.run(half, SEED, () => Date.now() > end);
  const { counts, failures } = fuzzer;
  const lines = Object.entries(counts).map(([name, count]) => `  ${count} ${name}`);
  console.log([`${half}, seed ${SEED}: ${failures.length} failures`, ...lines].join('\n'));
  expect(failures).toEqual([]);
  for (const [name, least] of Object.entries(leastPerRound))
    expect.soft(counts[name] / counts.rounds, name).toBeGreaterThanOrEqual(least);
}

if (ROUND) test(`the round ${ROUND} breaks no property`, runRoundAlone);
else test.each(HALVES)(`$half breaks no property, in its share of ${MINUTES} minutes`, runHalf);
