/** A crate that builds on every release, and changes to it that cargo refuses. */

const UDL = `namespace shop {
  u32 price(string name, u32 count, boolean member);
  [Throws=ShopError]
  Receipt pay(Basket basket, sequence<Item> extras);
  [Async]
  string fetch([ByRef] string url);
  void watch(Listener listener);
  record<Size, u32> stock();
  Sku lookup(Sku? near);
  [Throws=TillError]
  void ring(Printer printer);
};

dictionary Item {
  string name;
  u32 cents;
  Size? size;
};

dictionary Receipt {
  sequence<Item> items;
  u64 total;
  Payment payment;
};

enum Size { "Small", "Large" };

[Enum]
interface Payment {
  Cash();
  Card(string number, u8 month);
};

[Error]
enum ShopError { "Closed", "Empty" };

[Error]
interface TillError {
  Jammed(u32 code);
  Offline();
};

[Traits=(Debug, Eq)]
interface Basket {
  constructor();
  [Name=with_limit, Throws=ShopError]
  constructor(u16 limit);
  void add(Item item, u32 count);
  u64 total();
  [Self=ByArc]
  Basket share();
};

[Trait]
interface Printer {
  boolean print(string line, u8 copies);
  u16 width();
  [Throws=ShopError]
  void cut();
};

[Trait, WithForeign]
interface Scale {
  f32 weigh(Size size, boolean tare);
  string unit();
};

callback interface Listener {
  void changed(u32 count, string reason);
  [Throws=TillError]
  u32 ask();
};

[Custom]
typedef string Sku;
`;

const RUST = `use std::collections::HashMap;
use std::sync::{Arc, Mutex};

uniffi::include_scaffolding!("shop");

pub fn price(name: String, count: u32, member: bool) -> u32 { todo!() }
pub fn pay(basket: Arc<Basket>, extras: Vec<Item>) -> Result<Receipt, ShopError> { todo!() }
pub async fn fetch(url: &str) -> String { todo!() }
pub fn watch(listener: Box<dyn Listener>) {}
pub fn stock() -> HashMap<Size, u32> { todo!() }
pub fn lookup(near: Option<Sku>) -> Sku { todo!() }
pub fn ring(printer: Arc<dyn Printer>) -> Result<(), TillError> { todo!() }

pub struct Item { pub name: String, pub cents: u32, pub size: Option<Size> }
pub struct Receipt { pub items: Vec<Item>, pub total: u64, pub payment: Payment }

#[derive(PartialEq, Eq, Hash)]
pub enum Size { Small, Large }
pub enum Payment { Cash, Card { number: String, month: u8 } }

#[derive(Debug)]
pub enum ShopError { Closed, Empty }
impl std::error::Error for ShopError {}
impl std::fmt::Display for ShopError { fn fmt(&self, _: &mut std::fmt::Formatter) -> std::fmt::Result { Ok(()) } }

#[derive(Debug)]
pub enum TillError { Jammed { code: u32 }, Offline }
impl std::error::Error for TillError {}
impl std::fmt::Display for TillError { fn fmt(&self, _: &mut std::fmt::Formatter) -> std::fmt::Result { Ok(()) } }

#[derive(Debug)]
pub struct Basket { sum: Mutex<u64> }
impl PartialEq for Basket { fn eq(&self, _: &Self) -> bool { true } }
impl Eq for Basket {}
impl Basket {
    pub fn new() -> Self { todo!() }
    pub fn with_limit(limit: u16) -> Result<Self, ShopError> { todo!() }
    pub fn add(&self, item: Item, count: u32) {}
    pub fn total(&self) -> u64 { 0 }
    pub fn share(self: Arc<Self>) -> Arc<Self> { self }
}

TRAIT_ATTRIBUTE
pub trait Printer: Send + Sync {
    fn print(&self, line: String, copies: u8) -> bool;
    fn width(&self) -> u16;
    fn cut(&self) -> Result<(), ShopError>;
}
FOREIGN_ATTRIBUTE
pub trait Scale: Send + Sync {
    fn weigh(&self, size: Size, tare: bool) -> f32;
    fn unit(&self) -> String;
}
pub trait Listener: Send + Sync {
    fn changed(&self, count: u32, reason: String);
    fn ask(&self) -> Result<u32, TillError>;
}

pub struct Sku(String);
CONVERTER
`;

const OLD_CONVERTER =
  'impl UniffiCustomTypeConverter for Sku { type Builtin = String; fn into_custom(text: String) -> uniffi::Result<Self> { Ok(Sku(text)) } fn from_custom(sku: Self) -> String { sku.0 } }';
