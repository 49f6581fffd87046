import { describe, expect, test } from 'vitest';
import { declarationOf, typeDefinitionsOf } from '../../../src/udl/editing/navigation/definition';
import { foldsOf } from '../../../src/udl/editing/navigation/folding';
import { outline } from '../../../src/udl/editing/navigation/outline';
import {
  occurrencesInFile,
  occurrencesOf,
  referenceCounts,
} from '../../../src/udl/editing/navigation/references';
import { selectionsAt } from '../../../src/udl/editing/navigation/selection';
import { findSymbols } from '../../../src/udl/editing/navigation/workspace-symbols';
import { headOf } from '../../../src/udl/syntax/queries';
import { manifest, MONEY, openAt, SAMPLE, show, twoCrates } from './support';

const PRICE = '[External="money_types"] typedef record Price;';
const place = (files, { unit, item }) => show(files, unit.model.locate(headOf(item)));

describe('definition', () => {
  test.each([
    ['namespace a { sequence<It$0em>? f(); };\ndictionary Item {};', 'main.udl:2 Item'],
    ['namespace a { Item$0? f(); };\ndictionary Item {};', 'main.udl:2 Item'],
    ['namespace a { [Throws="$0Gone"] void f(); };\n[Error] enum Gone { "A" };', 'main.udl:2 Gone'],
    ['dictionary A { B? b = "T$0wo"; };\nenum B { "One",\n"Two" };', 'main.udl:3 "Two"'],
    ['interface A { void f(It$0em\ndictionary Item {', 'main.udl:2 Item'],
    [
      `//- /Cargo.toml\n${manifest('a')}\n//- /a.udl\nnamespace a { $0B f(); };\n//- /b.udl\ndictionary B {};`,
      'b.udl:1 B',
    ],
    [twoCrates(`namespace shop { $0Price f(); };\n${PRICE}`), 'money.udl:3 Price'],
    [
      twoCrates('namespace shop {};\n[ExternalInterface="money_types"] typedef extern Wal$0let;', {
        version: '0.28',
      }),
      'money.udl:6 Wallet',
    ],
    [
      twoCrates('namespace shop {};\n[External="mon$0ey_types"] typedef record Price;'),
      'money.udl:1 money',
    ],
    [
      twoCrates(
        'namespace shop {};\n[External="money_types"] typedef enum Currency;\ndictionary A { Currency c = "$0Yen"; };',
      ),
      'money.udl:4 "Yen"',
    ],
    [
      twoCrates('namespace shop { $0Price f(); };\n[External="serde"] typedef record Price;'),
      'shop.udl:2 Price',
    ],
    ['dictionary A { string b = "$0A"; };', undefined],
    ['dictionary A { str$0ing b; };\ndictionary string {};', undefined],
  ])('%j', async (fixture, expected) => {
    const { unit, mention, neighbours, files } = await openAt(fixture);
    const found = mention && declarationOf(unit, mention, neighbours);
    expect(found && place(files, found)).toBe(expected);
  });

  test('of two crates with one name, the dependency is meant', async () => {
    const more = `//- /a-copy/Cargo.toml\n${manifest('money-types')}\n//- /a-copy/copy.udl\n${MONEY}`;
    const { unit, mention, neighbours, files } = await openAt(
      twoCrates(`namespace shop { $0Price f(); };\n${PRICE}`, { more }),
    );
    expect(place(files, declarationOf(unit, mention, neighbours.toReversed()))).toBe(
      'money.udl:3 Price',
    );
  });

  test.each([
    [
      'dictionary A { record<Key, sequence<A?>> $0map; };\nenum Key { "K" };',
      ['main.udl:2 Key', 'main.udl:1 A'],
    ],
    ['enum Key {\n"$0K" };', ['main.udl:1 Key']],
    ['namespace a { void $0f(u8 a); };', []],
    [twoCrates(`namespace shop { void f(Price $0price); };\n${PRICE}`), ['money.udl:3 Price']],
  ])('type definition in %j', async (fixture, expected) => {
    const { unit, mention, neighbours, files } = await openAt(fixture);
    expect(typeDefinitionsOf(unit, mention, neighbours).map(each => place(files, each))).toEqual(
      expected,
    );
  });
});

