/**
 * Libraries with one fault each, and sound ones that look like them. The unit test compares the
 * findings, and the slow test has cargo and UniFFI judge each library and each fix.
 *
 * `finds` is `SEVERITY CODE on TEXT in FILE`, `says` is part of the message, and `fixes` are all
 * the titles. `mended` holds the parts that mend it by hand, where no fix does. `on` is the
 * release, 0.31 unless given. `fails` is what goes wrong with a warning, if not the generator.
 */
const PLAIN = 'pub struct Item { pub price: u32 }';
const RECORD = `#[derive(uniffi::Record)]\n${PLAIN}`;
const OBJECT = `#[derive(uniffi::Object)]\n${PLAIN}`;
const DEBUG = `#[derive(Debug)]\n${PLAIN}`;
const TRAIT = 'pub trait Item: Send + Sync { fn sell(&self); }';
const ENUM = 'pub enum Item { Matt, Gloss(u8) }';
const NEWTYPE = 'pub struct Item(pub String);';
const CONVERT_NEWTYPE = 'uniffi::custom_newtype!(Item, String);';
const EXPORT = '#[uniffi::export]';
const DICTIONARY = 'dictionary Item { u32 price; };';
const FROM_STOCK = 'use stock_room::Item;';
const FROM_PLAIN = 'use plain::Item;';
const FORWARD = 'uniffi::use_remote_type!(stock_room::Item);';
const LINK_STOCK = 'extern crate stock_room;';

const lines = (...parts) => parts.join('\n');
const convert = (options = '') =>
  `uniffi::custom_type!(Item, String, {${options}\n    lower: |item| item.0,\n    try_lift: |text| Ok(Item(text)),\n});`;
const takes = (type = 'Item') => `pub fn sell(_item: ${type}) {}`;
const TAKES = takes();
const TAKES_ARC = takes('std::sync::Arc<Item>');
const TAKES_DYN = takes('std::sync::Arc<dyn Item>');
const using = definition => `namespace shop { void sell(Item item); };\n${definition}\n`;
const external = (crate, kind = 'record') => using(`[External="${crate}"]\ntypedef ${kind} Item;`);
const extern = (attribute, crate = 'stock_room') =>
  using(`[${attribute}="${crate}"]\ntypedef extern Item;`);
const mirror = (kind, item) => lines(FROM_PLAIN, `#[uniffi::remote(${kind})]`, item);
const shelf = name => `#[derive(uniffi::Object)]\npub struct ${name};`;
const config = (language, ...settings) => lines(`[bindings.${language}]`, ...settings);

const STOCK_BY_MACRO = { rust: RECORD };
const STOCK_BY_UDL = { udl: DICTIONARY, rust: PLAIN };
const STOCK_REMOTE = { udl: `[Remote]\n${DICTIONARY}`, rust: 'pub use plain::Item;' };
const STOCK_CUSTOM = { rust: lines(NEWTYPE, CONVERT_NEWTYPE) };
const CUSTOM_IN_MODULE = `pub mod codes {\n${NEWTYPE}\n${CONVERT_NEWTYPE}\n}\npub use codes::Item;`;
const USES_STOCK = lines(FROM_STOCK, TAKES);

const CONVERTED_IN_MODULE = {
  udl: using('[Custom]\ntypedef string Item;'),
  rust: lines(CUSTOM_IN_MODULE, TAKES),
  finds: 'warning rust-converter-in-submodule on Item in api.udl',
  fixes: ["Move the macro call to the crate's root", 'Change to `[Custom="shop::codes"]`'],
};

const TWICE = 'error rust-exported-twice on';
const UNEXPORTED = 'error rust-type-not-exported on';
const WRONG_FORWARD = 'error rust-wrong-use-remote-type on';
const MIRROR = 'error rust-remote-mismatch on';
const WRONG_CRATE = 'warning rust-wrong-external-crate on';

