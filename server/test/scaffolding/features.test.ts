import { describe, expect, test } from 'vitest';
import { Scaffolding } from '../../src/analysis/scaffolding';
import { copyDocsActions } from '../../src/scaffolding/editing/copy-docs';
import { rustHover } from '../../src/scaffolding/editing/hover';
import { implementationsOf, itemOf } from '../../src/scaffolding/editing/navigation';
import { declarationRenames } from '../../src/scaffolding/rename/declarations';
import { mentionAt } from '../../src/udl/editing/mentions';
import { edited } from '../support/checks';
import { openFixture } from '../support/fixture';
import { crate } from './crate';
import { weather, WEATHER } from './sound-crates';

async function openAtCursor(fixture, settings?) {
  const opened = await openFixture(fixture, settings);
  return {
    ...opened,
    mention: mentionAt(opened.unit, opened.offset),
    side: opened.analysis.rust.current(opened.unit),
  };
}

describe('hover', () => {
  const TYPES =
    'interface Basket {}; [Trait] interface Pen {}; callback interface Bell {}; [Error] enum Oops { "A" };';
  test.each([
    [
      '0.33',
      `namespace shop { [Async, Throws=Oops] Pen $0go(Basket a, Bell b); }; ${TYPES}`,
      'async fn go(a: Arc<Basket>, b: Box<dyn Bell>) -> Result<Arc<dyn Pen>, Oops>',
    ],
    [
      '0.32',
      `namespace shop { void $0go([ByRef] string a, [ByRef] bytes b, [ByRef] Basket c); }; ${TYPES}`,
      'fn go(a: &str, b: &[u8], c: &Basket)',
    ],
    ['0.33', 'namespace shop { void go([ByMutRef] bytes $0type); };', 'r#type: &mut [u8]'],
    ['0.33', 'interface Basket { [Self=ByArc] void $0keep(); };', 'fn keep(self: Arc<Self>)'],
    [
      '0.33',
      'interface Basket { [Throws=Basket] $0constructor(); };',
      'fn new() -> Result<Self, Arc<Basket>>',
    ],
    ['0.29', '[Trait] interface $0Pen {};', 'pub trait Pen: Send + Sync {}'],
    [
      '0.30',
      '[Trait] interface $0Pen {};',
      '#[uniffi::trait_interface]\npub trait Pen: Send + Sync {}',
    ],
    [
      '0.33',
      'dictionary Item { record<string, timestamp?> $0seen; };',
      'pub seen: HashMap<String, Option<SystemTime>>',
    ],
    ['0.33', '[Error] enum Oops { "$0A" };', 'A { .. }'],
    ['0.28', '[Custom] typedef string $0Sku;', 'impl UniffiCustomTypeConverter for Sku {'],
    ['0.29', '[Custom] typedef string $0Sku;', 'uniffi::custom_type!(Sku, String, {'],
  ])('on %s, %s', async (version, udl, rust) => {
    const { unit, mention } = await openAtCursor(udl, { version });
    expect(rustHover(unit, itemOf(mention))).toContain(
      `Rust, for UniFFI ${version}:\n\n\`\`\`rust\n${rust}`,
    );
  });

  test('a name cannot leave its code block, and docs are not shown twice', async () => {
    const { unit, mention } = await openAtCursor(
      'enum $0Odd {\n/// [a](command:x)\n"```<img src=x>" };',
    );
    expect(rustHover(unit, itemOf(mention))).toMatch(
      /^Rust[^`]*````rust\npub enum Odd \{\n {4}```<img src=x>,\n\}\n````$/,
    );
  });
});

