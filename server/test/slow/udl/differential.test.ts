import { expect, test } from 'vitest';
import { compareWithEngine } from '../../support/differential';

const COUNT = Number(process.env.UDL_COUNT ?? 50_000);

test(`we refuse exactly what UniFFI refuses, in ${COUNT} odd files`, async () => {
  const { disagreements, accepted } = await compareWithEngine(
    Number(process.env.UDL_SEED ?? 2),
    COUNT,
  );
  console.log(
    `${COUNT} files, ${accepted} accepted by UniFFI, ${disagreements.length} disagreements`,
  );
  expect(disagreements).toEqual([]);
});
