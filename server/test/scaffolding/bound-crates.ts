/**
 * Crates for the rules about bounds. The slow suite has cargo confirm that each broken one fails,
 * that it compiles after each fix, and that each sound one compiles.
 */
import { crate } from './crate';

const types = text => `namespace shop {};\n${text}`;
const functions = (members, rest = '') => `namespace shop {\n    ${members}\n};\n${rest}`;
const OVEN = types('interface Oven {};');
const oven = (fields, rest = '', options?) =>
  crate(OVEN, `pub struct Oven { ${fields} }\n${rest}`, options);
const COUNTER = types('interface Oven { constructor(); u32 fire(); };');
const ALARM = 'callback interface Alarm { void ring(); };';
const ALARM_RUST = 'pub trait Alarm { fn ring(&self); }\n';
const PEN = types('[Trait] interface Pen { void lift(); };');
const pen = (header, rest = '') => crate(PEN, `pub trait Pen${header} { fn lift(&self); ${rest} }`);
const FLAT = functions('[Throws=Fault] void fire();', '[Error] enum Fault { "Cracked" };');
const FIRE = 'pub fn fire() -> Result<(), Fault> { Ok(()) }\n';
const fault = (rust, options?) => crate(FLAT, FIRE + rust, options);
const display = (name, trait = 'std::fmt::Display') =>
  `impl ${trait} for ${name} { fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result { f.write_str("") } }\n`;
const drop = name => `impl Drop for ${name} { fn drop(&mut self) {} }\n`;
const SINK = 'callback interface Sink { [Throws=Fault] void take(); };';
const SINK_RUST = 'pub trait Sink { fn take(&self) -> Result<(), Fault>; }\n';
const KEYED = 'dictionary Shelf { record<Key, u32> counts; };';
const KEYED_RUST = 'pub struct Shelf { pub counts: std::collections::HashMap<Key, u32> }\n';

const borrowedPen = (rest = '') =>
  crate(
    functions('void draw([ByRef] Pen pen);', '[Trait] interface Pen {};'),
    `pub trait Pen: Send + Sync {}\npub fn draw(_: &dyn Pen) {}\n${rest}`,
  );

const SEND = 'rust-not-send-sync';
const TRAIT = 'rust-missing-trait';
const DYN = 'rust-trait-not-dyn-compatible';

