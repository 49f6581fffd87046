/**
 * Crates whose UDL names a type that only the Rust has. The unit test compares the first fix with `title`, `added`
 * and `addedRust`, and the slow test has cargo compile the result.
 */
import { Findings } from '../../src/analysis/findings';
import { edited } from '../support/checks';
import { openFixture } from '../support/fixture';
import { crate } from './crate';

const display = name =>
  `impl std::fmt::Display for ${name} { fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result { f.write_str("") } }`;
const error = name => `${display(name)}\nimpl std::error::Error for ${name} {}`;
const shop = (functions, rest = '') => `namespace shop {\n    ${functions}\n};\n${rest}`;

export const UNDECLARED = [
  {
    name: 'a dictionary, with its docs and the types that it needs',
    udl: shop('Receipt pay();'),
    rust: `use std::collections::HashMap;
/// What was paid.
///
/// [paid]: crate::pay
pub struct Receipt {
    /// In cents.
    pub total: u64,
    pub lines: Vec<Line>,
    pub notes: Option<HashMap<String, Vec<u8>>>,
    pub at: std::time::SystemTime,
}
pub struct Line { pub r#type: Unit }
pub enum Unit { Piece, Kilo }
pub fn pay() -> Receipt { todo!() }`,
    title: 'Declare dictionary `Receipt` as in Rust, with `Line` and `Unit`',
    added: `
      /// What was paid.
      dictionary Receipt {
          /// In cents.
          u64 total;
          sequence<Line> lines;
          record<string, bytes>? notes;
          timestamp at;
      };

      dictionary Line {
          Unit type;
      };

      enum Unit {
          "Piece",
          "Kilo",
      };`,
  },
  {
    name: 'an enum with fields, which holds itself',
    udl: shop('void apply(Offer offer);'),
    rust: 'pub enum Offer { None, All { offers: Vec<Offer> } }\npub fn apply(_: Offer) {}',
    title: 'Declare enum `Offer` as in Rust',
    added: `
      [Enum]
      interface Offer {
          None();
          All(sequence<Offer> offers);
      };`,
  },
  {
    name: 'an error with named fields',
    udl: shop('[Throws=PayError]\n    void pay();'),
    rust: `#[derive(Debug)] pub enum PayError { Short { by: u32 }, Closed }\n${error('PayError')}
pub fn pay() -> Result<(), PayError> { Ok(()) }`,
    title: 'Declare error `PayError` as in Rust',
    added: `
      [Error]
      interface PayError {
          Short(u32 by);
          Closed();
      };`,
  },
  {
    name: 'an error with a tuple variant, which can only be flat',
    udl: shop('[Throws=PayError]\n    void pay();'),
    rust: `#[derive(Debug)] pub enum PayError { Io(std::io::Error), Closed }\n${error('PayError')}
pub fn pay() -> Result<(), PayError> { Ok(()) }`,
    title: 'Declare flat error `PayError` as in Rust',
    added: `
      [Error]
      enum PayError {
          "Io",
          "Closed",
      };`,
  },
  {
    name: 'an error that is flat like the others',
    udl: shop('[Throws=C]\n    void pay();', '[Error] enum A { "X" };\n[Error] enum B { "X" };'),
    rust: `${['A', 'B', 'C'].map(name => `#[derive(Debug)] pub enum ${name} { X { why: String } }\n${error(name)}`).join('\n')}
pub fn pay() -> Result<(), C> { Ok(()) }`,
    title: 'Declare flat error `C` as in Rust',
    added: `
      [Error] enum C {
          "X",
      };`,
  },
  {
    name: 'an interface, without what UDL cannot express',
    udl: shop('Basket current();'),
    rust: `use std::sync::Arc;
#[derive(Debug)] pub enum Full { Yes }\n${error('Full')}
pub struct Basket { count: u32 }
${display('Basket')}
impl Basket {
    pub fn new() -> Self { todo!() }
    pub fn load(_path: impl AsRef<std::path::Path>) -> Result<Self, Full> { todo!() }
    /// Adds some.
    pub fn add(&self, name: &str, counts: &[u32], other: &Basket) -> Result<u32, Full> { todo!() }
    pub async fn share(self: Arc<Self>) -> Option<Arc<Basket>> { None }
    pub fn clear(&mut self) {}
    pub fn len(&self) -> usize { 0 }
    fn helper(&self) {}
}
pub fn current() -> Arc<Basket> { todo!() }`,
    title: 'Declare interface `Basket` as in Rust, with `Full`, without `clear` and `len`',
    added: `
      [Traits=(Display)]
      interface Basket {
          constructor();
          [Name=load, Throws=Full]
          constructor(string path);
          /// Adds some.
          [Throws=Full]
          u32 add([ByRef] string name, [ByRef] sequence<u32> counts, [ByRef] Basket other);
          [Async, Self=ByArc]
          Basket? share();
          // Left out \`clear\`: it takes \`&mut self\`, and an object is shared.
          // Left out \`len\`: UDL has no \`usize\`.
      };

      [Error]
      enum Full {
          "Yes",
      };`,
  },
  {
    name: 'an interface with the standard methods that the others have',
    udl: shop(
      'B make();',
      'interface A {\n    string to_string();\n    boolean eq([ByRef] A other);\n};',
    ),
    rust: `${['A', 'B'].map(name => `#[derive(PartialEq)] pub struct ${name}(u8);\n${display(name)}`).join('\n')}
impl B { pub fn id(&self) -> u8 { self.0 } }
pub fn make() -> std::sync::Arc<B> { todo!() }`,
    title: 'Declare interface `B` as in Rust',
    added: `
      interface B {
          u8 id();
          string to_string();
          boolean eq([ByRef] B other);
      };`,
  },
  {
    name: 'an interface for a borrowed struct that cannot be a dictionary',
    udl: shop('void show([ByRef] Stock stock);'),
    rust: `pub struct Stock { pub count: usize }
impl Stock { pub fn is_empty(&self) -> bool { self.count == 0 } }
pub fn show(_: &Stock) {}`,
    title: 'Declare interface `Stock` as in Rust',
    added: `
      interface Stock {
          boolean is_empty();
      };`,
  },
  {
    name: 'methods that throw their own error, or else one that theirs converts into',
    udl: shop(
      '[Throws=Any]\n    Till till();',
      '[Error] enum Any { "X" };\n[Error] enum Own { "X" };',
    ),
    rust: `${['Any', 'Own'].map(name => `#[derive(Debug)] pub enum ${name} { X }\n${error(name)}`).join('\n')}
impl From<Own> for Any { fn from(_: Own) -> Any { Any::X } }
impl From<std::io::Error> for Any { fn from(_: std::io::Error) -> Any { Any::X } }
pub struct Till;
impl Till {
    pub fn open<S: Into<String>>(&self, names: Vec<S>) -> Result<(), Own> { Ok(()) }
    pub fn print(&self) -> std::io::Result<()> { Ok(()) }
}
pub fn till() -> Result<std::sync::Arc<Till>, Any> { todo!() }`,
    title: 'Declare interface `Till` as in Rust',
    added: `
      interface Till {
          [Throws=Own]
          void open(sequence<string> names);
          [Throws=Any]
          void print();
      };`,
  },
  {
    name: 'the fields that a usual build has',
    udl: shop('Line first();'),
    rust: `pub struct Line {
    #[cfg(not(target_os = "none"))] pub count: u8,
    #[cfg(test)] pub mark: u8,
}
pub fn first() -> Line { todo!() }`,
    title: 'Declare dictionary `Line` as in Rust',
    added: '\ndictionary Line {\n    u8 count;\n};',
  },
  {
    name: 'a trait that Rust implements',
    udl: shop('Till till();'),
    rust: `pub trait Till: Send + Sync { fn total(&self) -> u32; fn same(&self, _: &dyn Till) -> bool { true } }
struct Own;
impl Till for Own { fn total(&self) -> u32 { 0 } }
pub fn till() -> std::sync::Arc<dyn Till> { std::sync::Arc::new(Own) }`,
    title: 'Declare trait `Till` as in Rust, without `same`',
    added: `
      [Trait]
      interface Till {
          u32 total();
          // Left out \`same\`: UDL cannot pass \`&dyn Till\`.
      };`,
  },
  {
    name: 'a borrowed trait that its own box implements',
    udl: shop('Printer printer();'),
    rust: `pub trait Sink { fn put(&self); }
impl Sink for Box<dyn Sink> { fn put(&self) { (**self).put() } }
pub struct Printer;
impl Printer { pub fn print(&self, sink: &dyn Sink) { sink.put() } }
pub fn printer() -> std::sync::Arc<Printer> { todo!() }`,
    title: 'Declare interface `Printer` as in Rust, with `Sink`',
    added: `
      interface Printer {
          void print([ByRef] Sink sink);
      };

      callback interface Sink {
          void put();
      };`,
  },
  {
    name: 'a trait for foreign code, with the attribute that it needs',
    udl: shop('void watch(Watcher watcher);'),
    rust: `pub trait Watcher: Send + Sync { fn changed(&self, total: u32); }
pub fn watch(_: std::sync::Arc<dyn Watcher>) {}`,
    title: 'Declare foreign trait `Watcher` as in Rust (also edits lib.rs)',
    added: `
      [Trait, WithForeign]
      interface Watcher {
          void changed(u32 total);
      };`,
    addedRust: '#[uniffi::trait_interface]',
  },
  {
    name: 'a callback interface, which needs no bounds',
    udl: shop('void watch(Watcher watcher);'),
    rust: 'pub trait Watcher { fn changed(&self); }\npub fn watch(_: Box<dyn Watcher>) {}',
    title: 'Declare callback interface `Watcher` as in Rust',
    added: `
      callback interface Watcher {
          void changed();
      };`,
  },
  {
    name: 'a custom type whose name looks like a type of another language',
    udl: shop('Float weight();'),
    rust: 'pub struct Float(f32);\nuniffi::custom_newtype!(Float, f32);\npub fn weight() -> Float { todo!() }',
    title: 'Declare custom type `Float` as in Rust',
    added: '\n[Custom]\ntypedef f32 Float;',
  },
  ...[
    ['0.33', 'uniffi::custom_newtype!(Sku, String);'],
    ['0.28', 'impl UniffiCustomTypeConverter for Sku {'],
  ].map(([version, addedRust]) => ({
    name: `a newtype, with its conversion on ${version}`,
    version,
    udl: shop('Sku first();'),
    rust: 'pub struct Sku(String);\npub fn first() -> Sku { todo!() }',
    title: 'Declare custom type `Sku` as in Rust (also edits lib.rs)',
    added: '\n[Custom]\ntypedef string Sku;',
    addedRust,
  })),
  {
    name: 'the typedef for a derived type',
    udl: shop('Review best();'),
    rust: '#[derive(uniffi::Record)]\npub struct Review { pub stars: u8 }\npub fn best() -> Review { todo!() }',
    title: 'Declare typedef record `Review` as in Rust',
    added: 'typedef record Review;',
  },
  {
    name: 'a type of another module, with its import',
    udl: shop('Line first();'),
    rust: 'mod lines { pub struct Line { pub count: u8 } }\npub fn first() -> lines::Line { todo!() }',
    title: 'Declare dictionary `Line` as in Rust (also edits lib.rs)',
    added: '\ndictionary Line {\n    u8 count;\n};',
    addedRust: 'use crate::lines::Line;',
  },
  {
    name: 'types of a crate without UniFFI',
    udl: shop('Price price();'),
    rust: 'use money::Price;\npub fn price() -> Price { todo!() }',
    money: {
      rust: 'pub struct Price { pub currency: Currency }\n#[non_exhaustive]\npub enum Currency { Euro }',
    },
    title: 'Declare dictionary `Price` as in Rust, with `Currency` (also edits lib.rs)',
    added: `
      [Remote]
      dictionary Price {
          Currency currency;
      };

      [Remote, NonExhaustive]
      enum Currency {
          "Euro",
      };`,
    addedRust: 'use money::Currency;',
  },
  ...Object.entries({
    derives: {
      rust: 'uniffi::setup_scaffolding!();\n#[derive(uniffi::Record)]\npub struct Price { pub cents: u32 }',
    },
    declares: {
      rust: 'pub struct Price { pub cents: u32 }\nuniffi::include_scaffolding!("money");',
      udl: 'namespace money {};\ndictionary Price { u32 cents; };\n',
    },
  }).map(([verb, money]) => ({
    name: `the typedef for a type that another crate ${verb}`,
    udl: shop('Price price();'),
    rust: 'use money::Price;\npub fn price() -> Price { todo!() }',
    money,
    title: 'Declare `Price` as a type of the crate `money`',
    added: '\n[External="money"]\ntypedef record Price;',
  })),
];

export function fixtureOf({ udl, rust, version = '0.33', money }) {
  if (!money) return crate(udl, rust, { version });
  return [
    crate(udl, rust, { version, dependencies: 'money = { path = "money" }' }),
    `//- /money/Cargo.toml\n[package]\nname = "money"\n\n[dependencies]\nuniffi = "${version}"\n`,
    `//- /money/src/lib.rs\n${money.rust}\n`,
    money.udl ? `//- /money/src/money.udl\n${money.udl}` : '',
  ].join('');
}

/** The fixes for the first type that the UDL lacks, and the files after the first of them. */
export async function fixesOf(fixture, settings?) {
  const { analysis, path, files } = await openFixture(fixture, settings);
  const [{ fixes }] = await new Findings(analysis).findWithFixes({
    path,
    of: 'udl',
    select: all => all.filter(({ code }) => /^(unknown|foreign)-type$/.test(code)),
  });
  return { fixes, before: files, after: edited(files, fixes[0]?.edits ?? []) };
}
