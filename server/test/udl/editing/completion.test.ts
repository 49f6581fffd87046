import { describe, expect, test } from 'vitest';
import { completeAt, manifest, twoCrates } from './support';

const TYPES = `
dictionary Item {};
enum Size { "Small", "Large" };
[Enum] interface Shape { Dot(); Circle(f64 radius); };
[Error] enum Closed { "Early" };
interface Basket {};
callback interface Watcher {};
`;
const labels = async (fixture, version = undefined, trigger = undefined) =>
  (await completeAt(fixture, { version }, trigger)).labels;

async function expectOffers(fixture, present, absent) {
  const offered = await labels(fixture + TYPES);
  expect(offered).toEqual(expect.arrayContaining(present));
  expect(offered.filter(label => absent.includes(label))).toEqual([]);
}

describe('definitions', () => {
  test('an empty file starts with the namespace, named after the crate', async () => {
    const { labels, accept } = await completeAt(
      `//- /Cargo.toml\n${manifest('corner-shop')}\n//- /src/api.udl\n$0`,
    );
    expect(labels.slice(0, 6)).toEqual([
      'namespace',
      'dictionary',
      'enum',
      'interface',
      'callback interface',
      'typedef',
    ]);
    expect(accept('namespace')).toBe('namespace corner_shop {\n\t\n};');
  });

  test('a second namespace is not offered, in the file or in a fragment', async () => {
    expect(await labels('namespace a {};\nna$0')).not.toContain('namespace');
    expect(
      await labels(
        `//- /Cargo.toml\n${manifest('a')}\n//- /a.udl\nnamespace a {};\n//- /b.udl\nenum A { "B" };\n$0`,
      ),
    ).not.toContain('namespace');
    expect(await labels('namespace$0')).toContain('namespace');
  });

  test.each([
    ['dict$0', 'dictionary', 'dictionary Name {\n\t\n};'],
    ['dict$0 Item {};', 'dictionary', 'dictionary Item {};'],
    ['err$0', '[Error] enum', '[Error]\nenum Name {\n\t"Variant",\n};'],
    ['[Enum]\nint$0', 'interface', '[Enum]\ninterface Name {\n\tVariant();\n};'],
    ['callback i$0', 'interface', 'callback interface'],
    ['enum A { "B" }\nty$0', 'typedef', 'enum A { "B" }\ntypedef ;'],
  ])('%j with %s', async (fixture, label, after) =>
    expect((await completeAt(fixture)).accept(label)).toBe(after),
  );

  test('keywords suit the attributes before them', async () => {
    expect(await labels('[Error]\n$0')).toEqual(['enum', 'interface']);
    expect(await labels('[Custom] $0')).toEqual(['typedef']);
    expect(await labels('[Traits=(Eq, Hash)] $0', '0.29')).toEqual(['interface']);
  });

  test('what follows `typedef` goes by its attribute and the version', async () => {
    expect((await labels('[External="a"] typedef $0')).slice(0, 5)).toEqual([
      'record',
      'enum',
      'interface',
      'trait',
      'trait_with_foreign',
    ]);
    expect(await labels('[External="a"] typedef $0', '0.28')).toEqual(['extern']);
    await expectOffers(
      '[Custom] typedef $0 Url;',
      ['string', 'Item'],
      ['extern', 'trait', 'void', 'Watcher', 'Url'],
    );
  });

  test('a new definition is offered the names that are used and not declared', async () => {
    const uses = 'namespace a { [Throws=Gone] Order get(Item i, u8 n); };\ndictionary Item {};\n';
    expect(await labels(`${uses}interface $0`, undefined, ' ')).toEqual(['Gone', 'Order']);
    expect(await labels(`${uses}interface O$0 {};`)).toEqual([]);
  });
});

