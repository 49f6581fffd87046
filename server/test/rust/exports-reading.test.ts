/** What buffers do not show of a crate's exports: places, doubts and gaps. */
import { describe, expect, test } from 'vitest';
import { fixtureCrates } from '../slow/exports/fixtures';
import { seeded } from '../support/random';
import { manifest, openCrate, parameterTypes, showType } from './exports-support';

describe('places', () => {
  test('of names, defaults, docs and the parts of a type', async () => {
    const { named, textAt, gaps } = await openCrate(`
      type List<T> = Vec<T>;
      ///  First.
      /** Second,
        and third. */
      #[doc = "Esc\\x61ped."]
      #[uniffi::export(name = "find", default(limit = - 10))]
      fn search(words: List<Option<String>>, limit: i8) {}`);
    const { statedName, docs, parameters } = named('find');
    expect(gaps).toEqual([]);
    expect(textAt(statedName)).toBe('find');
    expect(docs.map(({ text, location }) => [text, location && textAt(location)])).toEqual([
      ['First.', 'First.'],
      ['Second,', 'Second,'],
      ['  and third.', '  and third.'],
      ['Escaped.', undefined],
    ]);
    const [{ type }, limit] = parameters;
    expect([type, type.inner, type.inner.inner].map(part => textAt(part.written))).toEqual([
      'List<Option<String>>',
      'Option<String>',
      'String',
    ]);
    expect(textAt(limit.default.location)).toBe('- 10');
    expect(limit.default.literal).toEqual({ kind: 'integer', value: -10n });
  });

  test('a part that an alias supplies has none', async () => {
    const { named } = await openCrate('type Ids = Vec<u8>;\n#[uniffi::export] fn act(ids: Ids) {}');
    const [{ type }] = named('act').parameters;
    expect([type.written.text, type.inner.written]).toEqual(['Ids', undefined]);
  });

  test('of a custom type', async () => {
    const { named, textAt } = await openCrate(`
      struct Tags(Vec<Vec<u8>>);
      uniffi::custom_newtype!(Tags, Vec<Vec<u8>>);`);
    const { declaration, builtin } = named('Tags');
    expect(textAt(declaration.head)).toBe('Tags');
    expect(textAt(builtin.inner.written)).toBe('Vec<u8>');
  });
});

describe('a `cfg` that cannot be decided', () => {
  test('puts an item in doubt, from wherever it comes', async () => {
    const { items, gaps } = await openCrate(`
      #[uniffi::export] fn always() {}
      #[cfg(unix)] #[uniffi::export] fn own() {}
      #[cfg_attr(unix, uniffi::export)] fn by_attribute() {}
      #[cfg(unix)] mod outer { mod inner { #[uniffi::export] fn by_module() {} } }
      mod other { #![cfg(unix)] #[uniffi::export] fn by_inner_attribute() {} }`);
    expect(items.map(item => item.doubt)).toEqual([undefined, ...Array(4).fill('conditional')]);
    expect(gaps).toEqual([]);
  });

  test('leaves the first of two alternatives', async () => {
    const { items, named, gaps } = await openCrate(`
      #[cfg(unix)] #[uniffi::export] fn open(path: String) {}
      #[cfg(windows)] #[uniffi::export] fn open(handle: u64) {}
      #[derive(uniffi::Record)]
      struct File { #[cfg(unix)] id: i32, #[cfg(windows)] id: u64, size: u64 }
      #[derive(uniffi::Object)] struct Disk;
      #[cfg(unix)] #[uniffi::export] impl Disk { fn mount(&self) {} }
      #[cfg(windows)] #[uniffi::export] impl Disk { fn mount(&self, letter: u8) {} }`);
    expect(parameterTypes(named('open'))).toEqual(['string']);
    expect(named('File').fields.map(({ type, doubt }) => [showType(type), doubt])).toEqual([
      ['i32', 'conditional'],
      ['u64', undefined],
    ]);
    expect(items.flatMap(item => item.callables ?? []).map(parameterTypes)).toEqual([[]]);
    expect(gaps.map(([kind, , text]) => `${kind} ${text}`).sort()).toEqual([
      'undecided-cfg id',
      'undecided-cfg mount',
      'undecided-cfg open',
    ]);
  });

  test("leaves the first of a name's meanings", async () => {
    const { named, gaps } = await openCrate(`
      #[cfg(unix)] type Handle = i32;
      #[cfg(windows)] type Handle = u64;
      #[uniffi::export] fn close(handle: Handle) {}`);
    expect(parameterTypes(named('close'))).toEqual(['i32']);
    expect(gaps).toEqual([['undecided-cfg', expect.stringContaining('`Handle`'), 'Handle']]);
  });
});