export const LINKED_CASES = {
  // Exported twice
  'an enum of the UDL derives uniffi::Enum': {
    udl: using('/// Glazed.\nenum Item {\n  /// Dull.\n  "Matt",\n  "Gloss"\n};'),
    rust: lines('#[derive(uniffi::Enum)]\npub enum Item { Matt, Gloss }', TAKES),
    finds: `${TWICE} Item in api.udl`,
    fixes: ['Replace with `typedef enum Item`', 'Remove the derive of `uniffi::Enum`'],
  },
  'a derive among others, imported, behind a default feature, in a module': {
    udl: using(DICTIONARY),
    rust: lines(
      'mod items {\nuse uniffi::Record;',
      `#[cfg_attr(feature = "ffi", derive(Clone, Record, Debug))]\n${PLAIN}\n}`,
      'use items::Item;',
      TAKES,
    ),
    manifest: '[features]\ndefault = ["ffi"]\nffi = []',
    finds: `${TWICE} Item in api.udl`,
    fixes: ['Replace with `typedef record Item`', 'Remove the derive of `uniffi::Record`'],
  },
  'a derive with options, under another name': {
    udl: DICTIONARY,
    rust: `#[derive(uniffi::Record)]\n#[uniffi(name = "Ware")]\n${PLAIN}`,
    finds: `${TWICE} Item in api.udl`,
  },
  'an interface whose methods only the UDL exports': {
    udl: 'interface Item { void sell(); };',
    rust: lines(OBJECT, 'impl Item { pub fn sell(&self) {} }'),
    finds: `${TWICE} Item in api.udl`,
    fixes: ['Remove the derive of `uniffi::Object`'],
  },
  'a callback interface is an exported trait too': {
    udl: 'callback interface Item { void sell(); };',
    rust: lines('#[uniffi::export(callback_interface)]', TRAIT),
    finds: `${TWICE} Item in api.udl`,
    fixes: ['Remove `#[uniffi::export]`'],
  },
  'a dictionary is a custom type too': {
    udl: DICTIONARY,
    rust: lines(
      PLAIN,
      'uniffi::custom_type!(Item, u32, { lower: |i| i.price, try_lift: |price| Ok(Item { price }) });',
    ),
    finds: `${TWICE} Item in api.udl`,
    fixes: ['Replace with `[Custom] typedef u32 Item`'],
  },
  'a custom type has a macro call on 0.28': {
    on: '0.28',
    udl: using('[Custom]\ntypedef string Item;'),
    rust: lines(NEWTYPE, CONVERT_NEWTYPE, TAKES),
    finds: `${TWICE} Item in api.udl`,
  },
  'two records share a name': {
    udl: DICTIONARY,
    rust: `${PLAIN}\nmod other { #[derive(uniffi::Record)] pub struct Item { pub size: u8 } }`,
    finds: 'warning rust-exported-twice on Item in api.udl',
  },
  'two objects differ in case': {
    udl: 'interface Item {};',
    rust: lines(PLAIN, '#[derive(uniffi::Object)]\npub struct ITEM;'),
    finds: `${TWICE} Item in api.udl`,
  },
  'a function': {
    udl: 'namespace shop {\n  /// Opens.\n  void open();\n};',
    rust: lines(EXPORT, 'pub fn open() {}'),
    finds: `${TWICE} open in api.udl`,
    fixes: ['Remove `open` from the UDL', 'Remove `#[uniffi::export]`'],
  },
  'a function that differs in case': {
    udl: 'namespace shop { void checkOut(); };',
    rust: lines('pub fn checkOut() {}', EXPORT, 'pub fn checkout() {}'),
    finds: `${TWICE} checkOut in api.udl`,
    says: 'same symbol',
  },
  'a method, in a block that exports more': {
    udl: 'interface Item { void sell(); };',
    rust: lines(PLAIN, EXPORT, 'impl Item { pub fn sell(&self) {} pub fn buy(&self) {} }'),
    finds: `${TWICE} sell in api.udl`,
    fixes: ['Remove `sell` from the UDL'],
  },
  'a constructor': {
    udl: 'interface Item { constructor(); };',
    rust: lines(
      PLAIN,
      EXPORT,
      'impl Item { #[uniffi::constructor] pub fn new() -> Self { todo!() } }',
    ),
    finds: `${TWICE} constructor in api.udl`,
    fixes: ['Remove `new` from the UDL', 'Remove `#[uniffi::export]`'],
  },
  'a standard trait': {
    udl: '[Traits=(Debug)]\ninterface Item {};',
    rust: lines('#[uniffi::export(Debug)]', DEBUG),
    finds: `${TWICE} Debug in api.udl`,
    fixes: ['Remove `Traits=(Debug)`'],
  },
  'a function is exported again under another name': {
    udl: 'namespace shop { void open(); };',
    rust: '#[uniffi::export(name = "unlock")]\npub fn open() {}',
  },
  'proc-macros add methods and traits to an interface': {
    udl: 'interface Item { void sell(); };',
    rust: lines(
      '#[uniffi::export(Debug)]',
      DEBUG,
      'impl Item { pub fn sell(&self) {} }',
      EXPORT,
      'impl Item { pub fn buy(&self) {} }',
    ),
  },
  'the derive is behind a feature that is off': {
    udl: DICTIONARY,
    rust: `#[cfg_attr(feature = "macros", derive(uniffi::Record))]\n${PLAIN}`,
    manifest: '[features]\nmacros = []',
  },
  'the platform chooses between the UDL and the derive': {
    udl: DICTIONARY,
    rust: lines(
      '#[cfg(unix)]\nuniffi::include_scaffolding!("api");',
      '#[cfg(windows)]\nuniffi::setup_scaffolding!();',
      `#[cfg_attr(windows, derive(uniffi::Record))]\n${PLAIN}`,
    ),
  },
  'a custom type has its macro call': {
    udl: using('[Custom]\ntypedef bytes Item;'),
    rust: lines('pub struct Item(Vec<u8>);\nuniffi::custom_newtype!(Item, Vec<u8>);', TAKES),
  },

  // Not exported
  'a typedef has no derive': {
    udl: using('typedef record Item;'),
    rust: lines(DEBUG, TAKES),
    finds: `${UNEXPORTED} Item in api.udl`,
    fixes: ['Add `#[derive(uniffi::Record)]` to `Item`'],
  },
  "a typedef's trait has no export": {
    udl: using('typedef trait_with_foreign Item;'),
    rust: lines(TRAIT, TAKES_DYN),
    finds: `${UNEXPORTED} Item in api.udl`,
    fixes: ['Add `#[uniffi::export(with_foreign)]` to `Item`'],
  },
  'the other crate does not export the type': {
    udl: external('stock_room', 'interface'),
    rust: lines(FROM_STOCK, TAKES_ARC),
    stock: { rust: PLAIN },
    finds: `${UNEXPORTED} Item in api.udl`,
    says: 'in `stock_room`',
    fixes: ['Add `#[derive(uniffi::Object)]` to `Item`'],
  },
  'the other crate does not use UniFFI': {
    udl: external('plain'),
    rust: lines(FROM_PLAIN, TAKES),
    plain: PLAIN,
    finds: `${UNEXPORTED} Item in api.udl`,
    says: 'does not use UniFFI',
  },
  "nothing converts another crate's custom type": {
    udl: using('[Custom]\ntypedef string Item;'),
    rust: lines(FROM_PLAIN, TAKES),
    plain: NEWTYPE,
    finds: `${UNEXPORTED} Item in api.udl`,
    says: '`remote`',
  },
  'an export takes a type that neither half has': {
    udl: '',
    rust: lines('pub enum Item { Matt }', EXPORT, takes('Option<Vec<Item>>')),
    finds: `${UNEXPORTED} Item in lib.rs`,
    fixes: ['Add `#[derive(uniffi::Enum)]` to `Item`'],
  },
  'an exported block is for a plain struct': {
    rust: lines(PLAIN, EXPORT, 'impl Item { pub fn sell(&self) {} }'),
    finds: `${UNEXPORTED} Item in lib.rs`,
    fixes: ['Add `#[derive(uniffi::Object)]` to `Item`'],
  },
  'an exported block is for a plain trait': {
    udl: 'interface Till {};',
    rust: lines(TRAIT, 'pub struct Till;', EXPORT, 'impl Item for Till { fn sell(&self) {} }'),
    finds: `${UNEXPORTED} Item in lib.rs`,
    fixes: ['Add `#[uniffi::export]` to `Item`'],
  },
  'a field is a usize': {
    rust: '#[derive(uniffi::Record)]\npub struct Item { pub count: usize }',
    finds: `${UNEXPORTED} usize in lib.rs`,
    says: 'Use `u64`',
  },
  'an export takes a type of a crate without UniFFI': {
    rust: lines(EXPORT, takes('plain::Item')),
    plain: PLAIN,
    finds: `${UNEXPORTED} plain::Item in lib.rs`,
  },
  'an exported block is for a plain trait on 0.28': {
    on: '0.28',
    udl: 'interface Till {};',
    rust: lines(TRAIT, 'pub struct Till;', EXPORT, 'impl Item for Till { fn sell(&self) {} }'),
  },
  'a typedef is not used': { udl: 'typedef enum Item;', rust: PLAIN },
  'the derive is in a module': {
    udl: using('typedef record Item;'),
    rust: lines(`mod items { ${RECORD} }\npub use items::Item;`, TAKES),
  },
  'a macro writes the derive': {
    udl: using('typedef record Item;'),
    rust: lines(
      'macro_rules! record { ($item:item) => { #[derive(uniffi::Record)] $item } }',
      `record! { ${PLAIN} }`,
      TAKES,
    ),
  },
  'an export takes a type of the UDL': { udl: DICTIONARY, rust: lines(PLAIN, EXPORT, TAKES) },
  "another crate's type is an alias": {
    rust: lines(EXPORT, takes('plain::Item')),
    plain: 'pub type Item = String;',
  },
  'a usize is a custom type': {
    rust: lines(
      'type Count = usize;',
      'uniffi::custom_type!(Count, u64, { remote, lower: |n| n as u64, try_lift: |n| Ok(n as usize) });',
      EXPORT,
      takes('usize'),
    ),
  },
  'a flat error holds a plain struct': {
    rust: lines(
      PLAIN,
      '#[derive(uniffi::Error)]\n#[uniffi(flat_error)]\npub enum Failure { Sold(Item) }',
      'impl std::fmt::Display for Failure {',
      'fn fmt(&self, _: &mut std::fmt::Formatter) -> std::fmt::Result { Ok(()) } }',
    ),
  },
  'the conversion is inside a constant': {
    rust: lines(NEWTYPE, `const _: () = { ${CONVERT_NEWTYPE} };`, EXPORT, TAKES),
  },

  // A typedef against its export
  'a record is named as an enum': {
    udl: using('typedef enum Item;'),
    rust: lines(RECORD, TAKES),
    finds: 'warning rust-typedef-mismatch on enum in api.udl',
    fixes: ['Change to `typedef record Item`'],
  },
  'a record is named as an interface': {
    udl: using('typedef interface Item;'),
    rust: lines(RECORD, TAKES),
    finds: 'error rust-typedef-mismatch on interface in api.udl',
    fixes: ['Change to `typedef record Item`'],
  },
  'an object is taken as a record': {
    udl: using('typedef record Item;'),
    rust: lines(OBJECT, TAKES_ARC),
    finds: 'error rust-typedef-mismatch on record in api.udl',
    fixes: ['Change to `typedef interface Item`'],
  },
  'an object is returned as a record': {
    udl: 'namespace shop { Item buy(); };\ntypedef record Item;',
    rust: lines(OBJECT, 'pub fn buy<T>() -> T { todo!() }'),
    finds: 'warning rust-typedef-mismatch on record in api.udl',
    fixes: ['Change to `typedef interface Item`'],
  },
  'a foreign trait is named as a trait': {
    udl: using('typedef trait Item;'),
    rust: lines('#[uniffi::export(with_foreign)]', TRAIT, TAKES_DYN),
    finds: 'warning rust-typedef-mismatch on trait in api.udl',
    fixes: ['Change to `typedef trait_with_foreign Item`'],
  },
  'a callback interface has a typedef': {
    udl: using('typedef callback Item;'),
    rust: lines('#[uniffi::export(callback_interface)]', TRAIT, takes('Box<dyn Item>')),
    finds: 'error rust-typedef-mismatch on callback in api.udl',
    says: 'No typedef can name it',
  },
  'a callback interface has a typedef on 0.28': {
    on: '0.28',
    udl: using('typedef callback Item;'),
    rust: lines('#[uniffi::export(callback_interface)]', TRAIT, takes('Box<dyn Item>')),
    finds: 'error rust-typedef-mismatch on callback in api.udl',
    fixes: ['Change to `[Rust="callback"] typedef extern Item`'],
  },
  'only foreign code implements the trait': {
    on: '0.33',
    udl: using('typedef trait_with_foreign Item;'),
    rust: lines('#[uniffi::export(foreign)]', TRAIT, TAKES_DYN),
    finds: 'warning rust-typedef-mismatch on trait_with_foreign in api.udl',
  },
  'a record is named as a custom type': {
    udl: using('[Custom]\ntypedef string Item;'),
    rust: lines(RECORD, TAKES),
    finds: 'warning rust-typedef-mismatch on string in api.udl',
    fixes: ['Change to `typedef record Item`'],
  },
  'a custom type is named as a record': {
    udl: using('typedef record Item;'),
    rust: lines(NEWTYPE, CONVERT_NEWTYPE, TAKES),
    finds: 'warning rust-typedef-mismatch on record in api.udl',
    fixes: ['Change to `[Custom] typedef string Item`'],
  },
  'an unused custom type has another built-in type': {
    udl: '[Custom]\ntypedef sequence<u8> Item;',
    rust: 'pub struct Item(Vec<u8>);\nuniffi::custom_newtype!(Item, Vec<u8>);',
    finds: 'warning rust-typedef-mismatch on sequence<u8> in api.udl',
    fixes: ['Change to `[Custom] typedef bytes Item`'],
  },
  'the derive renames the type': {
    udl: using('typedef record Item;'),
    rust: lines(`#[derive(uniffi::Record)]\n#[uniffi(name = "Ware")]\n${PLAIN}`, TAKES),
    finds: 'warning rust-typedef-mismatch on Item in api.udl',
    says: '`Ware`',
  },
  "another crate's record is named as an enum": {
    udl: external('stock_room', 'enum'),
    rust: USES_STOCK,
    stock: STOCK_BY_UDL,
    finds: 'hint rust-typedef-mismatch on enum in api.udl',
    fixes: ['Change to `[External="stock_room"] typedef record Item`'],
  },
  "another crate's record is named as a trait": {
    udl: external('stock_room', 'trait'),
    rust: USES_STOCK,
    stock: STOCK_BY_MACRO,
    finds: 'error rust-typedef-mismatch on trait in api.udl',
    fixes: ['Change to `[External="stock_room"] typedef record Item`'],
  },
  "another crate's custom type has another built-in type": {
    udl: using('[Custom="stock_room"]\ntypedef u32 Item;'),
    rust: USES_STOCK,
    stock: STOCK_CUSTOM,
    finds: 'warning rust-typedef-mismatch on u32 in api.udl',
    fixes: ['Change to `[Custom="stock_room"] typedef string Item`'],
  },
  'External is for a derived type on 0.28': {
    on: '0.28',
    udl: extern('External'),
    rust: USES_STOCK,
    stock: STOCK_BY_MACRO,
    finds: 'error rust-typedef-mismatch on External in api.udl',
    fixes: ['Change to `[ExternalExport="stock_room"] typedef extern Item`'],
  },
  'ExternalExport is for a type of a UDL on 0.28': {
    on: '0.28',
    udl: extern('ExternalExport'),
    rust: USES_STOCK,
    stock: STOCK_BY_UDL,
    finds: 'error rust-typedef-mismatch on ExternalExport in api.udl',
    fixes: ['Change to `[External="stock_room"] typedef extern Item`'],
  },
  'External is for an interface on 0.28': {
    on: '0.28',
    udl: extern('External'),
    rust: lines(FROM_STOCK, TAKES_ARC),
    stock: { udl: 'interface Item {};', rust: PLAIN },
    finds: 'error rust-typedef-mismatch on External in api.udl',
    fixes: ['Change to `[ExternalInterface="stock_room"] typedef extern Item`'],
  },
  'the Rust has the exported name as an alias': {
    udl: using('typedef record Item;'),
    rust: lines(
      '#[derive(uniffi::Record)]\n#[uniffi(name = "Item")]\npub struct Ware { pub price: u32 }',
      'pub type Item = Ware;',
      TAKES,
    ),
  },

  // The crate that a typedef names
  'External names the namespace': {
    udl: external('depot'),
    rust: USES_STOCK,
    stock: STOCK_BY_UDL,
    finds: `${WRONG_CRATE} "depot" in api.udl`,
    says: '`depot` is its namespace',
    fixes: ['Change to `stock_room`'],
  },
  'External names the package of a library with a name of its own': {
    udl: external('stock_room'),
    rust: lines('use store::Item;', TAKES),
    stock: { ...STOCK_BY_MACRO, manifest: 'name = "store"' },
    finds: `${WRONG_CRATE} "stock_room" in api.udl`,
    says: 'the name of its package',
    fixes: ['Change to `store`'],
  },
  'External names the key of a renamed dependency': {
    udl: using('[External=goods]\ntypedef record Item;'),
    rust: lines('use goods::Item;', TAKES),
    stock: STOCK_BY_MACRO,
    dependency: 'goods = { package = "stock-room", path = "../stock-room" }',
    finds: `${WRONG_CRATE} goods in api.udl`,
    says: 'the key of the dependency',
    fixes: ['Change to `stock_room`'],
  },
  'External has a hyphen': {
    udl: external('stock-room'),
    rust: USES_STOCK,
    stock: STOCK_BY_MACRO,
    finds: `${WRONG_CRATE} "stock-room" in api.udl`,
    fixes: ['Change to `stock_room`'],
  },
  'External is left out': {
    udl: using('typedef record Item;'),
    rust: USES_STOCK,
    stock: STOCK_BY_MACRO,
    finds: `${WRONG_CRATE} Item in api.udl`,
    fixes: ['Change to `[External="stock_room"] typedef record Item`'],
  },
  "External is on the crate's own type": {
    udl: external('stock_room'),
    rust: lines(LINK_STOCK, RECORD, TAKES),
    stock: {},
    finds: `${WRONG_CRATE} "stock_room" in api.udl`,
    fixes: ['Change to `typedef record Item`'],
  },
  'External names no dependency on 0.28': {
    on: '0.28',
    udl: extern('External', 'depot'),
    rust: USES_STOCK,
    stock: STOCK_BY_UDL,
    finds: 'error rust-wrong-external-crate on "depot" in api.udl',
    fixes: ['Change to `stock_room`'],
  },
  'External names a renamed dependency by its library on 0.28': {
    on: '0.28',
    udl: extern('External'),
    rust: lines('use goods::Item;', TAKES),
    stock: STOCK_BY_UDL,
    dependency: 'goods = { package = "stock-room", path = "../stock-room" }',
    finds: 'error rust-wrong-external-crate on "stock_room" in api.udl',
  },
  'the import and External name no dependency': {
    udl: external('warehouse'),
    rust: lines('use warehouse::Item;', TAKES),
    finds: 'error rust-wrong-external-crate on "warehouse" in api.udl',
  },
  'the other crate has no type of that name': {
    udl: external('stock_room'),
    rust: USES_STOCK,
    stock: { rust: RECORD.replace('Item', 'Items') },
    finds: 'error rust-wrong-external-crate on Item in api.udl',
    says: 'Did you mean `Items`?',
  },
  "another crate's custom type is converted in a module": {
    on: '0.33',
    udl: using('[Custom="stock_room"]\ntypedef string Item;'),
    rust: USES_STOCK,
    stock: { rust: CUSTOM_IN_MODULE },
    finds: `${WRONG_CRATE} "stock_room" in api.udl`,
    fixes: ['Change to `[Custom="stock_room::codes"] typedef string Item`'],
  },
  'an unused custom type is converted in a module': {
    on: '0.33',
    udl: '[Custom]\ntypedef string Item;',
    rust: CUSTOM_IN_MODULE,
    finds: `${WRONG_CRATE} Item in api.udl`,
    fixes: ['Change to `[Custom="shop::codes"] typedef string Item`'],
  },
  'a used custom type is converted in a module': { on: '0.33', ...CONVERTED_IN_MODULE },
  'a used custom type is converted in a module on 0.32': { on: '0.32', ...CONVERTED_IN_MODULE },
  'a used custom type is converted in a module on 0.31': {
    udl: CONVERTED_IN_MODULE.udl,
    rust: CONVERTED_IN_MODULE.rust,
  },
  'External has a hyphen on 0.33': {
    on: '0.33',
    udl: external('stock-room'),
    rust: USES_STOCK,
    stock: STOCK_BY_MACRO,
  },
  'External has a module': {
    udl: external('stock_room::items'),
    rust: USES_STOCK,
    stock: { rust: `pub mod items { ${RECORD} }\npub use items::Item;` },
  },
  'External names the crate itself': { udl: external('shop'), rust: lines(RECORD, TAKES) },
  'an unused External names the namespace': {
    udl: '[External="depot"]\ntypedef record Item;',
    rust: FROM_STOCK,
    stock: STOCK_BY_MACRO,
  },
  "another crate's custom type is declared without its crate": {
    udl: using('[Custom]\ntypedef string Item;'),
    rust: USES_STOCK,
    stock: STOCK_CUSTOM,
  },

  // Remote types
  'custom_type! lacks remote': {
    udl: using('[Custom]\ntypedef string Item;'),
    rust: lines(FROM_PLAIN, convert(), TAKES),
    plain: NEWTYPE,
    finds: 'error rust-converter-needs-remote on Item in lib.rs',
    fixes: ['Add `remote`'],
  },
  'custom_type! without options is for a type of the standard library': {
    rust: 'use std::net::Ipv4Addr;\nuniffi::custom_type!(Ipv4Addr, u32);',
    finds: 'error rust-converter-needs-remote on Ipv4Addr in lib.rs',
    fixes: ['Add `remote`'],
  },
  "custom_newtype! is for another crate's type": {
    rust: lines(FROM_PLAIN, CONVERT_NEWTYPE),
    plain: NEWTYPE,
    finds: 'error rust-converter-needs-remote on Item in lib.rs',
    fixes: ['Change to `custom_type!` with `remote`'],
  },
  "custom_newtype! is for another crate's type on 0.28": {
    on: '0.28',
    rust: lines(FROM_PLAIN, CONVERT_NEWTYPE),
    plain: NEWTYPE,
  },
  "custom_type! is for a box of the crate's own type": {
    rust: lines(
      'pub struct Ware;\ntype Item = Box<Ware>;',
      'uniffi::custom_type!(Item, String, { lower: |_item| todo!(), try_lift: |_text| todo!() });',
    ),
  },
  'Remote is beside Traits': {
    udl: '[Remote, Traits=(Debug)]\ninterface Item {};',
    rust: FROM_PLAIN,
    plain: DEBUG,
    finds: 'error rust-remote-with-traits on Traits=(Debug) in api.udl',
    says: 'Wrap it',
    fixes: ['Remove `Traits=(Debug)`'],
  },
  "Traits is on another crate's type on 0.28": {
    on: '0.28',
    udl: '[Traits=(Debug)]\ninterface Item {};',
    rust: FROM_PLAIN,
    plain: DEBUG,
    finds: 'error rust-remote-with-traits on Traits=(Debug) in api.udl',
    fixes: ['Remove `Traits=(Debug)`'],
  },
  "Remote and Traits are on the crate's own type": {
    udl: '[Remote, Traits=(Debug)]\ninterface Item {};',
    rust: DEBUG,
  },
  'Remote is on an exported type': {
    udl: using(`[Remote]\n${DICTIONARY}`),
    rust: USES_STOCK,
    stock: STOCK_BY_UDL,
    finds: 'error rust-already-exported on Item in api.udl',
    fixes: ['Replace with `[External="stock_room"] typedef record Item`'],
  },
  'a dictionary is for a derived type of another crate on 0.28': {
    on: '0.28',
    udl: using(DICTIONARY),
    rust: USES_STOCK,
    stock: STOCK_BY_MACRO,
    finds: 'error rust-already-exported on Item in api.udl',
    fixes: ['Replace with `[ExternalExport="stock_room"] typedef extern Item`'],
  },
  'uniffi::remote is on an exported type': {
    rust: lines(FROM_STOCK, '#[uniffi::remote(Record)]', PLAIN),
    stock: STOCK_BY_MACRO,
    finds: 'error rust-already-exported on Item in lib.rs',
  },
  'custom_type! is for an exported type': {
    rust: lines(FROM_STOCK, convert()),
    stock: STOCK_CUSTOM,
    finds: 'error rust-already-exported on Item in lib.rs',
  },
  'use_remote_type! is for an exported type': {
    rust: lines(FROM_STOCK, FORWARD),
    stock: STOCK_BY_MACRO,
    finds: 'error rust-already-exported on Item in lib.rs',
  },
  'two crates declare one remote type': {
    udl: using(`[Remote]\n${DICTIONARY}`),
    rust: USES_STOCK,
    stock: STOCK_REMOTE,
    plain: PLAIN,
  },
  "a typedef is for another crate's remote type": {
    udl: external('stock_room'),
    rust: USES_STOCK,
    stock: STOCK_REMOTE,
    plain: PLAIN,
    finds: 'error rust-needs-use-remote-type on Item in api.udl',
    fixes: [`Add \`${FORWARD}\``],
  },
  "an export takes another crate's remote custom type twice": {
    rust: lines(LINK_STOCK, FROM_PLAIN, EXPORT, 'pub fn swap(item: Item) -> Item { item }'),
    stock: { rust: lines(FROM_PLAIN, convert(' remote,')) },
    plain: NEWTYPE,
    finds: 'error rust-needs-use-remote-type on Item in lib.rs',
    fixes: [`Add \`${FORWARD}\``],
  },
  "a typedef is for another crate's remote object": {
    udl: external('stock_room', 'interface'),
    rust: lines(FROM_STOCK, TAKES_ARC),
    stock: { ...STOCK_REMOTE, udl: '[Remote]\ninterface Item {};' },
    plain: PLAIN,
    finds: 'error rust-needs-use-remote-type on Item in api.udl',
    says: 'Declare it in this crate too',
  },
  "an export takes a type of another crate's UDL on 0.28": {
    on: '0.28',
    rust: lines(FROM_STOCK, EXPORT, TAKES),
    stock: STOCK_BY_UDL,
    finds: 'error rust-needs-use-remote-type on Item in lib.rs',
    fixes: ['Add `uniffi::use_udl_record!(stock_room, Item);`'],
  },
  "both halves use a type of another crate's UDL on 0.28": {
    on: '0.28',
    udl: extern('External'),
    rust: lines(USES_STOCK, EXPORT, 'pub fn buy() -> Item { todo!() }'),
    stock: STOCK_BY_UDL,
    finds: 'warning rust-type-name-collision on Item in lib.rs',
    says: 'Fixed in UniFFI 0.29',
  },
  "both halves use a type of another crate's UDL on 0.29": {
    on: '0.29',
    udl: external('stock_room'),
    rust: lines(USES_STOCK, EXPORT, 'pub fn buy() -> Item { todo!() }'),
    stock: STOCK_BY_UDL,
  },
  'both halves use a derived type of another crate on 0.28': {
    on: '0.28',
    udl: extern('ExternalExport'),
    rust: lines(USES_STOCK, EXPORT, 'pub fn buy() -> Item { todo!() }'),
    stock: STOCK_BY_MACRO,
  },
  'an unused typedef forwards nothing on 0.28': {
    on: '0.28',
    udl: '[External="stock_room"]\ntypedef extern Item;',
    rust: lines(FROM_STOCK, EXPORT, TAKES),
    stock: STOCK_BY_UDL,
    finds: 'error rust-needs-use-remote-type on Item in lib.rs',
    fixes: ['Add `uniffi::use_udl_record!(stock_room, Item);`'],
  },
  'use_remote_type! names the crate that defines the type': {
    rust: lines(LINK_STOCK, FROM_PLAIN, 'uniffi::use_remote_type!(plain::Item);'),
    stock: STOCK_REMOTE,
    plain: PLAIN,
    finds: `${WRONG_FORWARD} plain in lib.rs`,
    fixes: ['Change to `stock_room`'],
  },
  'use_remote_type! names a crate that does not declare the type': {
    rust: lines(FROM_PLAIN, FORWARD),
    stock: {},
    plain: PLAIN,
    finds: `${WRONG_FORWARD} stock_room in lib.rs`,
    mended: { stock: STOCK_REMOTE },
  },
  'use_remote_type! is for an object': {
    rust: lines(FROM_STOCK, FORWARD),
    stock: { ...STOCK_REMOTE, udl: '[Remote]\ninterface Item {};' },
    plain: PLAIN,
    finds: `${WRONG_FORWARD} Item in lib.rs`,
    says: 'cannot forward',
    mended: { udl: '[Remote]\ninterface Item {};', rust: FROM_STOCK },
  },
  'use_remote_type! is called in two modules': {
    rust: lines(FROM_STOCK, FORWARD, `mod other { ${FROM_PLAIN} ${FORWARD} }`),
    stock: STOCK_REMOTE,
    plain: PLAIN,
    finds: `${WRONG_FORWARD} Item in lib.rs`,
    says: 'by another call',
  },
  'use_remote_type! is called once for each platform': {
    rust: lines(FROM_STOCK, '#[cfg(unix)]', FORWARD, '#[cfg(windows)]', FORWARD),
    stock: STOCK_REMOTE,
    plain: PLAIN,
  },
  'use_remote_type! is beside a declaration': {
    udl: `[Remote]\n${DICTIONARY}`,
    rust: lines(FROM_STOCK, FORWARD),
    stock: STOCK_REMOTE,
    plain: PLAIN,
    finds: `${WRONG_FORWARD} Item in lib.rs`,
    says: 'by its own declaration',
  },
  'use_udl_record! is beside a typedef on 0.28': {
    on: '0.28',
    udl: extern('External'),
    rust: lines(USES_STOCK, 'uniffi::use_udl_record!(stock_room, Item);'),
    stock: STOCK_BY_UDL,
    finds: `${WRONG_FORWARD} Item in lib.rs`,
    says: 'by a typedef',
  },
  'a remote record lacks a field': {
    rust: mirror('Record', 'pub struct Item {}'),
    plain: PLAIN,
    finds: `${MIRROR} Item in lib.rs`,
    says: 'has the field `price`',
    mended: { rust: mirror('Record', PLAIN) },
  },
  'a remote record has a field of another type': {
    rust: mirror('Record', 'pub struct Item { price: Option<u32> }'),
    plain: PLAIN,
    finds: `${MIRROR} Option<u32> in lib.rs`,
    says: 'is `u32`',
  },
  'a remote record has a private field': {
    rust: mirror('Record', PLAIN),
    plain: 'pub struct Item { pub(crate) price: u32 }',
    finds: `${MIRROR} Item in lib.rs`,
    says: 'private',
    mended: { rust: mirror('Object', 'pub struct Item;') },
  },
  'a remote record is non-exhaustive': {
    rust: mirror('Record', PLAIN),
    plain: `#[non_exhaustive]\n${PLAIN}`,
    finds: `${MIRROR} Item in lib.rs`,
    says: 'cannot build one',
  },
  'a remote enum has a variant too many': {
    rust: mirror('Enum', 'pub enum Item { Matt, Gloss(u8), Satin }'),
    plain: ENUM,
    finds: `${MIRROR} Satin in lib.rs`,
  },
  "a remote enum lacks a variant's field": {
    rust: mirror('Enum', 'pub enum Item { Matt, Gloss }'),
    plain: ENUM,
    finds: `${MIRROR} Gloss in lib.rs`,
  },
  'a remote enum is non-exhaustive': {
    rust: mirror('Enum', ENUM),
    plain: `#[non_exhaustive]\n${ENUM}`,
    finds: `${MIRROR} Item in lib.rs`,
    fixes: ['Add `#[non_exhaustive]`'],
  },
  'a non-exhaustive mirror leaves a variant out': {
    rust: mirror('Enum', '#[non_exhaustive]\npub enum Item { Matt }'),
    plain: ENUM,
  },
  'a remote flat error leaves the fields out': {
    rust: mirror('Error', '#[uniffi(flat_error)]\npub enum Item { Matt, Gloss }'),
    plain: lines(
      ENUM,
      'impl std::fmt::Display for Item {',
      'fn fmt(&self, _: &mut std::fmt::Formatter) -> std::fmt::Result { Ok(()) } }',
    ),
  },
  'a remote record has an alias, and a field for another platform': {
    rust: mirror('Record', PLAIN),
    plain: 'type Cents = u32;\npub struct Item { pub price: Cents, #[cfg(windows)] handle: u8 }',
  },
  'a dictionary without Remote is for a derived type of another crate': {
    udl: using(DICTIONARY),
    rust: USES_STOCK,
    stock: STOCK_BY_MACRO,
    finds: 'error rust-already-exported on Item in api.udl',
    fixes: ['Replace with `[External="stock_room"] typedef record Item`'],
  },
  "another crate's record holds its remote type": {
    rust: lines(EXPORT, takes('stock_room::Shelf')),
    stock: {
      ...STOCK_REMOTE,
      rust: 'use plain::Item;\n#[derive(uniffi::Record)]\npub struct Shelf { item: Item }',
    },
    plain: PLAIN,
  },

  // Collisions
  'two crates have one namespace': {
    udl: '',
    rust: LINK_STOCK,
    stock: { rust: 'uniffi::setup_scaffolding!("shop");' },
    finds: 'error rust-namespace-collision on shop in api.udl',
    mended: { stock: {} },
  },
  'two crates have one Kotlin package': {
    udl: external('stock_room'),
    rust: USES_STOCK,
    toml: config('kotlin', 'package_name = "org.example"'),
    stock: { ...STOCK_BY_UDL, toml: config('kotlin', 'package_name = "org.example"') },
    finds: 'warning kotlin-package-collision on "org.example" in uniffi.toml',
    fixes: ['Change to `"org.example.shop"`'],
    fails: 'kotlin',
  },
  "a Swift module has another crate's namespace": {
    rust: LINK_STOCK,
    toml: config('swift', 'module_name = "depot"'),
    stock: {},
    finds: 'warning swift-module-collision on "depot" in uniffi.toml',
    mended: { toml: config('swift', 'module_name = "Shop"') },
    fails: 'files',
  },
  'two crates of one Swift module have a type of one name': {
    rust: lines(FROM_STOCK, EXPORT, TAKES, shelf('Shelf')),
    stock: { rust: lines(RECORD, shelf('Shelf')) },
    finds: 'warning swift-redeclaration on Shelf in lib.rs',
    mended: { rust: lines(FROM_STOCK, EXPORT, TAKES, shelf('Rack')) },
    fails: 'swift',
  },
  "two crates that use none of each other's types have a type of one name": {
    rust: lines(LINK_STOCK, shelf('Shelf')),
    stock: { rust: shelf('Shelf') },
  },
  'two crates have one Swift header': {
    rust: LINK_STOCK,
    toml: config('swift', 'ffi_module_name = "Core"'),
    stock: { toml: config('swift', 'ffi_module_name = "Core"') },
    finds: 'warning swift-module-collision on "Core" in uniffi.toml',
    says: '`Core.h`',
    fails: 'files',
  },
  'two crates share an FFI module, in two headers': {
    rust: LINK_STOCK,
    toml: config('swift', 'ffi_module_name = "Core"', 'ffi_module_filename = "ShopFFI"'),
    stock: { toml: config('swift', 'ffi_module_name = "Core"') },
  },
  'the crate with the same namespace is never named, and so not linked': {
    stock: { rust: 'uniffi::setup_scaffolding!("shop");' },
  },
  'the crate with the same namespace is for another platform': {
    rust: `#[cfg(windows)]\n${LINK_STOCK}`,
    stock: { rust: 'uniffi::setup_scaffolding!("shop");' },
    dependency: `[target.'cfg(windows)'.dependencies]\nstock-room = { path = "../stock-room" }`,
  },
  'the API has two types of one name': {
    rust: lines(RECORD, EXPORT, takes('stock_room::Item')),
    stock: STOCK_BY_MACRO,
    finds: 'warning rust-type-name-collision on stock_room::Item in lib.rs',
    mended: { rust: lines(RECORD.replace('Item', 'Offer'), EXPORT, takes('stock_room::Item')) },
  },
  'two crates each keep a type of one name to themselves': {
    rust: lines(LINK_STOCK, RECORD),
    stock: STOCK_BY_MACRO,
  },
};
