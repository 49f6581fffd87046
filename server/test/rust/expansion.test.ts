import { describe, expect, test, vi } from 'vitest';
import { configuredCrate, configuredIndex, itemsOf, namesOf, unexpandedOf } from './configured';

const RULES = '{ ($name:ident) => { #[derive(uniffi::Object)] pub struct $name; } }';
const OBJECT = `macro_rules! object ${RULES}`;
const writing = items => `macro_rules! m { () => { ${items} } }`;
const FEATURES = '[features]\ndefault = ["on"]\non = []\noff = []';
const dependency = (name, rest = '') =>
  `//- /${name}/Cargo.toml\n[package]\nname = "${name}"\n${rest}\n//- /${name}/src/lib.rs`;

describe('finds the definition', () => {
  test.each([
    [
      'that is the latest above the call',
      `${writing('struct A;')} m!(); ${writing('struct B;')} mod inner { m!(); } ${writing('struct C;')}`,
      ['A', 'inner::B'],
    ],
    [
      'of a module only with `#[macro_use]`',
      `#[macro_use] mod a { ${writing('struct A;')} } mod b { ${writing('struct B;')} } m!();`,
      ['A'],
    ],
    [
      'of a file with `#![macro_use]`',
      `mod a; object!(A);\n//- /src/a.rs\n#![macro_use] ${OBJECT}`,
      ['A'],
    ],
    [
      'by `#[macro_export]`, wherever it stands',
      `object!(A); mod a { crate::object!(B); use crate::object as made; made!(C); }
       mod b { #[macro_export] ${OBJECT} }`,
      ['A', 'a::B', 'a::C'],
    ],
    [
      'by `pub(crate) use`, also behind a glob and beside a module of its name',
      `b::object!(A); mod a { use crate::b::*; object!(B); }
       mod b { mod object {} ${OBJECT} pub(crate) use object; }`,
      ['A', 'a::B'],
    ],
    [
      'that another macro defines, also below the call',
      `crate::a::made!(); macro_rules! define { ($n:ident) => { macro_rules! made { () => { struct $n; } } } }
       mod a { define!(A); pub(crate) use made; made!(); }`,
      ['A', 'a::A'],
    ],
    [
      'that the features choose',
      `#[cfg(feature = "on")] ${writing('struct A;')} #[cfg(feature = "off")] ${writing('struct B;')} m!();`,
      ['A'],
    ],
    [
      'of `paste!` under any name',
      'use paste::paste as join; join! { struct [<A B>]; } pastey::paste! { fn [<AB:snake>]() {} }',
      ['AB', 'a_b'],
    ],
  ])('%s', async (_title, rust, names) => {
    const index = await configuredIndex(rust, { manifest: `paste = "1"\n${FEATURES}` });
    expect([namesOf(index), unexpandedOf(index)]).toEqual([names, []]);
  });

  test('in a path dependency that does not use UniFFI, and through it in another', async () => {
    const index = await configuredIndex(
      `#[macro_use] extern crate kit; kit::alias!(A); outer!(B);
${dependency('kit', '[dependencies]\ncore_kit = { path = "../core_kit" }')}
pub use core_kit::alias;
#[macro_export(local_inner_macros)] macro_rules! outer { ($n:ident) => { object!($n); } }
#[macro_export] ${OBJECT}
${dependency('core_kit')}
pub struct Id;
#[macro_export] macro_rules! alias { ($n:ident) => { type $n = $crate::Id; } }`,
      { manifest: 'kit = { path = "kit" }' },
    );
    expect([namesOf(index), unexpandedOf(index)]).toEqual([['A', 'B'], []]);
    const alias = itemsOf(index).find(({ item }) => item.name === 'A');
    const shape = index.shapes.within(alias, alias.item.type);
    expect([shape.item.name, shape.module.crate.manifest.libName]).toEqual(['Id', 'core_kit']);
  });
});