/** The name, the crate, the code, words of the message, and the fixes. */
export const BROKEN_BOUNDS = [
  [
    'an object with a RefCell',
    crate(
      COUNTER,
      `use std::cell::RefCell;
      pub struct Oven { count: RefCell<u32> }
      impl Oven {
          pub fn new() -> Self { Oven { count: RefCell::new(0) } }
          pub fn fire(&self) -> u32 { *self.count.borrow_mut() += 1; *self.count.borrow() }
      }`,
      { version: '0.31' },
    ),
    SEND,
    'Its field `count` holds `RefCell`, which is not `Sync`. Use a `Mutex`.',
    ['Use `Mutex` for `count`'],
  ],
  [
    'a Cell of a number',
    crate(
      COUNTER,
      `pub struct Oven { count: std::cell::Cell<u32> }
      impl Oven {
          pub fn new() -> Self { Self { count: std::cell::Cell::new(0) } }
          pub fn fire(&self) -> u32 { self.count.set(self.count.get() + 1); self.count.replace(2) }
      }`,
      { version: '0.28' },
    ),
    SEND,
    '`Cell`',
    ['Use `AtomicU32` for `count`'],
  ],
  [
    'an Rc of a RefCell',
    crate(
      COUNTER,
      `use std::{cell::RefCell, rc::Rc};
      pub struct Oven { count: Rc<RefCell<u32>> }
      impl Oven {
          pub fn new() -> Self { Self { count: Rc::new(RefCell::default()) } }
          pub fn fire(&self) -> u32 { *self.count.borrow() }
      }`,
    ),
    SEND,
    'neither `Send` nor `Sync`. Use an `Arc`.',
    ['Use `Arc` and `Mutex` for `count`'],
  ],
  [
    'a RefCell whose use cannot be rewritten',
    oven('count: std::cell::RefCell<u32>', 'impl Oven { fn f(&self) { self.count.take(); } }'),
    SEND,
    '`count`',
    [],
  ],
  [
    'an obstacle behind an alias, a generic struct, an enum and containers',
    oven(
      'inner: Shared<State>',
      `type Shared<T> = std::sync::Arc<Boxed<T>>;
      struct Boxed<T> { value: Option<Vec<(u8, T)>> }
      enum State { Idle, Busy(*mut u8) }`,
    ),
    SEND,
    'Its field `inner.value.Busy.0` holds a raw pointer',
    [],
  ],
  [
    'an Rc in a Mutex',
    oven('a: std::sync::Mutex<std::rc::Rc<u8>>'),
    SEND,
    '`Rc`, which is not `Send`',
    [],
  ],
  ['a Cell in an RwLock', oven('a: std::sync::RwLock<std::cell::Cell<u8>>'), SEND, '`Sync`', []],
  ['a reference to a Cell', oven("a: &'static std::cell::Cell<u8>"), SEND, '`Sync`', []],
  ['a receiver', oven('a: std::sync::mpsc::Receiver<u8>'), SEND, 'Put it in a `Mutex`', []],
  ['a guard', oven("a: std::sync::MutexGuard<'static, u8>"), SEND, 'not `Send`', []],
  ['a phantom pointer', oven('a: std::marker::PhantomData<*const ()>'), SEND, 'pointer', []],
  ['a weak Rc', oven('a: std::rc::Weak<u8>'), SEND, '`std::sync::Weak`', []],
  ['a default argument', oven('a: W', 'struct W<T = std::rc::Rc<u8>>(T);'), SEND, '`a.0`', []],
  [
    "another crate's cell",
    oven('a: once_cell::unsync::OnceCell<u8>', '', { dependencies: 'once_cell = "1"' }),
    SEND,
    '`once_cell::sync::OnceCell`',
    [],
  ],
  [
    'an unsafe impl of only one marker',
    oven('a: *mut u8', 'unsafe impl Send for Oven {}'),
    SEND,
    'which is not `Sync`',
    [],
  ],
  [
    'a callback in an object',
    crate(
      types(`interface Oven {};\n${ALARM}`),
      `${ALARM_RUST}pub struct Oven { alarm: Box<dyn Alarm> }`,
    ),
    SEND,
    '`dyn Alarm`',
    ['Add `Send + Sync` to the trait `Alarm`'],
  ],
  [
    'a closure in a Mutex',
    oven('a: std::sync::Mutex<Box<dyn FnMut(u8) -> Vec<u8>>>'),
    SEND,
    'not `Send`',
    ['Add `Send` to the trait object'],
  ],
  [
    'a closure that is only Send',
    oven("a: Box<dyn Fn() -> u8 + Send + 'static>"),
    SEND,
    'not `Sync`',
    ['Add `Sync` to the trait object'],
  ],
  [
    'a reference to a trait object',
    oven("a: &'static dyn std::fmt::Debug"),
    SEND,
    'not `Sync`',
    ['Add `Sync` to the trait object'],
  ],
  [
    'an object in another, once',
    crate(
      types('interface Oven {};\ninterface Shop {};'),
      'pub struct Oven(*mut u8);\npub struct Shop(std::sync::Arc<Oven>);',
    ),
    SEND,
    '`Oven` must',
    [],
  ],
  ['a bare trait', pen(''), SEND, 'supertraits', ['Add `Send + Sync` to the trait `Pen`']],
  [
    'a trait that is only Send',
    pen(': std::fmt::Debug + Send /* why */'),
    SEND,
    'Add `Sync`',
    ['Add `Sync` to the trait `Pen`'],
  ],
  [
    'an error that holds any error',
    fault(`#[derive(Debug)]
      pub enum Fault { Cracked(Box<dyn std::error::Error>) }\n${display('Fault')}`),
    SEND,
    'because `fire` throws it',
    ['Add `Send + Sync` to the trait object'],
  ],
  ...['0.28', '0.33'].map(version => [
    `a callback for an async function on ${version}`,
    crate(
      functions('[Async] void watch(Alarm alarm);', ALARM),
      `${ALARM_RUST}pub async fn watch(_alarm: Box<dyn Alarm>) {}`,
      { version },
    ),
    SEND,
    'must be `Send`',
    ['Add `Send` to the trait `Alarm`'],
  ]),
  [
    'a bound on a callback parameter',
    crate(
      functions('void watch(Alarm alarm);', ALARM),
      `${ALARM_RUST}pub fn watch(alarm: Box<dyn Alarm + Send>) { std::thread::spawn(move || alarm.ring()); }`,
      { version: '0.31' },
    ),
    'rust-type-mismatch',
    'Move `Send` to the trait `Alarm`.',
    ['Move `Send` to the trait `Alarm`'],
  ],
  [
    'a needless bound that cannot coerce',
    crate(
      functions('void watch(Alarm? alarm);', ALARM),
      'pub trait Alarm: Send { fn ring(&self); }\npub fn watch(_: Option<Box<dyn Alarm + Send>>) {}',
    ),
    'rust-type-mismatch',
    'Remove `Send`',
    ['Remove `Send` from the Rust type'],
  ],
  [
    'a borrowed trait without its Arc',
    borrowedPen(),
    'rust-type-mismatch',
    '`&dyn Pen`',
    ['Change the Rust parameter to `&Arc<dyn Pen>`'],
  ],
  [
    'a flat error without Display',
    fault('#[derive(Debug)]\npub enum Fault { Cracked }', { version: '0.31' }),
    TRAIT,
    '`Fault` must implement `Display`, because `fire` throws it.',
    ['Implement `Display` for `Fault`'],
  ],
  [
    'an error without Debug, and one inside it',
    fault(`pub struct Why;\n#[derive(Clone, )]\npub struct How;
      pub enum Fault { Cracked(Why, Vec<How>) }\n${display('Fault')}`),
    TRAIT,
    '`Debug`',
    ['Derive `Debug` for `Fault`'],
  ],
  [
    'a thrown object',
    crate(
      functions('[Throws=Fault] void fire();', 'interface Fault {};'),
      'pub struct Fault(Box<dyn Fn() + Send + Sync>);\npub fn fire() -> Result<(), std::sync::Arc<Fault>> { Ok(()) }',
      { version: '0.28' },
    ),
    TRAIT,
    '`Debug` and `Display`',
    ['Implement `Debug` and `Display` for `Fault`'],
  ],
  [
    "an error with UniFFI's own derive",
    crate(
      functions('[Throws=Fault] void fire();', 'typedef enum Fault;'),
      `${FIRE}#[derive(Debug, uniffi::Error)]\npub enum Fault { Cracked }`,
    ),
    TRAIT,
    '`Display`',
    ['Implement `Display` for `Fault`'],
  ],
  [
    'a flat error that nothing throws',
    crate(types('[Error] enum Fault { "Cracked" };'), 'pub enum Fault { Cracked }'),
    TRAIT,
    'crosses as its message',
    ['Implement `Debug` and `Display` for `Fault`'],
  ],
  [
    'an exported Ord',
    crate(types('[Traits=(Ord)] interface Oven {};'), '#[derive(PartialEq)]\npub struct Oven(u8);'),
    TRAIT,
    '`Ord`, because `[Traits]`',
    ['Derive `Eq`, `PartialOrd` and `Ord` for `Oven`'],
  ],
  [
    'an exported Hash, and a float',
    crate(types('[Traits=(Hash)] dictionary Heat { f64 c; };'), 'pub struct Heat { pub c: f64 }'),
    TRAIT,
    'Its field `c` rules out a derive',
    ['Implement `Hash` for `Heat`'],
  ],
  [
    "an enum's exported Debug",
    crate(
      types('[Enum, Traits=(Debug)] interface Mode { On(u8 level); };'),
      '#[derive(Debug)]\npub enum Mode { On { level: u8 } }',
    ),
    TRAIT,
    'must implement `Display`',
    ['Implement `Display` for `Mode`'],
  ],
  [
    "a map's key",
    crate(types(`enum Key { "A" };\n${KEYED}`), `pub enum Key { A }\n${KEYED_RUST}`),
    TRAIT,
    "`Eq` and `Hash`, because it is a map's key",
    ['Derive `PartialEq`, `Eq` and `Hash` for `Key`'],
  ],
  [
    'a custom type as a key',
    crate(
      types(`[Custom] typedef string Key;\n${KEYED}`),
      `#[derive(PartialEq, Eq)]\npub struct Key(String);\nuniffi::custom_newtype!(Key, String);\n${KEYED_RUST}`,
    ),
    TRAIT,
    'implement `Hash`',
    ['Derive `Hash` for `Key`'],
  ],
  [
    'Drop on an enum with fields',
    crate(
      types('[Enum] interface Mode { On(u8 level, string? why); };'),
      `pub enum Mode { On { level: u8, why: Option<String> } }\n${drop('Mode')}`,
      { version: '0.28' },
    ),
    'rust-drop-on-value-type',
    '`On.why`',
    [],
  ],
  ['a lifetime', crate(OVEN, "pub struct Oven<'a>(&'a u8);"), 'rust-generic-type', "`'a`", []],
  ['a trait that extends Clone', pen(': Send + Sync + Clone'), DYN, 'extends `Clone`', []],
  ['a constant in a trait', pen(': Send + Sync', 'const N: u8;'), DYN, 'constant `N`', []],
  [
    'a generic method',
    pen(': Send + Sync', 'fn draw(&self, _: impl Into<u8>) {}'),
    DYN,
    '`draw` is generic',
    ['Add `where Self: Sized` to `draw`'],
  ],
  [
    'a function without self',
    pen(': Send + Sync', 'fn size() -> u8;'),
    DYN,
    'takes no `self`',
    ['Add `where Self: Sized` to `size`'],
  ],
  [
    'an async method without the macro',
    crate(
      types('[Trait] interface Pen { [Async] void lift(); };'),
      'pub trait Pen: Send + Sync { async fn lift(&self); }\nstruct Nib;\nimpl Pen for Nib { async fn lift(&self) {} }',
    ),
    DYN,
    '`lift` is `async`',
    ['Add `#[async_trait]` to the trait and its implementations'],
  ],
  [
    "a callback's supertrait",
    crate(types(ALARM), 'pub trait Loud {}\npub trait Alarm: Loud { fn ring(&self); }'),
    'rust-foreign-supertrait',
    '`Loud`',
    [],
  ],
];