describe('gaps', () => {
  test('an attribute that seems to export is named once, with the setting', async () => {
    const { items, gaps } = await openCrate(`
      #[sdk_macros::export] fn first() {}
      #[sdk_macros::export(name = "other")] fn second() {}
      #[tracing::instrument] #[export_name = "third"] fn third() {}
      #[safer_ffi::ffi_export] fn fourth() {}`);
    expect(items).toEqual([]);
    expect(gaps).toEqual([
      ['unknown-attribute', expect.stringContaining('`export-attributes`'), 'sdk_macros::export'],
    ]);
  });

  test('a type that is not exported is named once, and never taken for a namesake', async () => {
    const { named, gaps } = await openCrate(`
      #[derive(uniffi::Record)] struct Item {}
      mod other { pub struct Item; }
      #[uniffi::export] fn act(a: other::Item, b: Vec<other::Item>, c: usize, d: (u8, u8)) {}`);
    expect(parameterTypes(named('act'))).toEqual([
      'unknown Item',
      'sequence<unknown Item>',
      'unknown usize',
      'unknown UnknownType',
    ]);
    expect(gaps.map(([kind, , text]) => `${kind} ${text}`)).toEqual([
      'unknown-type other::Item',
      'unknown-type usize',
      'unknown-type (u8, u8)',
    ]);
  });

  test.each([
    ['0.29', '#[derive(uniffi::Record)] #[uniffi(name = "B")] struct A {}', 'name', 'UniFFI 0.30'],
    ['0.31', '#[uniffi::export(foreign)] trait A {}', 'foreign', 'UniFFI 0.32'],
    ['0.29', '#[derive(uniffi::Object)] #[uniffi::export(Ord)] struct A;', 'Ord', 'UniFFI 0.30'],
    ['0.30', '#[doc(hidden)] #[uniffi::export] fn a() {}', 'doc(hidden)', 'UniFFI 0.31'],
    ['0.31', '#[derive(uniffi::Enum)] #[repr(u8)] enum A { B = 1u8 }', 'B', 'UniFFI 0.32'],
    [
      '0.29',
      '#[derive(uniffi::Record)] struct A {} #[uniffi::export] impl A {}',
      'A',
      'UniFFI 0.30',
    ],
    ['0.33', '#[doc = concat!("a")] #[uniffi::export] fn a() {}', 'doc = concat!("a")', 'a macro'],
    ['0.33', '#[uniffi::export(nmae = "b")] fn a() {}', 'nmae', 'does not take'],
    ['0.33', '#[uniffi::export(name = "b c")] fn a() {}', 'name', 'not an identifier'],
    ['0.33', '#[uniffi::export(default(b = 1))] fn a() {}', 'b', 'not a parameter'],
    ['0.33', '#[uniffi::export(default(b = 1u8))] fn a(b: u8) {}', '1u8', 'suffix'],
    ['0.33', '#[uniffi::export] fn a<T>(b: T) {}', 'a', 'is generic'],
    ['0.33', '#[uniffi::export] fn a(_: u8) {}', 'a', 'without a name'],
    ['0.33', '#[uniffi::export] const A: u8 = 1;', 'A', 'does not take'],
    ['0.33', '#[derive(uniffi::Record)] struct A(u8);', 'A', 'cannot derive'],
    ['0.33', '#[derive(uniffi::Enum)] enum A { B = 1 << 2 }', 'B', 'not an integer literal'],
    ['0.33', '#[uniffi::export] trait A { fn b(&self) {} }', 'b', 'the body'],
    ['0.33', '#[uniffi::export] impl other::A {}', 'other::A', 'not a plain name'],
    [
      '0.33',
      '#[derive(uniffi::Object)] struct A; #[uniffi::export] impl A { fn b() {} }',
      'b',
      '`self`',
    ],
  ])('the macros of %s refuse %s', async (version, rust, text, words) => {
    const { gaps } = await openCrate(rust, { version });
    expect(gaps).toEqual([['invalid-export', expect.stringContaining(words), text]]);
  });

  test('a missing module, a missing UDL file and a missing set-up are named', async () => {
    const subjects = async (rust, options) =>
      (await openCrate(rust, options)).gaps.map(([kind, subject]) => `${kind}: ${subject}`).join();
    expect(await subjects('mod gone;')).toMatch(/^unread-source: .*`mod gone`/);
    expect(await subjects('uniffi::include_scaffolding!("gone");', { hasSetup: false })).toBe(
      'unread-source: what `gone.udl` declares',
    );
    expect(await subjects('#[uniffi::export] fn a() {}', { hasSetup: false })).toMatch(
      /^invalid-export: .*`setup_scaffolding!`/,
    );
  });

  test("another crate's macro that may export is named", async () => {
    const { gaps } = await openCrate('other::define_ids! { #[derive(uniffi::Record)] Id }');
    expect(gaps).toEqual([
      ['unexpanded-macro', expect.stringContaining('`define_ids!`'), expect.any(String)],
    ]);
  });
});