describe('members and types', () => {
  test.each([
    [
      'namespace a { $0 };',
      ['void', 'string', 'Item', 'function'],
      ['constructor', 'dictionary', 'optional', 'Watcher'],
    ],
    [
      'dictionary A {\n  $0\n};',
      ['u32', 'sequence', 'Basket', 'field'],
      ['void', 'constructor', 'Watcher'],
    ],
    ['interface A {\n  $0\n};', ['void', 'constructor', '[Name] constructor', 'method'], ['field']],
    ['interface A {\n  constructor();\n  $0\n};', ['[Name] constructor'], ['constructor']],
    ['interface A {\n  [Name=of]\n  $0\n};', ['constructor'], ['void', 'Item']],
    ['[Trait] interface A { $0 };', ['void'], ['constructor']],
    ['callback interface A { $0 };', ['void', 'Watcher'], ['constructor']],
    ['callback interface A { void f($0); };', ['Item'], ['Watcher', 'void']],
    ['namespace a { void f(u8 a, $0); };', ['Watcher', 'optional'], ['void']],
    ['namespace a { void f([ByRef] optional $0); };', ['string'], ['optional']],
    ['[Enum] interface A { B($0); };', ['string'], ['optional', 'void']],
    ['dictionary A { record<$0> a; };', ['string', 'u64', 'Size'], ['f32', 'double', 'void']],
    ['dictionary A { record<string, sequence<$0\n};', ['f32', 'Item'], ['void', 'field']],
    ['dictionary A { record<u8, u8> a = {}; $0 };', ['Item'], ['dictionary']],
    ['dictionary A { /* note */$0 };', ['Item'], []],
    ['dictionary A {\n  string a\n  It$0\n};', ['Item'], []],
    ['interface A {\n  void f()\n  $0\n', ['void'], ['dictionary']],
    ['interface A {\n  void f(u8 a,\n         It$0\n', ['Item', 'optional'], ['void']],
  ])('%j', expectOffers);

  test.each([
    'dictionary A { string na$0 };',
    'dictionary A { sequence<u8>? $0 };',
    'namespace a { void $0 };',
    'namespace a { void f(u8 $0); };',
    'namespace a { void f() $0 };',
    '[Enum] interface A { It$0 };',
    'enum A { "S$0" };',
    'dictionary A { // It$0\n};',
    '/// di$0',
    'dictionary A { /* $0 */ };',
    'dictionary A { u8 a = 1$0; };',
    'dictionary A { string a = "$0"; };',
    'dictionary A { u8[$0] a; };',
  ])('nothing in %j', async fixture => expect(await labels(fixture + TYPES)).toEqual([]));

  test('generic types bring their brackets, unless those are there', async () => {
    expect((await completeAt('dictionary A { rec$0 a; };')).accept('record')).toBe(
      'dictionary A { record<string, > a; };',
    );
    expect((await completeAt('dictionary A { se$0q<u8> a; };')).accept('sequence')).toBe(
      'dictionary A { sequence<u8> a; };',
    );
  });

  test('types come from other fragments, each once and with its docstring', async () => {
    const { suggestions } = await completeAt(
      `//- /Cargo.toml\n${manifest('a')}\n//- /a.udl\nnamespace a { $0 };\n//- /b.udl\n/// For sale.\ndictionary Item {};\ndictionary Item {};`,
    );
    expect(
      suggestions.filter(each => each.label === 'Item').map(each => each.documentation()),
    ).toEqual(['```udl\ndictionary Item {};\n```\n\nFor sale.']);
  });
});

