import { expect, test } from 'vitest';
import { readFailure } from '../../../src/generators/builtin/failure';
import { failure } from '../../../src/generators/job';
import { compareWithEngine, expectAgreement } from '../../support/differential';

const COUNT = 3000;

test(`we refuse exactly what UniFFI refuses, in ${COUNT} odd files`, async () => {
  expectAgreement(await compareWithEngine(1, COUNT));
});

test.each([
  ['a crash', readFailure('', new RangeError())],
  ['a panic without a message', readFailure('panicked at src/lib.rs:1:1:\n')],
  ['a failure without a message', readFailure('')],
  ['the memory limit', readFailure('memory allocation of 8 bytes failed')],
  ['the time limit', failure('time-limit', 'Too slow.')],
])('%s is no refusal', async (_title, result) => {
  const outcome = await compareWithEngine(1, 6, async () => result);
  expect(outcome).toMatchObject({ refused: 0, panicked: 0, unjudged: { length: 6 } });
  expect(() => expectAgreement(outcome)).toThrow('no verdict');
});
