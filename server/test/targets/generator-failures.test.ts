import { expect, test } from 'vitest';
import { generatorFailures } from '../../src/targets/generator-failures';
import { apiOf, spanOf } from '../../src/udl/lowering';
import { textOf } from '../../src/udl/syntax/spans';
import { generate } from '../support/engine';
import { openFixture } from '../support/fixture';

const SKU = '[Custom] typedef string Sku;';

async function failuresIn(udl, language, version) {
  const { unit } = await openFixture(udl, { version });
  return generatorFailures(apiOf(unit), language);
}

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
  const failures = await failuresIn(udl, language, version);
  expect(failures.map(failure => textOf(spanOf(failure.anchor)))).toEqual([marked]);
  expect(failures[0].message).toContain(words);
  expect((await generate(udl, language, version)).ok).toBe(false);
});

test("Ruby's generator does not look inside a result", async () => {
  const udl = `namespace shop { sequence<Sku> all(); }; ${SKU}`;
  expect(await failuresIn(udl, 'ruby', '0.31')).toEqual([]);
  expect((await generate(udl, 'ruby', '0.31')).ok).toBe(true);
});
