import { transformSync } from 'esbuild';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { WITHOUT_OBJECT_SPREAD, withFastSpreadHelpers } from '../lib/object-spread.mjs';

test('spreads mean the same with the fast helpers, and leave their source alone', () => {
  const source = `const base = { a: 1, b: 2 };
    JSON.stringify([{ ...base, b: 3, ...undefined, ...(false && base), c: 4 }, base]);`;
  const { code } = transformSync(source, { supported: WITHOUT_OBJECT_SPREAD });
  expect(runInNewContext(withFastSpreadHelpers(code))).toBe(runInNewContext(source));
});

test('the build fails if esbuild names its helpers otherwise', () => {
  expect(() => withFastSpreadHelpers('var other = 1;')).toThrow('no longer declares');
});
