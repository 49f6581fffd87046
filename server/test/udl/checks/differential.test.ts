import { expect, test } from 'vitest';
import { compareWithEngine } from '../../support/differential';

const COUNT = 3000;

test(`we refuse exactly what UniFFI refuses, in ${COUNT} odd files`, async () => {
  const { disagreements, accepted } = await compareWithEngine(1, COUNT);
  expect(disagreements).toEqual([]);
  // Agreement means little unless both verdicts are common.
  expect(accepted / COUNT).toBeGreaterThan(0.15);
  expect(accepted / COUNT).toBeLessThan(0.85);
});
