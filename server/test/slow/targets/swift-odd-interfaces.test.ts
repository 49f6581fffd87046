import { expect, test } from 'vitest';
import { formatVersion } from '../../../src/uniffi/versions';
import { judgeOddInterfaces } from './odd-interfaces/compare';

const COUNT = Number(process.env.UDL_COUNT ?? 1000);
const SEED = Number(process.env.UDL_SEED ?? 2);

const describe = ({ job, text, errors, reports }) =>
  `On ${formatVersion(job.version)}: ${errors[0] ?? reports[0]}\n${text}`;

test(`in ${COUNT} odd interfaces, we report 98% of what swiftc refuses, and nothing else`, async () => {
  const refused = [];
  const accepted = [];
  for await (const judged of judgeOddInterfaces(SEED, COUNT))
    (judged.errors.length > 0 ? refused : accepted).push(judged);
  const missed = refused.filter(({ reports }) => reports.length === 0);
  const falselyReported = accepted.filter(({ reports }) => reports.length > 0);

  for (const judged of missed) console.log(`Missed. ${describe(judged)}`);
  console.log(
    `Seed ${SEED}: swiftc refuses ${refused.length} of ${COUNT}. We miss ${missed.length}, ` +
      `and report ${falselyReported.length} that it accepts.`,
  );
  expect(falselyReported.map(describe)).toEqual([]);
  expect(missed.length / refused.length).toBeLessThanOrEqual(0.02);
  // Neither verdict may be so rare that its figure means little.
  expect(Math.min(refused.length, accepted.length)).toBeGreaterThan(COUNT / 5);
});
