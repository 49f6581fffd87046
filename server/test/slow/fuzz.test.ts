import { expect, test } from 'vitest';
import { fuzz } from '../support/fuzz';

const MINUTES = Number(process.env.UDL_FUZZ_MINUTES ?? 20);

test(`${MINUTES} minutes of fuzzing break no property`, async () => {
  const end = Date.now() + MINUTES * 60_000;
  const { failures, inputs } = await fuzz(
    Number(process.env.UDL_SEED ?? 2),
    () => Date.now() > end,
  );
  console.log(`${inputs} inputs, ${failures.length} failures`);
  expect(failures).toEqual([]);
});
