import { describe, expect, test } from 'vitest';
import { certainElementsOf, elementWithKey, isUsedAsError, partsOf } from '../../../src/api';
import { applyEdits } from '../../../src/base/edits';
import { generatedName } from '../../../src/targets/naming';
import { apiOf, syntaxOf } from '../../../src/udl/lowering';
import { openFixture } from '../../support/fixture';

async function lower(fixture, version?) {
  const { unit, workspace, path } = await openFixture(fixture, { version });
  const api = apiOf(unit);
  const text = unit.tree.text;
  return {
    api,
    workspace,
    path,
    get: key => elementWithKey(api, key),
    marked: anchor => text.slice(anchor.locate().start, anchor.locate().end),
    fixed: (key, intent) =>
      elementWithKey(api, key)
        .origin.fixesFor(intent)
        .map(fix => applyEdits(text, fix.edits)),
  };
}

const builtin = name => ({ kind: 'builtin', name });

describe('elements', () => {
  test('each kind of definition is listed in source order', async () => {
    const { api } = await lower(`
      dictionary Item {};
      namespace shop { void open(); };
      enum Size { "Small" };
      [Error] interface Oops { Gone(); };
      interface Till {};
      [Trait] interface Pen {};
      [Trait, WithForeign] interface Bell {};
      callback interface Clerk {};
      [Custom] typedef string Sku;
      [External="survey"] typedef enum Fix;`);
    expect(api.definitions.map(({ kind, key }) => `${kind} ${key}`)).toEqual([
      'record Item',
      'namespace ',
      'function open',
      'enum Size',
      'error Oops',
      'object Till',
      'trait Pen',
      'foreign-trait Bell',
      'callback Clerk',
      'custom Sku',
      'outside Fix',
    ]);
    expect(api.namespace.name).toBe('shop');
    expect(api.definitions.at(-2).type).toEqual(builtin('string'));
    expect(api.definitions.at(-1)).toMatchObject({ statedKind: 'enum', crate: 'survey' });
  });

  test('callables and their parameters', async () => {
    const { get } = await lower(`
      interface Basket {
        constructor();
        [Name=filled] constructor();
        /// Adds.
        ///  Twice.
        [Async, Throws=Full, Self=ByArc] float add([ByRef] string name, optional u32 count = 0x10);
        void clear();
      };`);
    expect(get('Basket.new').isPrimary).toBe(true);
    expect(get('Basket.filled').isPrimary).toBe(false);
    expect(get('Basket.add')).toMatchObject({
      docs: [' Adds.', '  Twice.'],
      isAsync: true,
      takesArc: true,
      throws: { kind: 'named', name: 'Full' },
      result: builtin('f32'),
    });
    expect(get('Basket.clear')).toMatchObject({
      result: undefined,
      isAsync: false,
      takesArc: false,
    });
    expect(get('Basket.add.name').passing).toBe('reference');
    expect(get('Basket.add.count')).toMatchObject({
      key: 'Basket.add.count',
      passing: 'value',
      default: { kind: 'integer', value: 16n, written: '0x10' },
    });
    expect(get('Basket.add.count').parent).toBe(get('Basket.add'));
  });

  test.each([
    ['record<DOMString, double>', { kind: 'map', key: builtin('string'), value: builtin('f64') }],
    ['Item?', { kind: 'optional', inner: { kind: 'named', name: 'Item' } }],
    ['_boolean', { kind: 'named', name: 'boolean' }],
    ['sequence<u8, u8>', { kind: 'unresolved', name: 'sequence' }],
    ['u8[]', { kind: 'unresolved', name: 'u8' }],
  ])('the type %s', async (written, type) => {
    const { get } = await lower(`dictionary Box { ${written} content; };`);
    expect(get('Box.content').type).toEqual(type);
  });

  test('a default in quotes is a variant where the type is a named one', async () => {
    const { get } = await lower('dictionary Item { string a = "S"; Size? b = "S"; u8 c = x; };');
    expect(['a', 'b', 'c'].map(name => get(`Item.${name}`).default)).toEqual([
      { kind: 'string', content: 'S', written: '"S"' },
      { kind: 'variant', name: 'S', written: '"S"' },
      { kind: 'unresolved', written: 'x' },
    ]);
  });
});