const CONVERTER = 'uniffi::custom_newtype!(Sku, String);';

const minorOf = version => Number(version.split('.')[1]);

export interface Fault {
  /** Pairs of a text that the sound crate has once, and what it becomes. */
  rust?: string[];
  udl?: string[];
  /** Each finding's place: a stretch of a file, with `«»` around what is marked. */
  at: string[];
  /** Minor versions. */
  since?: number;
  until?: number;
}

const inRust = (old, text, ...at): Fault => ({ rust: [old, text], at });
const inUdl = (old, text, ...at): Fault => ({ udl: [old, text], at });

const INCLUDE_IN_MODULE = [
  'uniffi::include_scaffolding!("shop");',
  'mod ffi { use super::*; uniffi::include_scaffolding!("shop"); }',
];

export const FAULTS: Record<string, Fault> = {
  function_missing: inRust('pub fn price', 'pub fn cost', 'u32 «price»('),
  argument_type: inRust('String, count: u32, m', 'String, count: i64, m', 'name, «u32» count, b'),
  two_argument_types: inRust(
    'count: u32, member: bool',
    'count: i64, member: u8',
    'name, «u32» count, b',
    '«boolean» member',
  ),
  argument_missing: inRust('u32, member: bool', 'u32', '«price»('),
  argument_extra: inRust('member: bool', 'member: bool, day: u8', '«price»('),
  result_type: inRust('bool) -> u32', 'bool) -> i64', '«u32» price('),
  result_unexpected: inRust('Listener>) {}', 'Listener>) -> u8 { 0 }', 'void «watch»('),
  not_a_result: inRust('Result<Receipt, ShopError>', 'Receipt', '«ShopError»]\n  Receipt'),
  other_error: inRust(
    'Result<Receipt, ShopError>',
    'Result<Receipt, TillError>',
    '«ShopError»]\n  Receipt',
  ),
  throws_missing: inRust('bool) -> u32', 'bool) -> Result<u32, ShopError>', '«u32» price('),
  async_result: inRust('&str) -> String', '&str) -> u8', '«string» fetch'),
  result_inside: inRust('Result<Receipt, ShopError>', 'Result<Item, ShopError>', '«Receipt» pay'),
  like_arguments: {
    udl: ['u32 count, boolean', 'u32 count, u32 tax, boolean'],
    rust: ['count: u32, member', 'count: u32, tax: u8, member'],
    at: ['«u32» tax'],
  },
  swapped_arguments: inRust(
    'name: String, count: u32',
    'count: u32, name: String',
    '«string» name,',
    'name, «u32» count, b',
  ),
  not_async: inRust('pub async fn fetch', 'pub fn fetch', '«Async»]\n  string'),
  async_unexpected: inRust('pub fn price', 'pub async fn price', '«u32» price('),
  future_not_send: inRust(
    '-> String { todo!() }',
    '-> String { let held = std::rc::Rc::new(1); std::future::ready(()).await; held.to_string() }',
    'string «fetch»(',
  ),
  not_borrowed: inRust('url: &str', 'url: String', '«string» url'),
  unsafe_function: inRust('pub fn price', 'pub unsafe fn price', 'u32 «price»('),
  generic_function: inRust('pub fn stock()', 'pub fn stock<T>()', '«stock»('),
  callback_plus_unpin: inRust(
    'Box<dyn Listener>',
    'Box<dyn Listener + Unpin>',
    '«Listener» listener',
  ),

  record_missing: {
    rust: ['pub struct Receipt', 'pub struct Bill', 'Result<Receipt,', 'Result<Bill,'],
    at: ['dictionary «Receipt»'],
  },
  field_missing: inRust('pub cents: u32, ', '', 'u32 «cents»'),
  field_extra: inRust('pub cents: u32, ', 'pub cents: u32, pub weight: u8, ', 'dictionary «Item»'),
  field_renamed: inRust('pub cents', 'pub price', 'u32 «cents»'),
  field_type: inRust('cents: u32', 'cents: i16', '«u32» cents'),
  field_optional: inRust('Option<Size>', 'Size', '«Size?» size'),
  two_field_types: inRust(
    'name: String, pub cents: u32',
    'name: u8, pub cents: i16',
    '«string» name;',
    '«u32» cents',
  ),
  one_of_like_fields: {
    udl: ['u32 cents;', 'u32 cents;\n  u32 tax;\n  u32 tip;'],
    rust: ['pub cents: u32,', 'pub cents: u32, pub tax: u64, pub tip: u32,'],
    at: ['«u32» tax'],
  },
  field_element_type: inRust('items: Vec<Item>', 'items: Vec<Arc<Item>>', '«sequence<Item>» items'),
  field_private: inRust(
    'pub struct Item { pub name: String, pub cents: u32, pub size: Option<Size> }',
    'mod item { pub struct Item { pub name: String, cents: u32, pub size: Option<super::Size> } }\npub use item::Item;',
    'u32 «cents»',
  ),
  record_with_drop: inRust(
    'pub struct Receipt',
    'impl Drop for Item { fn drop(&mut self) {} }\npub struct Receipt',
    'dictionary «Item»',
  ),
  enum_with_drop: inRust(
    'pub struct Receipt',
    'impl Drop for Payment { fn drop(&mut self) {} }\npub struct Receipt',
    'interface «Payment»',
  ),
  record_is_enum: inRust(
    'pub struct Receipt { pub items: Vec<Item>, pub total: u64, pub payment: Payment }',
    'pub enum Receipt { None }',
    'dictionary «Receipt»',
  ),
  record_is_generic: {
    rust: [
      'struct Receipt { pub items: Vec<Item>',
      'struct Receipt<T> { pub items: Vec<T>',
      'Result<Receipt,',
      'Result<Receipt<Item>,',
    ],
    at: ['dictionary «Receipt»'],
  },
  declared_twice: inRust(
    'pub enum Payment',
    '#[derive(uniffi::Enum)]\npub enum Payment',
    'interface «Payment»',
  ),
  object_derived_too: inRust(
    'pub struct Basket',
    '#[derive(uniffi::Object)]\npub struct Basket',
    'interface «Basket»',
  ),
  exported_twice: inRust('pub fn price', '#[uniffi::export]\npub fn price', 'u32 «price»('),

  variant_missing: inRust('Small, Large', 'Small', '«"Large"»'),
  variant_extra: inRust('Small, Large', 'Small, Large, Huge', 'enum «Size»'),
  variant_field_type: inRust('month: u8', 'month: u32', '«u8» month'),
  variant_field_missing: inRust(', month: u8', '', 'u8 «month»'),
  variant_field_extra: inRust('month: u8', 'month: u8, year: u8', '«Card»('),
  variant_field_renamed: inRust('month: u8', 'moon: u8', 'u8 «month»'),
  variant_is_unit: inRust(
    'Card { number: String, month: u8 }',
    'Card',
    'string «number»',
    'u8 «month»',
  ),
  enum_is_struct: inRust(
    'pub enum Payment { Cash, Card { number: String, month: u8 } }',
    'pub struct Payment;',
    'interface «Payment»',
  ),
  float_key: {
    udl: ['u64 total;', 'u64 total;\n  record<string, record<f32, u8>> rates;'],
    rust: ['pub total: u64', 'pub total: u64, pub rates: HashMap<String, HashMap<f32, u8>>'],
    at: ['record<«f32», u8>'],
  },
  variant_is_tuple: inRust('Card { number: String, month: u8 }', 'Card(String, u8)', '«Card»('),
  key_not_hashed: inRust('PartialEq, Eq, Hash', 'PartialEq, Eq', 'record<«Size», u32>'),

  error_without_display: {
    rust: [
      'impl std::error::Error for ShopError {}',
      '',
      'Display for ShopError',
      'Binary for ShopError',
    ],
    at: ['enum «ShopError»'],
  },
  error_without_debug: {
    rust: [
      '#[derive(Debug)]\npub enum TillError',
      'pub enum TillError',
      'impl std::error::Error for TillError {}',
      '',
    ],
    at: ['interface «TillError»'],
  },
  error_variant_missing: inRust('Closed, Empty', 'Closed', '«"Empty"»'),
  error_variant_extra: inRust('Closed, Empty', 'Closed, Empty, Full', 'enum «ShopError»'),
  error_field_type: inRust('code: u32', 'code: String', '«u32» code'),

  object_not_sync: inRust('Mutex<u64>', 'std::cell::RefCell<u64>', 'interface «Basket»'),
  object_not_send: inRust('Mutex<u64>', 'std::rc::Rc<u64>', 'interface «Basket»'),
  object_with_two_faults: {
    rust: ['Mutex<u64>', 'std::cell::Cell<u64>', 'fn total', 'fn sum'],
    at: ['interface «Basket»', 'u64 «total»()'],
  },
  object_without_debug: inRust(
    '#[derive(Debug)]\npub struct Basket',
    'pub struct Basket',
    'Traits=(«Debug»',
  ),
  object_without_eq: {
    rust: ['impl Eq for Basket {}', '', 'impl PartialEq for Basket', 'impl Basket'],
    at: ['Debug, «Eq»'],
  },
  object_missing: inUdl(
    '[Trait]\n',
    'interface Till {\n  constructor();\n  void open();\n  Till other();\n};\n\n[Trait]\n',
    'interface «Till» ',
  ),
  constructor_missing: inRust('fn new()', 'fn create()', '«constructor»();'),
  named_constructor_missing: inRust('fn with_limit', 'fn limited', '«with_limit»'),
  constructor_argument: inRust('limit: u16', 'limit: usize', '«u16» limit'),
  constructor_gives_arc: inRust('new() -> Self', 'new() -> Arc<Self>', '«constructor»();'),
  method_missing: inRust('fn total', 'fn sum', 'u64 «total»()'),
  method_argument: inRust('item: Item, count', 'item: &Item, count', '«Item» item,'),
  method_result: inRust('(&self) -> u64', '(&self) -> u8', '«u64» total()'),
  method_mutates: inRust('add(&self', 'add(&mut self', 'void «add»('),
  method_consumes: inRust('total(&self', 'total(self', 'u64 «total»()'),

  trait_not_sync: inRust('Printer: Send + Sync', 'Printer', 'interface «Printer»'),
  trait_method_missing: inRust('fn print(', 'fn write(', 'boolean «print»('),
  trait_method_argument: inRust('copies: u8', 'copies: u64', '«u8» copies'),
  trait_not_dyn: inRust(
    'u8) -> bool;',
    'u8) -> bool; fn make() -> Self;',
    'interface «Printer»',
    '«dyn Printer»',
  ),

  trait_method_result: inRust('-> u16', '-> i8', '«u16» width'),
  trait_method_not_a_result: inRust(
    'cut(&self) -> Result<(), ShopError>',
    'cut(&self)',
    '«ShopError»]\n  void cut',
  ),
  trait_method_other_error: inRust(
    'cut(&self) -> Result<(), ShopError>',
    'cut(&self) -> Result<(), TillError>',
    '«ShopError»]\n  void cut',
  ),
  trait_method_mutates: inRust('width(&self', 'width(&mut self', 'u16 «width»'),
  trait_method_not_async: inUdl('  u16 width', '  [Async]\n  u16 width', '«Async»]\n  u16 width'),
  foreign_argument: inRust('tare: bool', 'tare: u8', '«boolean» tare'),
  foreign_result: inRust('-> f32', '-> f64', '«f32» weigh'),
  foreign_method_missing: inRust('fn unit(&self) -> String;', '', 'string «unit»'),
  foreign_method_extra: inRust('fn unit(', 'fn zero(&self);\n    fn unit(', 'interface «Scale»'),
  foreign_not_sync: inRust('Scale: Send + Sync', 'Scale', 'interface «Scale»'),
  foreign_without_attribute: { ...inRust('FOREIGN_ATTRIBUTE', '', 'interface «Scale»'), since: 30 },
  trait_is_struct: inUdl(
    '[Custom]',
    '[Trait]\ninterface String { u64 len(); };\n[Custom]',
    'interface «String»',
  ),

  callback_leaves_rust: {
    udl: ['  void watch', '  Listener last();\n  void watch'],
    rust: ['pub fn watch', 'pub fn last() -> Box<dyn Listener> { todo!() }\npub fn watch'],
    at: ['«Listener» last'],
    until: 30,
  },
  callback_missing: {
    rust: ['trait Listener', 'trait Watcher', 'dyn Listener', 'dyn Watcher'],
    at: ['interface «Listener»'],
  },
  callback_method_missing: inRust(
    'fn changed(&self, count: u32, reason: String);',
    '',
    'void «changed»(',
  ),
  callback_method_extra: inRust(
    'fn ask(',
    'fn closed(&self);\n    fn ask(',
    'interface «Listener»',
  ),
  callback_argument: inRust('reason: String', 'reason: &str', '«string» reason'),
  callback_argument_count: inRust(', reason: String', '', 'void «changed»('),
  callback_result: inRust('Result<u32, TillError>', 'Result<u8, TillError>', '«u32» ask('),
  callback_supertrait: inRust(
    'Listener: Send + Sync',
    'Listener: Send + Sync + std::fmt::Display',
    'interface «Listener»',
  ),

  converter_missing: inRust('CONVERTER', '', 'typedef string «Sku»'),
  custom_type_missing: inUdl(
    'typedef string Sku;',
    'typedef string Sku;\n[Custom]\ntypedef u64 Handle;\ndictionary Tag { Handle handle; };',
    'u64 «Handle»',
    'dictionary «Tag»',
  ),
  typedef_without_derive: {
    udl: [
      'void watch',
      'void hold(Coupon coupon);\n  Coupon best();\n  void watch',
      '[Custom]',
      'typedef record Coupon;\n[Custom]',
    ],
    rust: [
      'pub fn watch',
      'pub struct Coupon;\npub fn hold(_: Coupon) {}\npub fn best() -> Coupon { Coupon }\npub fn watch',
    ],
    at: ['record «Coupon»'],
    since: 29,
  },
  typedef_of_other_kind: {
    udl: [
      'void watch',
      'void hold(Coupon coupon);\n  void watch',
      '[Custom]',
      'typedef record Coupon;\n[Custom]',
    ],
    rust: [
      'pub fn watch',
      '#[derive(uniffi::Object)]\npub struct Coupon;\npub fn hold(_: Arc<Coupon>) {}\npub fn watch',
    ],
    at: ['record «Coupon»'],
    since: 29,
  },
  foreign_type: {
    udl: ['[Custom]', 'enum Ordering { "Less", "Equal", "Greater" };\n[Custom]'],
    rust: ['use std::sync', 'use std::cmp::Ordering;\nuse std::sync'],
    at: ['enum «Ordering»'],
    since: 29,
  },
  remote_with_traits: {
    udl: ['[Custom]', '[Remote, Traits=(Debug)]\ninterface PathBuf {};\n[Custom]'],
    rust: ['use std::sync', 'use std::path::PathBuf;\nuse std::sync'],
    at: ['interface «PathBuf»'],
    since: 29,
  },

  set_up_twice: inRust(
    'uniffi::include',
    'uniffi::setup_scaffolding!();\nuniffi::include',
    'namespace «shop»',
  ),
  included_twice: inRust(
    'uniffi::include',
    'uniffi::include_scaffolding!("shop");\nuniffi::include',
    'namespace «shop»',
  ),
  included_in_module: { rust: INCLUDE_IN_MODULE, at: ['namespace «shop»'], since: 29 },
  included_in_module_with_converter: {
    rust: INCLUDE_IN_MODULE,
    at: ['namespace «shop»', 'impl «UniffiCustomTypeConverter»'],
    until: 29,
  },
  wrong_stem: inRust('!("shop")', '!("store")', '«uniffi::include_scaffolding!("store")»'),
  own_rust: inRust('-> u64 { 0 }', '-> u64 { "é😀".len() as u64 + nothing }', '«nothing»'),
  own_syntax: inRust('-> u64 { 0 }', '-> u64 { let = 0; }', 'let «=» 0'),
  own_object: inRust(
    'pub struct Sku',
    '#[derive(uniffi::Object)]\npub struct Till(std::rc::Rc<u8>);\npub struct Sku',
    'struct «Till»',
  ),
  own_export: inRust(
    'pub struct Sku',
    '#[uniffi::export]\npub fn size() -> usize { 0 }\npub struct Sku',
    'size() -> «usize»',
  ),
};

