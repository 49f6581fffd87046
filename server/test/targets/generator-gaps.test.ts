import { expect, test } from 'vitest';
import { generatorGaps } from '../../src/preview/generator-gaps';
import { textOf } from '../../src/udl/syntax/spans';
import { parseVersion } from '../../src/uniffi/versions';
import { generate } from '../support/engine';
import { openFixture } from '../support/fixture';

const SKU = '[Custom] typedef string Sku;';

test.each([
  [
    'ruby',
    '0.31',
    `namespace shop { void sell(sequence<Sku> all); }; ${SKU}`,
    'sequence<Sku>',
    'custom types from UniFFI 0.32',
  ],
  [
    'ruby',
    '0.31',
    'namespace shop { void hang(Bell bell); }; callback interface Bell {};',
    'Bell',
    'callback interfaces from UniFFI 0.32',
  ],
  [
    'kotlin',
    '0.32',
    'namespace shop {}; interface Till { [Async] constructor(); };',
    'constructor',
    'From UniFFI 0.32',
  ],
  [
    'kotlin',
    '0.31',
    'namespace shop {}; [Enum, Traits=(Debug, Ord)] interface Size { Small(); };',
    'Ord',
    'From UniFFI 0.31',
  ],
  [
    'python',
    '0.31',
    'namespace shop {}; callback interface Bell { void ring(); void ring(u8 a); };',
    'ring',
    'a second method',
  ],
])('a failure of %s on %s is explained: %s', async (language, version, udl, marked, words) => {
  const { unit } = await openFixture(udl);
  const gaps = generatorGaps(unit.model, parseVersion(version), language);
  expect(gaps.map(gap => textOf(gap.span))).toEqual([marked]);
  expect(gaps[0].message).toContain(words);
  expect((await generate(udl, language, version)).ok).toBe(false);
});

test("Ruby's generator does not look inside a result", async () => {
  const udl = `namespace shop { sequence<Sku> all(); }; ${SKU}`;
  expect(generatorGaps((await openFixture(udl)).unit.model, parseVersion('0.31'), 'ruby')).toEqual(
    [],
  );
  expect((await generate(udl, 'ruby', '0.31')).ok).toBe(true);
});