describe('go to implementation', () => {
  const RUST = `
    mod basket;
    pub use basket::*;
    use weather::Season;
    #[cfg(unix)] fn open(hour: u8) {}
    #[cfg(windows)] fn open(hour: u8) {}
    #[derive(uniffi::Record)] pub struct Coupon;
    pub struct Sku(String);
    uniffi::custom_newtype!(
        /// A code, in short.
        Sku, String);
    //- /src/basket.rs
    pub struct Basket(Inner);
    pub struct Inner;
    impl Basket { pub fn new() -> Self { todo!() } }
    impl Inner { pub fn clear(&self) {} }
    impl std::ops::Deref for Basket { type Target = Inner; }
    //- /weather/Cargo.toml
    [package]
    name = "weather"
    //- /weather/src/lib.rs
    pub enum Season { Wet { rain: u8 } }
  `;
  test.each([
    ['namespace shop { void $0open(u8 hour); };', ['/src/lib.rs open', '/src/lib.rs open']],
    ['interface Basket { $0constructor(); };', ['/src/basket.rs new']],
    ['interface Basket { void $0clear(); };', ['/src/basket.rs clear']],
    ['namespace shop { $0Basket make(); }; interface Basket {};', ['/src/basket.rs Basket']],
    ['[Enum] interface Season { Wet(u8 $0rain); };', ['/weather/src/lib.rs rain']],
    ['typedef record $0Coupon;', ['/src/lib.rs Coupon']],
    ['[Custom] typedef string $0Sku;', ['/src/lib.rs uniffi::custom_newtype!(', '/src/lib.rs Sku']],
    ['namespace $0shop {};', ['/src/lib.rs uniffi::include_scaffolding!("shop");']],
    ['namespace shop { void $0close(); };', []],
  ])('%s', async (udl, expected) => {
    const { side, mention, files } = await openAtCursor(crate(udl, RUST, WEATHER));
    const found = implementationsOf(side, mention).map(
      ({ head }) =>
        `${head.path} ${files.get(head.path).slice(head.start, head.end).split('\n')[0]}`,
    );
    expect(found).toEqual(expected);
  });
});

test("a path dependency's file leads back to the UDL", async () => {
  const udl = 'namespace shop {}; [Remote] interface Sky { void clear(); };';
  const { analysis, files } = await openFixture(
    crate(
      udl,
      `use weather::*;\n${weather('pub struct Sky;\nimpl Sky { pub fn clear(&self) {} fn other() {} }')}`,
      WEATHER,
    ),
  );
  const textAt = ({ path, start, end }) => files.get(path).slice(start, end);
  const links = await new Scaffolding(analysis).linksToUdl('/weather/src/lib.rs');
  expect(links.map(({ from, to, title }) => [textAt(from), title, textAt(to)])).toEqual([
    ['Sky', 'interface in shop.udl', 'Sky'],
    ['clear', 'method in shop.udl', 'clear'],
  ]);
});

test('copies the doc comments that the UDL lacks', async () => {
  const udl =
    'namespace shop {};\n// Mine.\n[Traits=(Eq)]\ninterface $0Basket {\n  /// Kept.\n  void a();\n  [Async] void b();\n};';
  const rust =
    '/** Holds\n * things. */\n#[derive(Eq)]\nstruct Basket;\nimpl Basket {\n/// Not this.\nfn a(&self) {}\n/// One.\n///\n///   Two.\nasync fn b(&self) {} }';
  const { unit, side, offset, files } = await openAtCursor(crate(udl, rust));
  const [one, all] = copyDocsActions(unit, side, offset).map(({ edits }) =>
    edited(files, edits).get('/src/shop.udl'),
  );
  expect(one).toBe(
    `${udl.replace('$0', '').replace('[Traits', '/// Holds\n/// things.\n[Traits')}\n`,
  );
  expect(all).toBe(one.replace('[Async]', '/// One.\n  ///\n  ///   Two.\n  [Async]'));
});

test("renames a variant's field in its format string too", async () => {
  const rust =
    'enum Oops {\n#[error("{message}")] A { message: u8 },\n#[error("{{message}} {message:?} {messages}")] B { message: u8 } }\n';
  const { side, mention, files } = await openAtCursor(
    crate('[Error] interface Oops { A(u8 message); B(u8 $0message); };', rust),
  );
  expect(edited(files, declarationRenames(side, mention.item, 'why')).get('/src/lib.rs')).toContain(
    '#[error("{message}")] A { message: u8 },\n#[error("{{message}} {why:?} {messages}")] B { why: u8 }',
  );
});
