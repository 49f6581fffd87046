import { describe, expect, test } from 'vitest';
import { renameInUdl } from '../../../src/analysis/editing/rename';
import { edited } from '../../support/checks';
import { manifest, MONEY, openAt, twoCrates } from './support';

/** The files that change, or the reason for refusing. */
async function renamed(fixture, name, version = undefined) {
  const { analysis, path, offset, files } = await openAt(fixture, { version });
  const result = await renameInUdl(analysis, path, offset, name);
  return (
    result.refusal ??
    Object.fromEntries(
      [...edited(files, result.edits)].filter(([each, text]) => text !== files.get(each)),
    )
  );
}

describe('within an interface', () => {
  test.each([
    [
      'namespace a { [Throws=E] E? f(); [Throws="E"] void g(u8 E); }; // E\r\n[Error] enum $0E { "E" };',
      'Gone',
      'namespace a { [Throws=Gone] Gone? f(); [Throws="Gone"] void g(u8 E); }; // E\r\n[Error] enum Gone { "E" };',
    ],
    [
      'enum A { "B" }; dictionary C { A a = "$0B"; string s = "B"; };',
      'D',
      'enum A { "D" }; dictionary C { A a = "D"; string s = "B"; };',
    ],
    ['enum A { "$0B" };', ' "C" ', 'enum A { "C" };'],
    [
      '[Enum] interface A { $0B(); }; dictionary C { A a = "B"; };',
      'Error',
      '[Enum] interface A { Error(); }; dictionary C { A a = "Error"; };',
    ],
    [
      'interface A { void f(u8 $0a); void g(u8 a); };',
      'type',
      'interface A { void f(u8 type); void g(u8 a); };',
    ],
    [
      'interface A { [Name=$0of] constructor(); };',
      'from',
      'interface A { [Name=from] constructor(); };',
    ],
    ['dictionary A { u8 $0item_id; };', 'itemId', 'dictionary A { u8 itemId; };'],
    ['namespace $0a {};', 'shop', 'namespace shop {};'],
    ['dictionary _$0A {}; dictionary B { A a; };', 'C', 'dictionary _C {}; dictionary B { C a; };'],
    [
      'dictionary A {}; dictionary $0A { u8 a; }; dictionary B { A a; };',
      'C',
      'dictionary A {}; dictionary C { u8 a; }; dictionary B { A a; };',
    ],
    [
      'interface B { void f(sequence<$0A\ndictionary A { A? next',
      'C',
      'interface B { void f(sequence<C\ndictionary C { C? next',
    ],
    [
      'namespace a { Basket $0f(); }; interface Basket {};',
      'basket',
      'namespace a { Basket basket(); }; interface Basket {};',
    ],
  ])('%j to %s', async (fixture, name, after) =>
    expect(await renamed(fixture, name)).toEqual({ '/main.udl': after }),
  );

  test('across fragments and into uniffi.toml', async () => {
    const config =
      '[bindings.kotlin.custom_types.Url] # Url\n[bindings.python.rename]\n"Page.link" = "Url"\nUrl = "Link"\n';
    const fixture = `//- /Cargo.toml\n${manifest('a')}\n//- /a.udl\nnamespace a {};\ndictionary Page { $0Url link; };\n//- /b.udl\n[Custom] typedef string Url;\n//- /uniffi.toml\n${config}`;
    expect(await renamed(fixture, 'Uri')).toEqual({
      '/a.udl': 'namespace a {};\ndictionary Page { Uri link; };\n',
      '/b.udl': '[Custom] typedef string Uri;\n',
      '/uniffi.toml':
        '[bindings.kotlin.custom_types.Uri] # Url\n[bindings.python.rename]\n"Page.link" = "Url"\nUri = "Link"\n',
    });
    expect(
      (await renamed(fixture.replace('$0Url link', 'Url $0link'), 'target'))['/uniffi.toml'],
    ).toBe(config.replace('Page.link', 'Page.target'));
  });
});