export const SOUND_BOUNDS = {
  'cells behind a lock': oven(
    `a: std::sync::Mutex<std::cell::RefCell<std::sync::mpsc::Receiver<u8>>>,
    b: std::sync::mpsc::Sender<std::cell::Cell<u8>>, c: std::sync::Weak<u8>`,
  ),
  'types that only name an obstacle': oven(
    `a: fn(std::rc::Rc<u8>) -> *mut u8, b: std::sync::atomic::AtomicPtr<std::rc::Rc<u8>>,
    c: Box<dyn Fn(std::rc::Rc<u8>) -> Box<dyn std::fmt::Debug> + Send + Sync>,
    d: Box<dyn Send + Sync + std::any::Any>, e: &'static (dyn std::fmt::Debug + Sync)`,
  ),
  'unsafe impls, also renamed and in a block': oven(
    'a: Raw',
    `struct Raw(*mut u8);\nuse std::marker::Send as Movable;\nunsafe impl Movable for Raw {}
    const _: () = { unsafe impl Sync for Raw {} };`,
  ),
  'unsafe impls from a macro': oven(
    'a: *mut u8',
    'macro_rules! share { ($t:ty) => { unsafe impl Send for $t {} unsafe impl Sync for $t {} } }\nshare!(Oven);',
  ),
  'a field for one platform': oven('#[cfg(target_arch = "wasm32")] a: std::rc::Rc<u8>'),
  'an alias for each platform': oven(
    'a: Shared',
    '#[cfg(target_arch = "wasm32")]\ntype Shared = std::rc::Rc<u8>;\n#[cfg(not(target_arch = "wasm32"))]\ntype Shared = std::sync::Arc<u8>;',
  ),
  'a type of its own named Rc': oven('a: Rc<u8>', 'struct Rc<T>(T);'),
  'recursive types': oven(
    'next: Option<Box<Oven>>, tree: Tree<u8>',
    'struct Tree<T>(Vec<Tree<T>>, Vec<Tree<T>>, T);',
  ),
  'bounds from a supertrait': crate(
    PEN,
    'pub trait Tool: Send + Sync {}\npub trait Pen: Tool { fn lift(&self); }',
  ),
  'bounds in a where clause': pen(' where Self: Send + Sync'),
  'a callback without bounds': crate(
    functions('void watch(Alarm alarm);', ALARM),
    `${ALARM_RUST}pub fn watch(_: Box<dyn Alarm>) {}`,
  ),
  'a bound that the trait implies': crate(
    functions(
      'void watch(Alarm alarm);',
      `${ALARM}\n[Trait] interface Pen {};\ndictionary Desk { Pen pen; };`,
    ),
    `pub trait Alarm: Send { fn ring(&self); }\npub fn watch(_: Box<dyn Alarm + Send>) {}
    pub trait Pen: Send + Sync {}\npub struct Desk { pub pen: std::sync::Arc<dyn Pen + Send + Sync> }`,
  ),
  'a borrowed trait that its Arc implements': borrowedPen(
    'impl<T: Pen + ?Sized> Pen for std::sync::Arc<T> {}',
  ),
  'a renamed Display': fault(
    `use std::fmt::Display as Show;\n#[derive(Debug)]\npub enum Fault { Cracked }\n${display('Fault', 'Show')}`,
  ),
  "thiserror's derive": fault(
    '#[derive(Debug, thiserror::Error)]\npub enum Fault { #[error("cracked")] Cracked }',
    { dependencies: 'thiserror = "2"' },
  ),
  'an error with fields that only a callback throws': crate(
    types(`[Error] interface Fault { Cracked(u8 code); };\n${SINK}`),
    `${SINK_RUST}pub enum Fault { Cracked { code: u8 } }`,
  ),
  'a flat error with only ToString': crate(
    types(`[Error] enum Fault { "Cracked" };\n${SINK}`),
    `${SINK_RUST}pub enum Fault { Cracked }\nimpl ToString for Fault { fn to_string(&self) -> String { String::new() } }`,
  ),
  'Eq as PartialEq': crate(
    types('[Traits=(Eq)] interface Oven {};'),
    '#[derive(PartialEq)]\npub struct Oven(f32);',
  ),
  'traits that UniFFI does not export': crate(
    types(`[Enum, Traits=(Display)] interface Mode { On(u8 level); };
      [Error, Traits=(Hash)] interface Fault { Cracked(u8 code); };
      [Traits=(Hash)] enum Key { "A" };`),
    'pub enum Mode { On { level: u8 } }\npub enum Fault { Cracked { code: u8 } }\npub enum Key { A }',
  ),
  'Drop where nothing is moved': crate(
    types(`dictionary Heat { u8? c; Key key; };\nenum Key { "A" };\nenum Side { "A" };
      [Error] enum Fault { "Cracked" };\ninterface Oven {};`),
    `pub struct Heat { pub c: Option<u8>, pub key: Key }\n#[derive(Clone, Copy)]\npub enum Key { A }
    pub enum Side { A }\npub enum Fault { Cracked(String) }\npub struct Oven(String);
    ${['Heat', 'Side', 'Fault', 'Oven'].map(drop).join('')}${display('Fault')}`,
  ),
  'Drop under a feature': crate(
    types('dictionary Heat { string c; };'),
    `pub struct Heat { pub c: String }\n#[cfg(feature = "wipe")]\nmod wipe { use super::Heat; ${drop('Heat')} }`,
  ),
  'parameters with defaults': crate(
    types('interface Oven {};\ninterface Tray {};'),
    'pub struct Oven<T = u8>(T);\npub struct Tray<const N: usize = 2>([u8; N]);',
  ),
  'methods for sized types only': pen(
    ': Send + Sync',
    "fn make<T>(_: T) -> Self where Self: Sized; fn end(self); fn name<'a>(&'a self) -> &'a str;",
  ),
  'a supertrait with a blanket impl': crate(
    types(ALARM),
    'pub trait Loud {}\nimpl<T: Send> Loud for T {}\npub trait Alarm: Loud + std::fmt::Debug { fn ring(&self); }',
  ),
};