test('modules, imports, `cfg` and calls of an expansion join the module', async () => {
  const index = await configuredIndex(
    `${OBJECT}
     ${writing(`mod file; pub use file::*; mod inline { object!(A); }
       #[cfg(feature = "off")] object!(B); #[cfg(feature = "on")] struct C;
       cfg_if::cfg_if! { if #[cfg(feature = "off")] { struct D; } else { struct E; } }
       uniffi::custom_newtype!(C, u8);`)}
     m!(); #[cfg(unix)] object!(F);\n//- /src/file.rs\nobject!(G);`,
    { manifest: FEATURES },
  );
  expect(namesOf(index)).toEqual(['C', 'E', 'F?', 'file::G', 'inline::A']);
  expect(index.resolver.resolveName(index.crate.root, 'G', 'type').isCertain).toBe(true);
  expect(index.crate.calls.map(call => call.name + call.text)).toEqual(['custom_newtype(C, u8)']);
  expect(unexpandedOf(index)).toEqual([]);
});

test('the configuration decides `cfg_if!` and `cfg_select!`', async () => {
  const index = await configuredIndex(
    `cfg_if::cfg_if! {
       if #[cfg(feature = "off")] { struct A; }
       else if #[cfg(feature = "on")] { struct B; mod inner { cfg_if! { if #[cfg(unix)] { struct C; } } } }
       else { struct D; }
     }
     #[cfg(feature = "off")] cfg_if! { if #[cfg(feature = "on")] { struct E; struct F; } }
     cfg_if! { if #[cfg(feature = "on")] { cfg_if! { if #[cfg(test)] { struct G; } else { struct H; } } } }
     cfg_select! { feature = "off" => { struct I; } not(test) => { struct J; } _ => { struct K; } }
     struct L;`,
    { manifest: FEATURES },
  );
  expect([namesOf(index), index.unread]).toEqual([['B', 'H', 'J', 'L', 'inner::C?'], []]);
});

test('a forwarded type stays whole across calls', async () => {
  const index = await configuredIndex(`
    macro_rules! inner { (u8) => { struct Plain; }; ($t:ty) => { struct Whole; } }
    macro_rules! outer { ($t:ty) => { inner!($t); } } outer!(u8);`);
  expect(namesOf(index)).toEqual(['Whole']);
});

describe('locations', () => {
  const RUST = `#[macro_use] mod macros;
    outer!(/// Its "docs".
      #[uniffi(name = "Cart")] Basket, items: Vec<u8>);\n//- /src/macros.rs
    macro_rules! outer { ($($t:tt)*) => { inner!($($t)*); } }
    macro_rules! inner { ($(#[$a:meta])* $name:ident, $field:ident: $t:ty) => {
      /// First.
      $(#[$a])* #[derive($name)] pub struct $name<T = u8> { $field: $t, other: Option<$t> }
      enum E { A(u8), B { b: (u8, &[u8]) } } type F = u8; const G: u8 = 1; use a::b; other!(1);
      trait H: Send { async fn i(&self, j: u8) -> u8; } impl H for $name { fn k() {} } mod l { struct M; }
    } }`;

  test('are at the argument that a token came from, and else at the name of the macro', async () => {
    const index = await configuredIndex(RUST);
    const { item } = index.crate.root.items.get('Basket')[0];
    const [items, other] = item.fields;
    const parts = [
      item.head,
      items.head,
      items.type,
      other.head,
      other.type,
      other.type.arguments[0],
    ];
    const texts = parts.map(part => index.textAt(part));
    expect(texts).toEqual(['Basket', 'items', 'Vec<u8>', 'outer!', 'outer!', 'Vec<u8>']);
    expect([item.isFromMacro, items.isFromMacro]).toEqual([true, true]);

    const [first, docs, stated] = item.attributes;
    expect([first.value, first.isRespelt]).toEqual(['r" First."', true]);
    const text = index.textOf('/src/lib.rs');
    expect(text.startsWith('Its "docs".', docs.valueStart + docs.value.indexOf('Its'))).toBe(true);
    expect(text.startsWith(stated.value, stated.valueStart)).toBe(true);
  });

  test('all lie within the call', async () => {
    const index = await configuredIndex(RUST);
    const text = index.textOf('/src/lib.rs');
    const offsets = [];
    const visit = value => {
      for (const [key, inner] of Object.entries(value ?? {})) {
        if (key === 'path') expect(inner).toBe('/src/lib.rs');
        else if (typeof inner === 'object') visit(inner);
        else if (typeof inner === 'number' && key !== 'expandedStart') offsets.push(inner);
      }
    };
    visit(index.crate.root.bodies.slice(1));
    expect(offsets.length).toBeGreaterThan(100);
    expect(Math.min(...offsets)).toBe(text.indexOf('outer!'));
    expect(Math.max(...offsets)).toBeLessThan(text.length);
  });
});

test('an edit expands again only the calls that it changes', async () => {
  const { workspace, parser, read } = configuredCrate(`${OBJECT} object!(A); object!(B);`);
  const parseOnce = vi.spyOn(parser, 'parseOnce');
  const afterEdit = async text => {
    parseOnce.mockClear();
    workspace.setText('/src/lib.rs', text);
    const index = await read();
    return [parseOnce.mock.calls.length, itemsOf(index).map(({ item }) => index.textAt(item.head))];
  };
  await read();
  expect(await afterEdit(`// Moved.\n${OBJECT} object!(A); object!(B);`)).toEqual([0, ['A', 'B']]);
  expect(await afterEdit(`${OBJECT} object!(A); object!(C);`)).toEqual([1, ['A', 'C']]);
  const changed = OBJECT.replace('pub ', '');
  expect(await afterEdit(`${changed} object!(A); object!(C);`)).toEqual([2, ['A', 'C']]);
});

describe('lists what may export something and was not read', () => {
  const EXPORT = '#[uniffi::export] fn a() {}';
  test.each([
    ['ids::define!(A);', 'define: it comes from the crate `ids`, whose source was not read'],
    [`object!(A); ${OBJECT}`, 'object: no `macro_rules!` was found for it'],
    [`${writing('ids::define!(A);')} m!();`, 'define: it comes from the crate `ids`'],
    ['include!(concat!(env!("OUT_DIR"), "/a.rs"));', 'include: a build script writes its file'],
    ['bitflags! { #[derive(uniffi::Object)] struct A: u8 {} }', 'bitflags: no `macro_rules!`'],
    [`${OBJECT} object!(1);`, 'object: none of its rules matches the arguments'],
    [`${writing(`${EXPORT} struct;`)} m!();`, 'm: its expansion has a syntax error'],
    [`${writing(`${EXPORT} m!(); m!();`)} m!();`, 'm: it recurses more than 128 times'],
    [`#[cfg(unix)] ${writing(EXPORT)} #[cfg(windows)] ${writing('')} m!();`, 'm: a `cfg` that'],
    [`use uniffi::export as e; ${writing('#[e] fn a() {}')} m!(1);`, 'm: none of its rules'],
    [`const _: () = { ${EXPORT} };`, '_: items inside a function or a constant are not read'],
    [`${OBJECT} impl A { fn outer() { object!(B); } }`, 'outer: items inside a function'],
  ])('%s', async (rust, entry) => {
    const index = await configuredIndex(rust, { manifest: 'ids = "1"' });
    expect(unexpandedOf(index)).toEqual([expect.stringContaining(entry)]);
    expect(index.unread).toEqual([]);
  });

  test('and nothing else', async () => {
    const index = await configuredIndex(
      `uniffi::setup_scaffolding!(); uniffi::custom_type!(A, u8, { try_lift: |a| uniffi::Result::Ok(a) });
       include!(concat!(env!("OUT_DIR"), "/shop.uniffi.rs"));
       lazy_static::lazy_static! { static ref A: u8 = 1; } thread_local!(static B: u8 = 1);
       #[cfg(windows)] compile_error!("uniffi"); #[cfg(test)] unknown!();
       ${writing('/* uniffi */ impl A for B {} m!();')} m!(); m!(1);
       macro_rules! warn { () => { uniffi::deps::log::warn!("a") } }
       fn a() { /* #[uniffi::export] */ #[cfg(feature = "uniffi")] warn!(); other!(); impl A for B {} }`,
    );
    expect(unexpandedOf(index)).toEqual([]);
  });

  test('past the limit for a whole library', async () => {
    const large = `macro_rules! m { ($($($t:tt)+)+ ;) => { ${EXPORT} } }`;
    const index = await configuredIndex(`${large} ${`m!(${'a '.repeat(40)});`.repeat(6)}`);
    expect(index.crate.unexpanded.map(entry => entry.isPastLimit)).toEqual(Array(6).fill(true));
    expect(unexpandedOf(index).at(-1)).toContain("the library's macros take more than");
  });
});

test("follows an `include!` of a path from the manifest's folder", async () => {
  const index = await configuredIndex(
    'include!(concat!(env!("CARGO_MANIFEST_DIR"), "a", ".rs"));\n//- /a.rs\nstruct A;',
  );
  expect([namesOf(index), unexpandedOf(index)]).toEqual([['A'], []]);
});

test('a remote declaration is no item that a name can mean', async () => {
  const index = await configuredIndex(
    '#[uniffi::remote(Record)] struct A; #[uniffi::export(remote)] trait B {} #[other::remote] struct C;',
  );
  expect([namesOf(index), index.crate.root.bodies[0].items.length]).toEqual([['C'], 3]);
});

test.each([
  ['#[path = "lib.rs"] mod again;', 'declares `mod again`, which forms a cycle of modules'],
  ['mod a;\n//- /src/a.rs\n#[path = "../src/lib.rs"] mod b;', '`mod b`, which forms a cycle'],
  ['include!("lib.rs");', 'includes files in a cycle'],
  [`${writing('mod a { mod a { mod a { m!(); } } }')} m!();`, 'nests modules more than 256 deep'],
])('names the cause of %s', async (rust, cause) => {
  expect((await configuredIndex(rust)).whyPartial).toContain(cause);
});