describe('across crates', () => {
  const shop =
    'namespace shop {};\n[External="money_types"] typedef enum Currency;\ndictionary Order { Currency paid = "Yen"; };';

  test('a type, from its declaration or from a use in the other crate', async () => {
    const after = {
      '/shop/src/shop.udl': `${shop.replaceAll('Currency', 'Unit')}\n`,
      '/money/src/money.udl': `${MONEY.replaceAll('Currency', 'Unit')}\n`,
    };
    expect(
      await renamed(
        twoCrates(shop, { money: MONEY.replace('enum Currency', 'enum $0Currency') }),
        'Unit',
      ),
    ).toEqual(after);
    expect(await renamed(twoCrates(shop.replace('{ Currency', '{ $0Currency')), 'Unit')).toEqual(
      after,
    );
  });

  test("a variant, into the other crate's defaults", async () => {
    expect(
      (await renamed(twoCrates(shop, { money: MONEY.replace('Yen', '$0Yen') }), 'Won'))[
        '/shop/src/shop.udl'
      ],
    ).toContain('paid = "Won"');
  });

  test("a custom type, into the other crate's uniffi.toml", async () => {
    const more = '//- /shop/uniffi.toml\n[bindings.swift.custom_types.Iban]';
    const files = await renamed(
      twoCrates('namespace shop {};\n[Custom="money_types"] typedef string Iban;', {
        money: MONEY.replace('Iban', '$0Iban'),
        more,
      }),
      'Account',
    );
    expect(files['/shop/uniffi.toml']).toBe('[bindings.swift.custom_types.Account]');
  });

  test('not a type of the same name that is no import', async () => {
    const files = await renamed(
      twoCrates('namespace shop {};\n[External="serde"] typedef record Price;', {
        money: MONEY.replace('Price', '$0Price'),
      }),
      'Cost',
    );
    expect(Object.keys(files)).toEqual(['/money/src/money.udl']);
  });

  test('a clash in the other crate refuses', async () => {
    expect(
      await renamed(
        twoCrates(shop, { money: MONEY.replace('enum Currency', 'enum $0Currency') }),
        'Order',
      ),
    ).toBe('In the crate `shop`: That name is taken by the dictionary `Order`.');
  });

  test("a published crate's type refuses", async () => {
    const lock =
      '[[package]]\nname = "shop"\nversion = "1.0.0"\ndependencies = [\n "money",\n]\n\n[[package]]\nname = "money"\nversion = "1.2.0"\n';
    const copy = '/cargo/registry/src/index/money-1.2.0';
    const fixture = `//- /shop/Cargo.toml\n${manifest('shop', 'money = "1"')}\n//- /shop/Cargo.lock\n${lock}//- ${copy}/Cargo.toml\n${manifest('money')}\n//- ${copy}/money.udl\n${MONEY}\n`;
    expect(
      await renamed(
        `${fixture}//- /shop/shop.udl\nnamespace shop {};\n[External="money"] typedef record $0Price;`,
        'Cost',
      ),
    ).toContain(
      "money.udl cannot be changed. This file is in cargo's own copy of a published crate.",
    );
  });
});

test.each([
  ['dictionary $0A {}; enum B { "C" };', 'B', 'taken by the enum `B`'],
  ['dictionary $0A {}; namespace n { void f(); };', 'f', 'taken by the function `f`'],
  ['dictionary $0A {}; dictionary UrlPart {};', 'URLPart', 'would spell `URLPart` like'],
  ['dictionary A { u8 $0a; u8 item_id; };', 'itemId', 'would spell'],
  ['interface A { void $0f(); [Name=of] constructor(); };', 'of', 'taken by the constructor'],
  ['interface A { void $0f(); };', 'new', 'cannot be called `new`'],
  ['interface A { void f(u8 $0a, u8 b); };', 'b', 'taken by the argument'],
  ['enum A { "$0B", "C" };', 'C', 'taken by the variant'],
  ['dictionary $0A {};', 'string', 'built-in'],
  ['dictionary $0A {};', 'Error', 'reserved word'],
  ['[Enum] interface A { $0B(); };', 'boolean', 'UniFFI'],
  ['dictionary A { u8 $0a; };', 'self', 'Nothing in Rust'],
  ...['', '1st', 'a b', 'größe', '_a', 'a-b', 'a"; b'].map(name => [
    'dictionary A { u8 $0a; };',
    name,
    'starts with a letter',
  ]),
  ['dictionary A { $0u8 a; };', 'B', 'built-in type cannot'],
  ['dictionary A { $0Gone a; };', 'B', 'No declaration'],
  ['$0dictionary A {};', 'B', 'no name here'],
  ['interface A { $0constructor(); };', 'of', '[Name=…]'],
])('%j refuses %j', async (fixture, name, reason) =>
  expect(await renamed(fixture, name)).toEqual(expect.stringContaining(reason)),
);

test('a name that only one version refuses', async () => {
  const fixture = 'namespace a { duration $0f(); };';
  expect(await renamed(fixture, 'duration', '0.28')).toEqual(
    expect.stringContaining('UniFFI would refuse'),
  );
  expect(await renamed(fixture, 'duration', '0.29')).toEqual({
    '/main.udl': 'namespace a { duration duration(); };',
  });
});
