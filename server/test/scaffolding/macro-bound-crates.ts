/** As bound-crates.ts, for what proc-macros export. */
import { dedent } from '../support/fixture';
import { crate } from './crate';

export function macroCrate(rust, { version = '0.33', dependencies = '' } = {}) {
  const manifest =
    '[package]\nname = "shop"\nversion = "0.1.0"\nedition = "2021"\n\n' +
    `[lib]\ncrate-type = ["cdylib"]\n\n[dependencies]\nuniffi = "${version}"\n${dependencies}\n`;
  return `//- /Cargo.toml\n${manifest}//- /src/lib.rs\nuniffi::setup_scaffolding!();\n${dedent(rust)}\n`;
}

const OBJECT = '#[derive(uniffi::Object)]\n';
const FIRE = '#[uniffi::export]\npub fn fire() -> Result<(), Fault> { Ok(()) }\n';
const display = name =>
  `impl std::fmt::Display for ${name} { fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result { f.write_str("") } }\n`;
const ALARM = '#[uniffi::export(callback_interface)]\npub trait Alarm { fn ring(&self); }\n';

const SEND = 'rust-not-send-sync';
const TRAIT = 'rust-missing-trait';

export const BROKEN_MACRO_BOUNDS = [
  ...['0.28', '0.33'].map(version => ({
    name: `an object with a RefCell on ${version}`,
    fixture: macroCrate(
      `${OBJECT}pub struct Oven { count: std::cell::RefCell<u32> }
      #[uniffi::export]
      impl Oven { fn count(&self) -> u32 { *self.count.borrow() } }`,
      { version },
    ),
    code: SEND,
    on: 'Oven',
    words: 'Its field `count` holds `RefCell`',
    fixes: ['Use `Mutex` for `count`'],
  })),
  {
    name: 'an object that a macro writes, without a fix',
    fixture: macroCrate(
      `macro_rules! make { ($name:ident) => { ${OBJECT}pub struct $name { count: std::cell::Cell<u32> } } }
      make!(Oven);`,
    ),
    code: SEND,
    on: 'Oven',
    words: '`count`',
  },
  {
    name: 'an object under a default feature',
    fixture: macroCrate(
      '#[cfg_attr(feature = "ffi", derive(uniffi::Object))]\npub struct Oven(*mut u8);',
      { dependencies: '[features]\ndefault = ["ffi"]\nffi = []' },
    ),
    code: SEND,
    on: 'Oven',
    words: 'raw pointer',
  },
  ...['', '(with_foreign)', '(foreign)'].map(options => ({
    name: `a bare trait under export${options}`,
    fixture: macroCrate(`#[uniffi::export${options}]\npub trait Pen { fn lift(&self); }`),
    code: SEND,
    on: 'Pen',
    words: 'supertraits',
    fixes: ['Add `Send + Sync` to the trait `Pen`'],
  })),
  {
    name: 'a callback for an async function',
    fixture: macroCrate(`${ALARM}#[uniffi::export]\npub async fn watch(_alarm: Box<dyn Alarm>) {}`),
    code: SEND,
    on: 'Box<dyn Alarm>',
    words: 'must be `Send`',
    fixes: ['Add `Send` to the trait `Alarm`'],
  },
  {
    name: "an async function's result",
    fixture: macroCrate(
      `pub struct Name(std::rc::Rc<str>);
      uniffi::custom_type!(Name, String, { lower: |name| name.0.to_string(), try_lift: |text| Ok(Name(text.into())) });
      #[uniffi::export]\npub async fn name() -> Name { todo!() }`,
    ),
    code: SEND,
    on: 'Name',
    words: '`Rc`',
  },
  {
    name: 'an error without Display, behind an alias of Result',
    fixture: macroCrate(
      `#[derive(Debug, uniffi::Error)]\npub enum Fault { Cracked }
      type Result<T> = std::result::Result<T, Fault>;
      #[uniffi::export]\npub fn fire() -> Result<()> { Ok(()) }
      #[uniffi::export]\npub fn glaze() -> Result<()> { Ok(()) }`,
      { version: '0.31' },
    ),
    code: TRAIT,
    on: 'Fault',
    words: '`Display`, because `fire` throws it',
    fixes: ['Implement `Display` for `Fault`'],
  },
  {
    name: "an error of the UDL that only a proc-macro's function throws",
    fixture: crate(
      'namespace shop {};\n[Error] interface Fault { Cracked(u8 code); };',
      `${FIRE}pub enum Fault { Cracked { code: u8 } }\n${display('Fault')}`,
    ),
    code: TRAIT,
    on: 'Fault',
    words: '`Debug`',
    fixes: ['Derive `Debug` for `Fault`'],
  },
  {
    name: 'an error that both halves throw, once',
    fixture: crate(
      'namespace shop { [Throws=Fault] void glaze(); };\ntypedef enum Fault;',
      `${FIRE}pub fn glaze() -> Result<(), Fault> { Ok(()) }
      #[derive(Debug, uniffi::Error)]\n#[uniffi(flat_error)]\npub enum Fault { Cracked }`,
    ),
    code: TRAIT,
    on: 'Fault',
    words: '`glaze` throws it',
    fixes: ['Implement `Display` for `Fault`'],
  },
  {
    name: 'a flat error that nothing throws',
    fixture: macroCrate(
      '#[derive(Debug, uniffi::Error)]\n#[uniffi(flat_error)]\npub enum Fault { Cracked }',
    ),
    code: TRAIT,
    on: 'Fault',
    words: 'crosses as its message',
    fixes: ['Implement `Display` for `Fault`'],
  },
  {
    name: 'an error of a trait that only foreign code implements',
    fixture: macroCrate(
      `#[derive(Debug, uniffi::Error)]\npub enum Fault { Cracked }
      #[uniffi::export(foreign)]\npub trait Sink: Send + Sync { fn take(&self) -> Result<(), Fault>; }`,
    ),
    code: TRAIT,
    on: 'Fault',
    words: '`take` throws it',
    fixes: ['Implement `Display` for `Fault`'],
  },
  {
    name: 'an exported Hash',
    fixture: macroCrate(
      '#[derive(Debug, uniffi::Object)]\n#[uniffi::export(Debug, Hash)]\npub struct Oven(u8);',
    ),
    code: TRAIT,
    on: 'Hash',
    words: '`#[uniffi::export]` exports it',
    fixes: ['Derive `Hash` for `Oven`'],
  },
  {
    name: "a map's key",
    fixture: macroCrate(
      `#[derive(uniffi::Enum)]\npub enum Key { A }
      #[derive(uniffi::Record)]\npub struct Shelf { counts: std::collections::HashMap<Key, u32> }`,
    ),
    code: TRAIT,
    on: 'Key',
    words: "map's key",
    fixes: ['Derive `PartialEq`, `Eq` and `Hash` for `Key`'],
  },
  {
    name: "a set's element",
    fixture: macroCrate(
      `#[derive(PartialEq, Eq, uniffi::Enum)]\npub enum Key { A }
      #[uniffi::export]\npub fn open(_keys: std::collections::HashSet<Key>) {}`,
    ),
    code: TRAIT,
    on: 'Key',
    words: 'a set holds it',
    fixes: ['Derive `Hash` for `Key`'],
  },
  {
    name: 'Drop on a record',
    fixture: macroCrate(
      '#[derive(uniffi::Record)]\npub struct Key { text: String }\nimpl Drop for Key { fn drop(&mut self) {} }',
    ),
    code: 'rust-drop-on-value-type',
    on: 'Key',
    words: '`text` out of this record',
  },
  {
    name: 'a generic record',
    fixture: macroCrate('#[derive(uniffi::Record)]\npub struct Page<T> { items: Vec<T> }'),
    code: 'rust-generic-type',
    on: 'Page',
    words: '`T`',
  },
  {
    name: 'an async trait without the macro',
    fixture: macroCrate('#[uniffi::export]\npub trait Pen: Send + Sync { async fn lift(&self); }'),
    code: 'rust-trait-not-dyn-compatible',
    on: 'Pen',
    words: '`lift` is `async`',
    fixes: ['Add `#[async_trait]` to the trait and its implementations'],
  },
  {
    name: "a foreign trait's supertrait",
    fixture: macroCrate(
      '#[uniffi::export(with_foreign)]\npub trait Pen: Send + Sync + std::fmt::Display {}',
    ),
    code: 'rust-foreign-supertrait',
    on: 'Pen',
    words: '`std::fmt::Display`',
  },
  ...['&mut self', 'self'].map(receiver => ({
    name: `a method that takes ${receiver}`,
    fixture: macroCrate(
      `${OBJECT}pub struct Oven;\n#[uniffi::export]\nimpl Oven { fn fire(${receiver}) {} }`,
    ),
    code: 'rust-wrong-receiver',
    on: receiver,
    words: 'the object is shared',
  })),
];