function changed(text, pairs = []) {
  if (pairs.length === 0) return text;
  const [old, replacement, ...rest] = pairs;
  if (text.split(old).length !== 2) throw new Error(`\`${old}\` is not there just once.`);
  return changed(
    text.replace(old, () => replacement),
    rest,
  );
}

/** The UDL and src/lib.rs at a release; without a fault, those of the sound crate. */
export function sourcesOf(version, fault?: Fault) {
  const minor = minorOf(version);
  const needsAttribute = minor >= 30 && minor < 33;
  const rust = changed(RUST, fault?.rust)
    .replace('TRAIT_ATTRIBUTE', needsAttribute ? '#[uniffi::trait_interface]' : '')
    .replace('FOREIGN_ATTRIBUTE', minor >= 30 ? '#[uniffi::trait_interface]' : '')
    .replace('CONVERTER', minor < 29 ? OLD_CONVERTER : CONVERTER);
  return { udl: changed(UDL, fault?.udl), rust: `#![allow(unused)]\n${rust}` };
}

export const faultsAt = version =>
  Object.entries(FAULTS).filter(
    ([, { since = 0, until = Infinity }]) => minorOf(version) >= since && minorOf(version) < until,
  );

/** The release of the errors in recorded.jsonl. */
export const RECORDED_VERSION = '0.33.0';