describe('attributes', () => {
  test.each([
    ['namespace a { [$0] };', '0.33', ['Throws', 'Async']],
    ['namespace a {\n  [As$0\n  void f();\n};', '0.33', ['Throws', 'Async']],
    ['namespace a { [$0, Async] void f(); };', '0.33', ['Throws']],
    ['interface A { [$0] constructor(); };', '0.33', ['Throws', 'Async', 'Name']],
    ['interface A { [Async, $0] void f(); };', '0.33', ['Throws', 'Self=ByArc']],
    ['interface A { [$0] };', '0.33', ['Throws', 'Async', 'Name', 'Self=ByArc']],
    ['interface A { [Name=of, $0] };', '0.33', ['Throws', 'Async']],
    ['callback interface A { [$0] void f(); };', '0.33', ['Throws', 'Async']],
    ['namespace a { void f([$0] bytes b); };', '0.33', ['ByRef', 'ByMutRef']],
    ['namespace a { void f([$0] bytes b); };', '0.32', ['ByRef']],
    ['namespace a { void f(u8 a, [$0] string b); };', '0.33', ['ByRef']],
    ['[$0]\ndictionary A {};', '0.28', []],
    ['[$0]\ndictionary A {};', '0.29', ['Remote']],
    ['[$0]\ndictionary A {};', '0.30', ['Traits', 'Remote']],
    ['[$0] enum A { "B" };', '0.28', ['Error', 'NonExhaustive']],
    ['[$0] interface A { void f(); };', '0.28', ['Trait', 'Trait, WithForeign', 'Traits']],
    ['[$0] interface A { B(); };', '0.28', ['Enum', 'Error']],
    ['[Trait, $0] interface A {};', '0.28', ['WithForeign', 'Traits']],
    ['[Enum, $0] interface A {};', '0.33', ['Traits', 'Remote']],
    ['[Enum, $0] interface A {};', '0.32', ['Traits']],
    ['[$0] typedef string A;', '0.33', ['Custom', 'External']],
    ['[Custom, $0] typedef string A;', '0.33', []],
    ['[$0] callback interface A {};', '0.33', []],
    ['dictionary A { [$0] u8 a; };', '0.33', []],
    ['[Traits=(Eq, $0, Hash)] interface A {};', '0.29', ['Debug', 'Display']],
    ['[Traits=($0)] interface A {};', '0.30', ['Debug', 'Display', 'Eq', 'Hash', 'Ord']],
    ['interface A { [Self=$0] void f(); };', '0.33', ['ByArc']],
    ['interface A { [Name=$0] constructor(); };', '0.33', []],
  ])('%j on %s', async (fixture, version, expected) =>
    expect(await labels(fixture, version)).toEqual(expected),
  );

  test('a list apart from the next definition may be for a new one', async () => {
    await expectOffers(
      '[$0]\n\ndictionary A {};',
      ['Error', 'Custom', 'Trait'],
      ['Throws', 'Rust'],
    );
  });

  test('`Throws=` offers errors first, and nothing that cannot be thrown', async () => {
    expect(await labels(`namespace a { [Throws=$0] void f(); };${TYPES}`)).toEqual([
      'Closed',
      'Size',
      'Shape',
      'Basket',
    ]);
    expect(
      (await completeAt(`namespace a { [Throws="Cl$0"] void f(); };${TYPES}`)).accept('"Closed"'),
    ).toContain('[Throws="Closed"] void');
  });

  test("`External=` offers the crate's dependencies, those with UDL first", async () => {
    const { labels, accept } = await completeAt(
      twoCrates('namespace shop {};\n[External="$0"] typedef record A;'),
    );
    expect(labels).toEqual(['"money_types"', '"serde"']);
    expect(accept('"money_types"')).toContain('[External="money_types"] typedef');
  });
});

