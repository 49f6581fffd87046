import { expect, test } from 'vitest';
import { fuzz } from './support/fuzz';

test('a short seeded fuzz run breaks no property', async () => {
  expect(await fuzz(1, count => count >= 500)).toEqual({ failures: [], inputs: 1000 });
});