describe('effective meaning', () => {
  test.each([
    ['enum It { "A" };', true],
    ['[Error] enum It { "A" };', true],
    ['[Enum] interface It { A(); };', true],
    ['[Enum] interface It { A(); B(u8 b); };', false],
    ['[Error] interface It { A(); };', false],
  ])('whether %s is flat', async (udl, isFlat) => {
    expect((await lower(udl)).get('It').isFlat).toBe(isFlat);
  });

  test.each([
    ['[Traits=(Eq)] enum It { "A" };', '0.33', { traits: [] }],
    ['[Traits=(Eq)] dictionary It {};', '0.29', { traits: [] }],
    ['[Traits=(Eq), Traits=(Hash)] dictionary It {};', '0.30', { traits: ['Eq'] }],
    ['[Remote, Trait] interface It {};', '0.32', { isRemote: false }],
    ['[Remote, Trait] interface It {};', '0.33', { isRemote: true }],
  ])('%s on %s has only the attributes that UniFFI reads', async (udl, version, expected) => {
    expect((await lower(udl, version)).get('It')).toMatchObject(expected);
  });

  test('an enum that is thrown is an error, and is spelt as one', async () => {
    const { api, get } = await lower(`
      namespace shop { [Throws=PayError, Throws=Size] void pay(); };
      enum PayError { "NoCash" };
      enum Size { "NoCash" };`);
    expect(api.throwersOf(get('PayError'))).toEqual([get('pay')]);
    expect([get('PayError'), get('Size')].map(type => isUsedAsError(api, type))).toEqual([
      true,
      false,
    ]);
    const inKotlin = key => generatedName(api, 'kotlin', get(key));
    expect(['PayError', 'PayError.NoCash', 'Size.NoCash'].map(inKotlin)).toEqual([
      'PayException',
      'NoCash',
      'NO_CASH',
    ]);
  });

  test('uniffi.toml is a view for one language, from the version that reads it', async () => {
    const fixture = `
      //- /Cargo.toml
      package.name = "shop"
      //- /uniffi.toml
      [bindings.kotlin]
      exclude = ["Till.shut"]
      rename = { "Till.open" = "open_up" }
      //- /src/shop.udl
      interface Till { void open(); void shut(u8 how); };`;
    const { api, get } = await lower(fixture);
    expect(generatedName(api, 'kotlin', get('Till.open'))).toBe('openUp');
    expect(generatedName(api, 'swift', get('Till.open'))).toBe('open');
    expect(api.viewFor('kotlin').isExcluded(get('Till.shut.how'))).toBe(true);
    expect(api.viewFor('swift').isExcluded(get('Till.shut.how'))).toBe(false);
    const old = await lower(fixture, '0.30');
    expect(generatedName(old.api, 'kotlin', old.get('Till.open'))).toBe('open');
  });
});

describe('what does not parse', () => {
  test('a member is unresolved, or left out if it has no name', async () => {
    const { get } = await lower('dictionary Item { u8 a; u8 b = ; u8; };');
    expect(get('Item').fields.map(field => `${field.name} ${field.certainty}`)).toEqual([
      'a certain',
      'b unresolved',
    ]);
    expect(get('Item').isIncomplete).toBe(true);
    expect(certainElementsOf(get('Item')).map(element => element.key)).toEqual(['Item', 'Item.a']);
  });

  test('a type whose attributes do not parse has no known kind', async () => {
    const { api } = await lower('[Trait WithForeign] interface Bell {};\ninterface Till {};');
    expect(api.kindOf({ kind: 'named', name: 'Bell' })).toBeUndefined();
    expect(api.kindOf({ kind: 'named', name: 'Till' })).toBe('object');
  });

  test('a definition without a name makes the API incomplete', async () => {
    expect((await lower('dictionary { u8 a; };')).api).toMatchObject({
      isIncomplete: true,
      definitions: [],
    });
    expect((await lower('dictionary Item { u8 a; };')).api.isIncomplete).toBe(false);
  });
});