describe('references', () => {
  async function references(fixture) {
    const { unit, mention, neighbours, files } = await openAt(fixture);
    return occurrencesOf(declarationOf(unit, mention, neighbours), [unit, ...neighbours]).map(
      each => show(files, each),
    );
  }

  test('uses as a type and after `Throws=`, but no member, string or comment of that name', async () => {
    const fixture =
      '[Error] enum $0Gone { "Gone" };\nnamespace a {\n[Throws=Gone] void f(string Gone); // Gone\n[Throws="Gone"] record<u8, Gone?> g();\n};';
    expect(await references(fixture)).toEqual([
      'main.udl:1 Gone',
      'main.udl:3 Gone',
      'main.udl:4 Gone',
      'main.udl:4 Gone',
    ]);
  });

  test("a variant's defaults, but not those of another enum or a string", async () => {
    const fixture =
      'enum A { "$0One" };\nenum B { "One" };\ndictionary C { B b = "One"; string s = "One";\nA a = "One"; };\nnamespace n { void f(optional A? a = "One"); };';
    expect(await references(fixture)).toEqual([
      'main.udl:1 One',
      'main.udl:4 One',
      'main.udl:5 One',
    ]);
  });

  test('other crates and uniffi.toml, from either end', async () => {
    const more = '//- /money/uniffi.toml\n[bindings.kotlin.rename]\n"Price.cents" = "minor"';
    const expected = [
      'money.udl:3 Price',
      'uniffi.toml:2 Price',
      'shop.udl:2 Price',
      'shop.udl:1 Price',
    ];
    expect(
      await references(twoCrates(`namespace shop { $0Price f(); };\n${PRICE}`, { more })),
    ).toEqual(expected);
    expect(
      await references(
        twoCrates(`namespace shop { Price f(); };\n${PRICE}`, {
          more,
          money: MONEY.replace('Price', '$0Price'),
        }),
      ),
    ).toEqual(expected);
  });

  test('highlights cover unknown and built-in types too', async () => {
    for (const name of ['Gone', 'u8']) {
      const { unit, mention, files } = await openAt(
        `dictionary A { $0${name} a;\nsequence<${name}> ${name}; };`,
      );
      expect(occurrencesInFile(unit, mention).map(each => show(files, each))).toEqual([
        `main.udl:1 ${name}`,
        `main.udl:2 ${name}`,
      ]);
    }
  });

  test("each lens's count is the number of references that it lists", async () => {
    const { unit, neighbours } = await openAt(
      twoCrates(SAMPLE, { more: '//- /shop/uniffi.toml\n[bindings.kotlin.custom_types.Url]' }),
    );
    const counts = referenceCounts(unit, neighbours);
    expect(counts.map(({ definition, count }) => `${definition.name.text} ${count}`)).toEqual([
      'Item 1',
      'Size 1',
      'ShopError 1',
      'Basket 1',
      'Watcher 1',
      'Url 2',
      'Price 2',
    ]);
    for (const { definition, count } of counts) {
      const declared = declarationOf(
        unit,
        { kind: 'declaration', item: definition, span: definition.name },
        neighbours,
      );
      expect(occurrencesOf(declared, [unit, ...neighbours])).toHaveLength(count + 1);
    }
  });
});

describe('structure', () => {
  test('the outline nests members, and keeps those of a nameless definition', async () => {
    const { unit } = await openAt(
      '[Trait] interface A { [Async] u8 f(string  s); };\ninterface B { constructor(); [Name=of] constructor(u8 a); };\ndictionary { u8? x; };\nenum C { "" };',
    );
    const lines = symbols =>
      symbols.map(({ name, role, detail, children }) => [
        `${role} ${name}: ${detail}`,
        ...lines(children),
      ]);
    expect(lines(outline(unit.tree))).toEqual([
      ['trait A: [Trait] interface', ['method f: async (string s) → u8']],
      ['object B: interface', ['constructor constructor: ()'], ['constructor of: (u8 a)']],
      ['field x: u8?'],
      ['enum C: enum'],
    ]);
  });

  test('symbols of files that are not open, the best match first', async () => {
    const { workspace } = await openAt(
      '//- /a/a.udl\ndictionary LineItem { u8 item; };\n//- /b/b.udl\ninterface Item { void is_empty(); void other(); };',
    );
    const found = async query =>
      (await findSymbols(workspace, query)).map(({ path, name }) => `${path} ${name}`);
    expect(await found('item')).toEqual(['/b/b.udl Item', '/a/a.udl item', '/a/a.udl LineItem']);
    expect(await found('isemp')).toEqual(['/b/b.udl is_empty']);
    expect(await found('Item.oth')).toEqual(['/b/b.udl other']);
  });

  test.each(['\n', '\r\n'])('folds, with %j', async ending => {
    const text =
      '// region Types\n/// a\n/// b\ninterface A {\n  void f(\n    u8 a\n  ); // c\n  // d\n};\n// endregion\n/* e\n f */\nenum B { "C" };\ndictionary D {\n  u8 open;';
    const { unit } = await openAt(text.replaceAll('\n', ending));
    expect(
      foldsOf(unit.tree).map(
        ({ startLine, endLine, kind }) => `${startLine}-${endLine} ${kind ?? ''}`,
      ),
    ).toEqual(['0-9 region', '1-2 comment', '3-7 ', '4-5 ', '10-11 comment', '13-14 ']);
  });

  test('a selection grows by one construct at a time', async () => {
    const { unit, offset } = await openAt(
      'interface A {\n/// Doc\nvoid f(sequence<It$0em?> a, u8 b); };\n',
    );
    const member = 'void f(sequence<Item?> a, u8 b);';
    expect(
      selectionsAt(unit.tree, offset).map(({ start, end }) => unit.tree.text.slice(start, end)),
    ).toEqual([
      'Item',
      'Item?',
      'sequence<Item?>',
      'sequence<Item?> a',
      'sequence<Item?> a, u8 b',
      '(sequence<Item?> a, u8 b)',
      member,
      `/// Doc\n${member}`,
      `{\n/// Doc\n${member} }`,
      `interface A {\n/// Doc\n${member} };`,
      unit.tree.text,
    ]);
  });
});