describe('the cause of an unknown type', () => {
  const files = {
    '/shop/Cargo.toml': manifest('shop', 'kit = { path = "../kit" }\nschemars = "1"'),
    '/kit/Cargo.toml': '[package]\nname = "kit"\n[lib]\nproc-macro = true',
    '/kit/src/lib.rs': '',
  };
  const causesIn = async rust => {
    const { gaps } = await openCrate(`${rust}\n#[uniffi::export] fn act(id: UserId) {}`, { files });
    const causes = gaps.filter(([kind]) => !/unknown-type|missing-dependency/.test(kind));
    return causes.map(([, subject]) => subject);
  };

  test.each([
    ['use kit::newtype;\nnewtype!(pub UserId);', 'what the macro `newtype!` writes'],
    ['#[kit::id(flat)] struct UserId;', 'what `#[kit::id]` writes'],
    ['use kit::Ids;\n#[derive(Clone, Ids)] struct User;', 'what `#[derive(Ids)]` writes'],
  ])("is the project's own macro in %s", async (rust, subject) => {
    expect(await causesIn(rust)).toEqual([expect.stringContaining(subject)]);
  });

  test("is not a published crate's derive", async () => {
    expect(await causesIn('#[derive(schemars::JsonSchema)] struct UserId;')).toEqual([]);
  });
});

describe('other crates', () => {
  const withCoins = {
    '/shop/Cargo.toml': manifest('shop', 'coins = { path = "../coins" }'),
    '/coins/Cargo.toml': manifest('coins'),
    '/coins/src/lib.rs': 'uniffi::setup_scaffolding!();',
  };

  test.each([
    ['extern crate coins;', true],
    ['fn a() { use coins as _; }', true],
    ['fn a() -> u8 { return ::coins::count(); }', true],
    ['struct A { b: coins::Coin }', true],
    ['coins::uniffi_reexport_scaffolding!();', true],
    ['#[derive(coins::Money)] struct A;', true],
    [
      'fn a(coins: u8) { let _ = "coins::count"; /* coins::count */ other::coins::count(); }',
      false,
    ],
    ['struct A { #[cfg(feature = "off")] b: coins::Coin }', false],
    ['impl A { #[cfg(test)] fn b() { coins::count() } }', false],
  ])('with %s, the dependency is linked: %s', async (rust, isLinked) => {
    const { library } = await openCrate(rust, { files: withCoins });
    const names = library.crates.map(({ exports }) => exports.crate.libName);
    expect(names).toEqual(isLinked ? ['shop', 'coins'] : ['shop']);
  });

  test('a remote type is found by its name where its crate cannot be read', async () => {
    const { named, gaps } = await openCrate(
      `use wallet::bitcoin::Network;
       #[uniffi::remote(Enum)] enum Network { Main }
       type Failure = anyhow::Error;
       #[uniffi::remote(Object)] struct Failure;
       mod other { #[uniffi::export] fn join(network: bitcoin::Network) -> anyhow::Result<()> {} }`,
      {
        files: {
          '/shop/Cargo.toml': manifest('shop', 'anyhow = "1"\nbitcoin = "1"\nwallet = "1"'),
        },
      },
    );
    expect(parameterTypes(named('join'))).toEqual(['enum shop::Network']);
    expect(showType(named('join').throws)).toBe('object shop::Failure');
    expect(gaps.filter(([kind]) => kind !== 'missing-dependency')).toEqual([]);
  });

  test('of two exports of one type, a crate uses its own or the one that it borrows', async () => {
    const custom = 'use std::net::Ipv4Addr;\nuniffi::custom_type!(Ipv4Addr, u32, { remote });';
    const files = {
      '/shop/Cargo.toml': manifest('shop', 'a = { path = "../a" }\nb = { path = "../b" }'),
      ...Object.fromEntries(
        ['a', 'b'].flatMap(name => [
          [`/${name}/Cargo.toml`, manifest(name)],
          [`/${name}/src/lib.rs`, `uniffi::setup_scaffolding!();\n${custom}`],
        ]),
      ),
    };
    const typeWith = async rust => {
      const user = 'use {a as _, b as _};\n#[uniffi::export] fn act(to: std::net::Ipv4Addr) {}';
      return parameterTypes((await openCrate(`${rust}\n${user}`, { files })).named('act'));
    };
    expect(await typeWith(custom)).toEqual(['custom shop::Ipv4Addr']);
    expect(await typeWith('uniffi::use_remote_type!(b::std::net::Ipv4Addr);')).toEqual([
      'custom b::Ipv4Addr',
    ]);
  });
});

