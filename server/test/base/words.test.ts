import fc from 'fast-check';
import { expect, test } from 'vitest';
import { foldedName, wordsOf } from '../../src/base/casing';
import { joinWithAnd, withThousands } from '../../src/base/wording';

test('an ASCII name is cut and folded as any other would be', () => {
  const name = fc.string({ unit: fc.constantFrom(...'abAB1_'), maxLength: 10 });
  // A sign that is not ASCII takes the other way, and is dropped.
  const property = fc.property(name, text => {
    expect(wordsOf(text)).toEqual(wordsOf(`${text}…`));
    expect(foldedName(text)).toBe(foldedName(`${text}…`));
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test('numbers and lists are written as in British English', () => {
  for (const count of [0, 999, 1000, 20_000, 600_000, 1_000_000])
    expect(withThousands(count)).toBe(count.toLocaleString('en-GB'));
  for (const parts of [[], ['a'], ['a', 'b'], ['a', 'b', 'c']])
    expect(joinWithAnd(parts)).toBe(new Intl.ListFormat('en-GB').format(parts));
});