describe('defaults', () => {
  test.each([
    ['boolean a = $0', ['false', 'true']],
    ['u8? a = $0', ['null', '0']],
    ['double a = $0', ['0.0']],
    ['string a = $0', ['""']],
    ['sequence<Item> a = $0', ['[]']],
    ['record<u8, u8> a = $0', ['{}']],
    ['Size a = La$0', ['"Small"', '"Large"']],
    ['Size? a = "$0"', ['"Small"', '"Large"']],
    ['Shape a = $0', ['"Dot"']],
    ['Item? a = $0', ['null']],
    ['bytes a = $0', []],
  ])('%s', async (field, expected) => {
    expect(await labels(`dictionary A {\n  ${field}\n  u8 next;\n};${TYPES}`)).toEqual(expected);
    expect(await labels(`namespace a { void f(u8 first, optional ${field}); };${TYPES}`)).toEqual(
      expected,
    );
  });

  test('an empty map needs 0.29.3', async () =>
    expect(await labels('dictionary A { record<u8, u8> a = $0; };', '0.29.2')).toEqual([]));

  test.each(['"La$0"', '"La$0', 'La$0', '$0'])('%s becomes one whole string', async typed => {
    expect(
      (await completeAt(`dictionary A { Size a = ${typed}; };${TYPES}`)).accept('"Large"'),
    ).toContain('Size a = "Large"; };');
  });

  test("another crate's variants", async () => {
    expect(
      await labels(
        twoCrates(
          'namespace shop {};\n[External="money_types"] typedef enum Currency;\ndictionary A { Currency c = $0; };',
        ),
      ),
    ).toEqual(['"Euro"', '"Yen"']);
  });
});

describe("other crates' types", () => {
  const shop = 'namespace shop {}; // empty\ndictionary Order { $0 total; };';

  test.each([
    ['0.33', 'Price', '[External="money_types"]\ntypedef record Price;'],
    ['0.33', 'Iban', '[Custom="money_types"]\ntypedef string Iban;'],
    ['0.28', 'Wallet', '[ExternalInterface="money_types"]\ntypedef extern Wallet;'],
  ])('on %s, %s brings its typedef', async (version, name, typedef) => {
    const { accept } = await completeAt(twoCrates(shop, { version }));
    expect(accept(name)).toBe(
      `namespace shop {}; // empty\n\n${typedef}\ndictionary Order { ${name} total; };\n`,
    );
  });

  test('not a callback interface, a name that is taken, or a crate that is no dependency', async () => {
    const more = `//- /far/Cargo.toml\n${manifest('far')}\n//- /far/far.udl\nnamespace far {};\ndictionary Far {};`;
    const { suggestions } = await completeAt(
      twoCrates('namespace shop { void f($0); };\ndictionary Price {};', { more }),
    );
    expect(suggestions.filter(each => each.additionalEdit).map(each => each.label)).toEqual([
      'Currency',
      'Declined',
      'Wallet',
      'Iban',
    ]);
  });

  test('the name in a typedef', async () => {
    expect(
      await labels(twoCrates('namespace shop {};\n[External="money_types"] typedef record P$0;')),
    ).toContain('Price');
  });
});

describe('typed signs', () => {
  test.each([
    ['namespace a { [$0] };', '[', true],
    ['namespace a { [Throws=$0] };', '=', true],
    ['dictionary A { Size a = $0 };', ' ', true],
    ['dictionary A { sequence<$0> };', '<', true],
    ['[Traits=(Eq, $0)]', ' ', true],
    ['namespace a { void f($0); };', '(', false],
    ['namespace a { void f(u8 a, $0); };', ' ', false],
    ['dictionary A {\n  $0\n};', ' ', false],
    ['dictionary A { Size a =$0 };', '=', false],
  ])('%j after %j opens the list: %s', async (fixture, sign, opens) =>
    expect((await labels(fixture + TYPES, undefined, sign)).length > 0).toBe(opens),
  );
});

test("a user's name never becomes a snippet's placeholder", async () => {
  const { suggestions, accept } = await completeAt(
    '//- /Cargo.toml\n[package]\nname = "a"\n[lib]\nname = "${CLIPBOARD}"\n//- /a.udl\n$0',
  );
  expect(suggestions[0].snippet).toContain('${1:\\${CLIPBOARD\\}}');
  expect(accept('namespace')).toContain('namespace ${CLIPBOARD} {');
  const variants = await completeAt('enum A { "${1:x}" };\ndictionary B { A a = $0; };');
  expect(variants.suggestions.map(({ label, snippet }) => [label, snippet])).toEqual([
    ['"${1:x}"', undefined],
  ]);
});
