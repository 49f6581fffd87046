import { expect, test } from 'vitest';
import { generate } from '../support/engine';
import { tokenize } from '../support/textmate';
import { SHOP } from './support';

/** The scopes that each of these texts has anywhere in a generated file, and the scopes that are open at its end. */
async function colours(target, extension, language, texts) {
  const { text } = (await generate(SHOP, target)).files.find(file => file.path.endsWith(extension));
  const tokens = await tokenize(`${text}\n;`, `source.${language}`);
  const scopesOf = wanted =>
    [
      ...new Set(
        tokens
          .filter(token => token.text.trim() === wanted)
          .map(token => token.scope.replace(`.${language}`, '')),
      ),
    ].join();
  return { scopes: texts.map(scopesOf), open: tokens.at(-1).scopes };
}

test('generated Kotlin is coloured without a Kotlin extension', async () => {
  const expected = {
    suspend: 'storage.modifier',
    fun: 'storage.type',
    '`openShop`': 'entity.name.function',
    '`in`': 'variable.other',
    LineItem: 'entity.name.type',
    '@Throws': 'storage.type.annotation',
    '3u': 'constant.numeric',
    DARK_RED: 'variable.other.enummember',
    'a, (b) // {c': 'string.quoted.double',
    '* Opens the shop.': 'comment.block',
  };
  expect(await colours('kotlin', '.kt', 'udl-kotlin', Object.keys(expected))).toEqual({
    scopes: Object.values(expected),
    open: ['source.udl-kotlin'],
  });
});

test("Swift's module map is coloured", async () => {
  const { scopes } = await colours('swift', '.modulemap', 'udl-modulemap', [
    'module',
    'shopFFI',
    'header',
    '"shopFFI.h"',
  ]);
  expect(scopes).toEqual([
    'storage.type',
    'entity.name.namespace',
    'keyword.other',
    'string.quoted.double',
  ]);
});