describe('bad input', () => {
  test('a half-typed field is a syntax error, and the rest is still read', async () => {
    const { named, gaps } = await openCrate(`
      #[derive(uniffi::Record)]
      struct Item {
          name: String,
          count: ,
      }
      #[uniffi::export] fn after(item: Item) {}`);
    expect(named('Item').doubt).toBe('broken');
    expect(parameterTypes(named('after'))).toEqual(['record shop::Item']);
    expect(new Set(gaps.map(([kind]) => kind))).toEqual(new Set(['syntax-error']));
  });

  test('types that contain or double themselves end at a limit', async () => {
    const chain = (count, make) =>
      Array.from({ length: count }, (_, index) => make(index)).join('\n');
    const crate = await openCrate(`
      use std::collections::HashMap;
      type Loop = Vec<Loop>;
      type Twice<T> = HashMap<T, T>;
      type Huge = ${'Twice<'.repeat(30)}u8${'>'.repeat(30)};
      struct Ring; uniffi::custom_type!(Ring, Vec<Ring>);
      struct Wide0; uniffi::custom_type!(Wide0, u8);
      ${chain(60, n => `struct Wide${n + 1}; uniffi::custom_type!(Wide${n + 1}, Twice<Wide${n}>);`)}
      ${chain(3000, n => `struct Deep${n}; uniffi::custom_type!(Deep${n}, Deep${n + 1});`)}
      #[uniffi::export] fn act(a: Loop, b: Huge, c: Ring, d: Wide60, e: Deep0) {}`);
    const limited = crate.gaps.filter(([kind]) => kind === 'limit').map(([, , text]) => text);
    expect(limited).toEqual(expect.arrayContaining(['Loop', 'Huge', 'Vec<Ring>', 'Twice<Wide5>']));
    expect(limited.some(text => text.startsWith('Deep'))).toBe(true);
    expect(crate.encode().buffers.length).toBeGreaterThan(3000);
  });

  test('code that is cut anywhere is read and encoded without an error', async () => {
    const random = seeded(14);
    const sources = Object.entries(fixtureCrates('0.33.0'))
      .filter(([path]) => /^everything.*\.rs$/.test(path))
      .map(([, text]) => text)
      .filter(text => text.length > 1000);
    let syntaxErrors = 0;
    for (let round = 0; round < 120; round++) {
      const text = random.pick(sources);
      const start = random.below(text.length);
      const crate = await openCrate(
        text.slice(0, start) + text.slice(start + 1 + random.below(40)),
      );
      expect(crate.encode().buffers.length).toBeGreaterThan(0);
      if (crate.gaps.some(([kind]) => kind === 'syntax-error')) syntaxErrors++;
    }
    expect(syntaxErrors).toBeGreaterThan(40);
  });
});

describe('a comment or a space between two tokens changes nothing', () => {
  test.each([
    ["in an attribute's path", '#[uniffi§::§export] fn act() {}'],
    ["in a derive's path", '#[derive(uniffi§::§Record§)] struct Item {}'],
    ['after a default', '#[uniffi::export(default(a = 1§))] fn act(a: u8) {}'],
    ['after a raw string', '#[cfg_attr(all(), doc = r"\\"§, uniffi::export)] fn act() {}'],
    ["in a type's path", '#[uniffi::export] fn act(a: std§::time::Duration) {}'],
    ['in an import', 'use std§::time::Duration; #[uniffi::export] fn act(a: Duration) {}'],
    ['in a receiver', '#[uniffi::export] trait Pen { fn lift(&§self); }'],
    ["in a macro's path", 'struct Id(u8); uniffi::§custom_newtype!(§Id, u8);'],
    ['in `macro_rules!`', 'macro_rules§! m { () => { #[uniffi::export] fn act() {} } } m!();'],
    ['in an inner attribute', '#!§[allow(unused)] #[uniffi::export] fn act() {}'],
    ['in an include', 'uniffi::include_scaffolding!(§"shop"); #[uniffi::export] fn act() {}'],
  ])('%s', async (_title, rust) => {
    const read = async gap => {
      const crate = await openCrate(rust.replaceAll('§', gap), { hasSetup: false });
      const { udlStem } = crate.library.own.exports.setup ?? {};
      const kinds = crate.gaps.map(([kind]) => kind);
      return { count: crate.items.length, udlStem, kinds, ...crate.encode() };
    };
    const expected = await read('');
    expect(expected.count).toBe(1);
    for (const gap of [' ', '// "(\n', '/* a /* nested */ ") */'])
      expect(await read(gap), gap).toEqual(expected);
  });
});