export const SOUND_MACRO_BOUNDS = {
  'a callback without bounds, and its error': macroCrate(
    `#[derive(uniffi::Error)]\npub enum Fault { Cracked }
    #[uniffi::export(callback_interface)]\npub trait Sink { fn take(&self) -> Result<(), Fault>; }`,
  ),
  'a Display from a macro': macroCrate(
    `${FIRE}#[derive(Debug, uniffi::Error)]\npub enum Fault { Cracked }
    macro_rules! show { ($name:ident) => { ${display('$name')} } }\nshow!(Fault);`,
  ),
  "thiserror's derive beside UniFFI's": macroCrate(
    `use thiserror::Error;\n${FIRE}#[derive(Debug, Error, uniffi::Error)]
    pub enum Fault { #[error("cracked")] Cracked }`,
    { dependencies: 'thiserror = "2"' },
  ),
  'an object that a feature leaves out': macroCrate(
    '#[cfg_attr(feature = "ffi", derive(uniffi::Object))]\npub struct Oven(*mut u8);',
    { dependencies: '[features]\nffi = []' },
  ),
  'a remote error, whose copy has no traits': macroCrate(
    `mod real { #[derive(Debug)] pub enum Fault { Cracked }\n${display('Fault')} }
    use real::Fault;\n${FIRE}#[uniffi::remote(Error)]\npub enum Fault { Cracked }`,
  ),
  'a custom key that crosses as a type without Hash': macroCrate(
    `#[derive(uniffi::Record)]\npub struct Parts { id: u8 }
    #[derive(PartialEq, Eq, Hash)]\npub struct Key(u8);
    uniffi::custom_type!(Key, Parts, { lower: |key| Parts { id: key.0 }, try_lift: |parts| Ok(Key(parts.id)) });
    #[uniffi::export]\npub fn open(_counts: std::collections::HashMap<Key, u8>) {}`,
  ),
  'self by value on a Copy object': macroCrate(
    '#[derive(Clone, Copy, uniffi::Object)]\npub struct Oven;\n#[uniffi::export]\nimpl Oven { fn fire(self) {} }',
  ),
  'a trait whose bounds a macro writes': macroCrate(
    `macro_rules! make { ($name:ident) => { #[uniffi::export] pub trait $name: Send + Sync { fn lift(&self); } } }
    make!(Pen);`,
  ),
};