describe('origins', () => {
  test('each part of a type has an anchor', async () => {
    const { get, marked } = await lower('dictionary Item { record<u8?, sequence<Tag> ?> tags; };');
    const { type, origin } = get('Item.tags');
    expect(
      partsOf(type).map(part => [marked(origin.type(part)), marked(origin.typeName(part))]),
    ).toEqual([
      ['record<u8?, sequence<Tag> ?>', 'record'],
      ['u8?', 'u8'],
      ['u8', 'u8'],
      ['sequence<Tag> ?', 'sequence'],
      ['sequence<Tag>', 'sequence'],
      ['Tag', 'Tag'],
    ]);
  });

  test('names, defaults, docs and modifiers have anchors', async () => {
    const { get, marked } = await lower(`
      [Traits=(Eq, Hash)] interface Till {
        /// one
        /// two
        [Async, Throws=Jam] constructor(optional string name = "abc");
      };`);
    const { origin } = get('Till.new');
    expect(origin.name()).toBeUndefined();
    expect(marked(origin.head())).toBe('constructor');
    expect(marked(origin.modifier('async'))).toBe('Async');
    expect(marked(origin.thrownType())).toBe('Jam');
    expect(marked(origin.docs({ line: 1, start: 1, end: 3 }))).toBe('tw');
    expect(marked(get('Till').origin.exportedTrait('Hash'))).toBe('Hash');
    expect(marked(get('Till.new.name').origin.default())).toBe('"abc"');
    expect(marked(get('Till.new.name').origin.default({ start: 1, end: 2 }))).toBe('b');
  });

  test('an element leads to its syntax and back', async () => {
    const { api } = await lower(
      'namespace shop { void a(u8 b); }; [Enum] interface C { D(u8 e); };',
    );
    const elements = api.definitions.flatMap(certainElementsOf);
    expect(elements).toHaveLength(6);
    for (const element of elements) expect(api.elementOf(syntaxOf(element))).toBe(element);
  });

  test.each([
    [
      'enum A { "X" }; dictionary B { A a = "X"; };',
      'A.X',
      { kind: 'rename', name: 'Y' },
      ['enum A { "Y" }; dictionary B { A a = "Y"; };'],
    ],
    [
      'dictionary A { u8 a /* why */ = 1; };',
      'A.a',
      { kind: 'remove-default' },
      ['dictionary A { u8 a/* why */ ; };'],
    ],
    ['dictionary A { u8 a; };', 'A.a', { kind: 'remove-default' }, []],
    [
      'namespace n { void f(u8 a); };',
      'f.a',
      { kind: 'set-default', value: { kind: 'integer', value: 7n } },
      ['namespace n { void f(optional u8 a = 7); };'],
    ],
    [
      'namespace n { void f(u8 a, i8 b); };',
      'f',
      { kind: 'reorder-parameters', order: [1, 0] },
      ['namespace n { void f(i8 b, u8 a); };'],
    ],
    [
      'interface A { constructor(); };',
      'A.new',
      { kind: 'name-constructor', name: 'make' },
      ['interface A { [Name=make] constructor(); };'],
    ],
    ['interface A { constructor(); };', 'A.new', { kind: 'rename', name: 'make' }, []],
    [
      'dictionary A {};',
      'A',
      { kind: 'export-traits', traits: ['Eq', 'Hash'] },
      ['[Traits=(Eq, Hash)]\ndictionary A {};'],
    ],
  ])('in %s, %s takes the intent %o', async (udl, key, intent, results) => {
    expect((await lower(udl)).fixed(key, intent)).toEqual(results);
  });
});

test('an edit lowers only the definition that it touches', async () => {
  const text = 'dictionary Item { u8 a; };\ninterface Till { Item last(); };\n';
  const { api, get, workspace, path } = await lower(text);
  workspace.setText(path, text);
  await workspace.unit(path);
  const till = get('Till');
  workspace.setText(path, text.replace('u8 a', 'u8 longer'));
  expect(apiOf(await workspace.unit(path))).toBe(api);
  expect(get('Item').fields.map(field => field.name)).toEqual(['longer']);
  expect(get('Till')).toBe(till);
  expect(till.origin.head().locate().start).toBe(text.indexOf('Till') + 5);
});
