/**
 * Crates that do not compile: each with its one finding, and the titles of that finding's fixes. The slow suite has cargo
 * confirm that each fails, and passes after any one of the fixes.
 */
import { crate } from './crate';
import { ERROR, ERROR_UDL, weather, WEATHER } from './sound-crates';

const functions = (members, rest = '') => `namespace shop {\n    ${members}\n};\n${rest}`;
const types = text => `namespace shop {};\n${text}`;
const BASKET = 'interface Basket {\n    constructor();\n    u32 size();\n};';
const basket = (make = 'fn new() -> Self { Self }', size = 'fn size(&self) -> u32 { 0 }') =>
  `pub struct Basket;\nimpl Basket {\n    ${make}\n    ${size}\n}\n`;
const BELL = 'callback interface Bell {\n    void ring(string tune);\n};';
const PEN = '[Trait, WithForeign]\ninterface Pen {\n    void lift();\n};';

/** The name, the crate, the code, words of the message, and the fixes. */
export const DRIFTED_CRATES = [
  [
    'a misspelt function',
    crate(functions('u32 totl();'), 'fn total() -> u32 { 0 }'),
    'rust-missing-function',
    'no function `totl`',
    ['Change to `total`, as in Rust', 'Add `totl` to src/lib.rs'],
  ],
  [
    'a function that is not imported',
    crate(functions('void open();'), 'mod door { pub fn open() {} }'),
    'rust-missing-function',
    'is in `crate::door`',
    ['Import `crate::door::open` in src/lib.rs', 'Add `open` to src/lib.rs'],
  ],
  [
    'a private function behind a glob',
    crate(functions('void open();'), 'mod door { fn open() {} }\nuse door::*;'),
    'rust-missing-function',
    'Make it `pub`',
    ['Add `open` to src/lib.rs'],
  ],
  [
    'a function that only tests have',
    crate(functions('void open();'), '#[cfg(all(test, unix))]\nfn open() {}'),
    'rust-missing-function',
    'no function',
    ['Add `open` to src/lib.rs'],
  ],
  [
    'a function beside a macro that cannot write it',
    crate(functions('void open();'), 'macro_rules! shut { () => { fn shut() {} } }\nshut!();'),
    'rust-missing-function',
    'no function',
    ['Add `open` to src/lib.rs'],
  ],
  [
    'a function beside syntax that the grammar lacks',
    crate(functions('void open();'), 'fn shut(raw: u8) { drop(&raw); }'),
    'rust-missing-function',
    'no function',
    ['Add `open` to src/lib.rs'],
  ],
  [
    'a method of a type in another file',
    crate(
      types(
        `interface Basket {\n    [Throws=ShopError]\n    record<string, Basket> split();\n};\n${ERROR_UDL}`,
      ),
      `mod basket;\nuse basket::Basket;\n${ERROR}//- /src/basket.rs\ntype Result<T> = std::io::Result<T>;\npub struct Basket;\n`,
    ),
    'rust-missing-function',
    '`Basket` has no method `split`',
    ['Add `split` to src/basket.rs'],
  ],
  [
    'a constructor',
    crate(types(BASKET), basket('')),
    'rust-missing-function',
    'no constructor `new`',
    ['Add `new` to src/lib.rs'],
  ],
  [
    "a trait's method",
    crate(types(BELL), 'pub trait Bell: Send + Sync {}'),
    'rust-missing-function',
    'no method `ring`',
    ['Add `ring` to src/lib.rs'],
  ],
  [
    'an object',
    crate(types(BASKET), ''),
    'rust-missing-type',
    'the interface `Basket`',
    ['Add `Basket` to src/lib.rs'],
  ],
  [
    'a variant',
    crate(types('enum Size { "Small", "Large" };'), 'pub enum Size {\n    Small // the least\n}'),
    'rust-missing-member',
    'no variant `Large`',
    ['Add `Large` to src/lib.rs'],
  ],
  [
    "a variant's field",
    crate(types('[Enum] interface Fare { Cash(u32 cents); };'), 'pub enum Fare { Cash }'),
    'rust-missing-member',
    '`Cash` has no field `cents`',
    ['Add `cents` to src/lib.rs'],
  ],
  [
    'a Rust variant',
    crate(types('enum Size { "Small" };'), 'pub enum Size { Small, Large }'),
    'rust-extra-member',
    'the variant `Large`',
    ['Add `Large` to the UDL'],
  ],
  [
    'a Rust variant with fields',
    crate(
      types('[Enum] interface Fare {\n    Free();\n};'),
      'pub enum Fare { Free, Cash { cents: Option<Vec<u32>> } }',
    ),
    'rust-extra-member',
    'the variant `Cash`',
    ['Add `Cash` to the UDL'],
  ],
  [
    "a Rust variant's field",
    crate(types('[Enum] interface Fare { Cash(); };'), 'pub enum Fare { Cash { cents: u32 } }'),
    'rust-extra-member',
    'the field `cents`',
    ['Add `cents` to the UDL'],
  ],
  [
    'fields behind a plain enum',
    crate(types('enum Fare { "Cash", "Free" };'), 'pub enum Fare { Cash { cents: u32 }, Free }'),
    'rust-extra-member',
    'the field `cents`',
    ['Make it an `[Enum] interface` with the Rust fields'],
  ],
  [
    "another crate's variant",
    crate(
      types('[Remote] enum Season { "Wet" };'),
      `use weather::*;\n${weather('pub enum Season { Wet, Dry }')}`,
      WEATHER,
    ),
    'rust-extra-member',
    'the variant `Dry`',
    ['Add `Dry` to the UDL', 'Add `[NonExhaustive]`'],
  ],
  [
    'a required method of a callback',
    crate(
      types(`${BELL}\n${ERROR_UDL}`),
      `pub trait Bell: Send + Sync { fn ring(&self, tune: String); fn stop(&self, _at: u8) -> Result<bool, ShopError>; }\n${ERROR}`,
    ),
    'rust-extra-member',
    'required method `stop`',
    ['Add `stop` to the UDL'],
  ],
  [
    'a struct for an enum',
    crate(types('enum Size { "Small" };'), 'pub struct Size;'),
    'rust-wrong-kind',
    'is a struct in Rust',
    [],
  ],
  [
    'a private field',
    crate(
      types('dictionary Item { u8 price; };'),
      'mod item { pub struct Item { price: u8 } }\nuse item::Item;',
    ),
    'rust-private-item',
    'private to `crate::item`',
    ['Make the Rust `price` `pub(crate)`'],
  ],
  [
    'a UDL argument',
    crate(functions('void add(u8 count, [ByRef] string name);'), 'fn add(count: u8) {}'),
    'rust-argument-count',
    'takes 1 argument in Rust, but 2',
    ['Give the Rust function these arguments', 'Take the arguments from the Rust'],
  ],
  [
    'a borrowed parameter',
    crate(functions('void add(string name);'), 'fn add(name: &str) {}'),
    'rust-type-mismatch',
    '`&str` in Rust',
    ['Add `[ByRef]`', 'Change the Rust parameter to `String`'],
  ],
  [
    'an owned parameter',
    crate(functions('void add([ByRef] string name);'), 'fn add(name: String) {}'),
    'rust-type-mismatch',
    'passed as `&str`',
    ['Remove `[ByRef]`', 'Change the Rust parameter to `&str`'],
  ],
  [
    'an object without its Arc',
    crate(
      functions('Basket make();', 'interface Basket {};'),
      'pub struct Basket;\nfn make() -> Basket { todo!() }',
    ),
    'rust-type-mismatch',
    'must return `Arc<Basket>`',
    ['Make the Rust function return `Arc<Basket>`'],
  ],
  [
    'a constructor with an Arc',
    crate(types(BASKET), basket('fn new() -> std::sync::Arc<Self> { todo!() }')),
    'rust-type-mismatch',
    'The scaffolding adds the `Arc`',
    ['Make the Rust function return `Self`'],
  ],
  [
    'a result for void',
    crate(functions('void count();'), 'fn count() -> usize { todo!() }'),
    'rust-type-mismatch',
    'must return nothing',
    ['Make the Rust function return `()`'],
  ],
  [
    'a value in a Result',
    crate(
      functions('[Throws=ShopError] u8 count();', ERROR_UDL),
      `type Result<T> = std::result::Result<T, ShopError>;\nfn count() -> Result<Option<u8>> { todo!() }\n${ERROR}`,
    ),
    'rust-type-mismatch',
    '`Result<Option<u8>>`',
    ['Change to `u8?`, as in Rust', 'Make the Rust function return `Result<u8, ShopError>`'],
  ],
  [
    'a field',
    crate(types('dictionary Item { sequence<u32> codes; };'), 'pub struct Item { codes: Vec<u8> }'),
    'rust-type-mismatch',
    'needs `Vec<u32>`',
    ['Change to `bytes`, as in Rust', 'Change the Rust field to `Vec<u32>`'],
  ],
  [
    'a callback in an Arc',
    crate(
      functions('void hang(Bell bell);', 'callback interface Bell {};'),
      'pub trait Bell: Send + Sync {}\nfn hang(bell: std::sync::Arc<dyn Bell>) {}',
    ),
    'rust-type-mismatch',
    'passed as `Box<dyn Bell>`',
    ['Change the Rust parameter to `Box<dyn Bell>`'],
  ],
  [
    "a callback's parameter",
    crate(types(BELL), 'pub trait Bell: Send + Sync { fn ring(&self, tune: &str); }'),
    'rust-type-mismatch',
    'passed as `String`',
    ['Change the Rust parameter to `String`'],
  ],
  [
    '[Throws] alone',
    crate(
      functions('[Throws=ShopError] void open();', ERROR_UDL),
      `fn open() { todo!() }\n${ERROR}`,
    ),
    'rust-throws-mismatch',
    'returns no `Result`',
    ['Remove `[Throws]`', 'Make the Rust function return `Result<(), ShopError>`'],
  ],
  [
    'an error that does not convert',
    crate(
      functions('[Throws=ShopError] void open();', ERROR_UDL),
      `fn open() -> Result<(), String> { todo!() }\n${ERROR}`,
    ),
    'rust-throws-mismatch',
    'neither is nor converts',
    ['Make the Rust function return `Result<(), ShopError>`'],
  ],
  [
    '[Async] alone',
    crate(functions('[Async] u8 count();'), 'pub fn count() -> u8 { 0 }'),
    'rust-async-mismatch',
    'is not `async`',
    ['Remove `[Async]`', 'Make the Rust function `async`'],
  ],
  [
    'self by value',
    crate(types(BASKET), basket(undefined, 'fn size(self) -> u32 { 0 }')),
    'rust-wrong-receiver',
    'by value',
    ['Take `&self` in Rust'],
  ],
  [
    'no self',
    crate(types(BASKET), basket(undefined, 'fn size() -> u32 { 0 }')),
    'rust-wrong-receiver',
    'takes no `self`',
    ['Take `&self` in Rust'],
  ],
  [
    "a trait's Arc receiver",
    crate(
      types('[Trait] interface Pen { void lift(); };'),
      'pub trait Pen: Send + Sync { fn lift(self: std::sync::Arc<Self>); }',
    ),
    'rust-wrong-receiver',
    'needs `[Self=ByArc]`',
    ['Add `[Self=ByArc]`'],
  ],
  [
    'a foreign trait without its attribute',
    crate(types(PEN), 'pub trait Pen: Send + Sync { fn lift(&self); }'),
    'rust-needs-trait-attribute',
    'UniFFI 0.33 needs',
    ['Add `#[uniffi::trait_interface]` to the Rust trait'],
  ],
  [
    "an alias of the standard library's type",
    crate(types('interface Clock {};'), 'type Clock = std::time::SystemTimeError;'),
    'rust-needs-remote',
    'the crate `std`',
    ['Add `[Remote]`'],
  ],
  [
    "another crate's trait",
    crate(
      types('[Trait] interface Sky {};'),
      `use weather::Sky;\n${weather('pub trait Sky: Send + Sync {}')}`,
      WEATHER,
    ),
    'rust-needs-remote',
    'the crate `weather`',
    ['Add `[Remote]`'],
  ],
  [
    'a custom type on 0.28',
    crate(types('[Custom] typedef string Sku;'), 'pub struct Sku(String);', { version: '0.28' }),
    'rust-missing-converter',
    'impl UniffiCustomTypeConverter',
    ['Add the conversion to src/lib.rs'],
  ],
];
