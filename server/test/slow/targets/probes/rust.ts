import { RESERVED_IN_RUST } from '../../../../src/scaffolding/generated-code/reserved-names';
import { faulty, functions, sound, tableProbes } from '../probe';

/** The judge turns `#[trait_interface]` into UniFFI's attribute on the versions that have it. */
const trait = (name, body = '', exported = false) =>
  `${exported ? '#[trait_interface] ' : ''}pub trait ${name}: Send + Sync { ${body} }`;
const displayed = name =>
  `impl std::fmt::Display for ${name} { fn fmt(&self, _: &mut std::fmt::Formatter) -> std::fmt::Result { Ok(()) } }`;
const clash = (udl, rust, more = {}) => faulty('scaffolding-name-clash', udl, { rust, ...more });

const BELL = 'callback interface Bell { void ring(); };';
const bell = exported => trait('Bell', 'fn ring(&self);', exported);

const SHAPES = {
  'blocking-function': [functions('void NAME();'), 'pub fn NAME() {}'],
  argument: [functions('void sell(u8 NAME);'), 'pub fn sell(_: u8) {}'],
  'blocking-argument': [functions('void sell(u8 NAME);'), 'pub fn sell(_: u8) {}'],
  'method-argument': [
    'interface Till { void add(u8 NAME); };',
    'pub struct Till; impl Till { fn add(&self, _: u8) {} }',
  ],
  'foreign-argument': [
    'callback interface Bell { void ring(u8 NAME); };',
    trait('Bell', 'fn ring(&self, times: u8);'),
  ],
  'variant-field': [
    '[Enum] interface Shape { Dot(u8 NAME); };',
    'pub enum Shape { Dot { NAME: u8 } }',
  ],
  'error-field': [
    '[Error] interface Oops { Broke(u8 NAME); };',
    `#[derive(Debug)] pub enum Oops { Broke { NAME: u8 } } ${displayed('Oops')}`,
  ],
  'enum-variant': ['enum Size { "NAME" };', 'pub enum Size { NAME }'],
  'value-type': ['dictionary NAME { u8 a; };', 'pub struct NAME { a: u8 }'],
  'object-type': ['interface NAME {};', 'pub struct NAME;'],
  'trait-type': ['[Trait] interface NAME {};', trait('NAME', '', true)],
  'callback-type': ['callback interface NAME {};', trait('NAME')],
  'borrowing-method': [
    'interface Till { u8 NAME(); };',
    'pub struct Till; impl Till { fn NAME(&self) -> u8 { 0 } }',
  ],
  type: [
    functions('void hang(Bell bell);', `dictionary NAME {}; ${BELL}`),
    `pub struct NAME {} ${bell(false)} pub fn hang(_: std::boxed::Box<dyn Bell>) {}`,
  ],
};

const unspellable = (udl, name, rust) => faulty('not-an-identifier', udl, { name, rust });

/** `holder` gives the Rust that uses a `Bell`, from the pointer that holds it. */
const leaving = (udl, holder) =>
  faulty('callback-leaves-rust', udl, {
    rust: `${bell(false)} ${holder('Box<dyn Bell>')}`,
    mended: { rust: `${bell(true)} ${holder('std::sync::Arc<dyn Bell>')}` },
  });

const borrowing = (head, exported, type) =>
  faulty('borrow-in-callback', `${head} interface Wire { void tap([ByRef] string text); };`, {
    rust: trait('Wire', `fn tap(&self, text: ${type});`, exported),
    mended: { rust: trait('Wire', 'fn tap(&self, text: String);', exported) },
  });

const PRICE = `#[derive(Debug, PartialEq, Eq)] pub enum Price { Cents { amount: u8 } } ${displayed('Price')}`;
const priced = attributes => `[${attributes}] interface Price { Cents(u8 amount); };`;
const UNEXPECTED =
  'impl From<uniffi::UnexpectedUniFFICallbackError> for Oops { fn from(_: uniffi::UnexpectedUniFFICallbackError) -> Self { todo!() } }';

export const RUST_PROBES = [
  ...tableProbes(RESERVED_IN_RUST, place => clash(...SHAPES[place])),
  clash(functions('void timeout(u8 timeout);'), 'pub fn timeout(_: u8) {}'),
  sound(
    functions(
      'void type(u8 match, u8 result, u8 buf); [Async] void wait(u8 call_status);',
      'interface T { void add(u8 add); [Self=ByArc] u8 clone(); u8 borrow(); }; dictionary Box { u8 buf; }; enum Size { "Error" };',
    ),
    {
      rust: `pub fn r#type(_: u8, _: u8, _: u8) {} pub async fn wait(_: u8) {} pub struct Box { buf: u8 } pub enum Size { Error } pub struct T;
        impl T { fn add(&self, _: u8) {} fn clone(self: std::sync::Arc<Self>) -> u8 { 0 } fn borrow(&self) -> u8 { 0 } }`,
    },
  ),

  unspellable('enum Size { "NAME" };', 'extra-large', 'pub enum Size { ExtraLarge }'),
  unspellable('enum Size { "NAME" };', 'Self', 'pub enum Size { SelfValue }'),
  unspellable('dictionary Item { u8 NAME; };', '3d', 'pub struct Item { value_3d: u8 }'),
  unspellable(functions('void sell(u8 NAME);'), 'crate', 'pub fn sell(_: u8) {}'),
  unspellable('namespace NAME {};', 'my-shop', ''),
  sound('namespace self {};\nenum Size { "Größe", "_Small" };', {
    rust: 'pub enum Size { Größe, _Small }',
  }),

  faulty('duplicate-member', 'dictionary Item { u8 a; u8 a; };', {
    rust: 'pub struct Item { a: u8 }',
  }),
  faulty('duplicate-member', functions('void sell(u8 a, u8 a);'), {
    rust: 'pub fn sell(_: u8, _: u8) {}',
  }),
  faulty('duplicate-member', '[Enum] interface Shape { Dot(u8 a, string a); };', {
    rust: 'pub enum Shape { Dot { a: u8, a2: String } }',
  }),
  faulty('duplicate-member', 'callback interface Bell { void ring(); void ring(); };', {
    rust: bell(false),
  }),
  faulty('symbol-collision', functions('void sell(); void Sell();'), {
    name: 'Sell',
    rust: 'pub fn sell() {} pub fn NAME() {}',
  }),
  faulty('symbol-collision', 'interface Url {}; interface URL {};', {
    name: 'URL',
    rust: 'pub struct Url; pub struct NAME;',
  }),
  faulty('symbol-collision', 'interface Till { void add(); void Add(); };', {
    name: 'Add',
    rust: 'pub struct Till; impl Till { fn add(&self) {} fn NAME(&self) {} }',
  }),
  sound('dictionary Url {}; dictionary URL {};', { rust: 'pub struct Url {} pub struct URL {}' }),

  ...['Option<Shelf>', 'Option<Box<Shelf>>'].map(type =>
    faulty('infinite-size', 'dictionary Shelf { Shelf? above; };', {
      title: `${type}, `,
      rust: `pub struct Shelf { above: ${type} }`,
      mended: { rust: 'pub struct Shelf { above: Vec<Shelf> }' },
    }),
  ),
  faulty(
    'infinite-size',
    '[Enum] interface Gate { Open(); Not(Wire wire); }; dictionary Wire { Gate gate; };',
    {
      rust: 'pub enum Gate { Open, Not { wire: Box<Wire> } } pub struct Wire { gate: Gate }',
      mended: {
        rust: 'pub enum Gate { Open, Not { wire: Vec<Wire> } } pub struct Wire { gate: Gate }',
      },
    },
  ),

  leaving(functions('Bell? bell();', BELL), held => `pub fn bell() -> Option<${held}> { None }`),
  leaving(`dictionary Door { Bell bell; }; ${BELL}`, held => `pub struct Door { bell: ${held} }`),
  leaving(`callback interface Porter { void take(Bell bell); }; ${BELL}`, held =>
    trait('Porter', `fn take(&self, bell: ${held});`),
  ),
  leaving(`[Trait, WithForeign] interface Porter { void take(Bell bell); }; ${BELL}`, held =>
    trait('Porter', `fn take(&self, bell: ${held});`, true),
  ),
  sound(
    functions(
      'void hang(sequence<Bell?> all);',
      `callback interface Maker { Bell make(); }; ${BELL}`,
    ),
    {
      rust: `${bell(false)} ${trait('Maker', 'fn make(&self) -> Box<dyn Bell>;')} pub fn hang(_: Vec<Option<Box<dyn Bell>>>) {}`,
    },
  ),
  borrowing('callback', false, '&str'),
  borrowing('[Trait, WithForeign]', true, '&String'),
  faulty('async-callback', 'callback interface Bell { [Async] void ring(); };', {
    rust: trait(
      'Bell',
      "fn ring(&self) -> std::pin::Pin<Box<dyn std::future::Future<Output = ()> + Send + '_>>;",
    ),
    fix: 1,
    mended: { rust: bell(false) },
  }),
  faulty(
    'callback-throws-object',
    'callback interface Bell { [Throws=Oops] void ring(); }; interface Oops {};',
    {
      rust: `#[derive(Debug)] pub struct Oops; ${displayed('Oops')} ${UNEXPECTED} ${trait('Bell', 'fn ring(&self) -> Result<(), std::sync::Arc<Oops>>;')}`,
      mended: {
        udl: 'callback interface Bell { [Throws=Oops] void ring(); }; [Error] enum Oops { "Broke" };',
        rust: `#[derive(Debug)] pub enum Oops { Broke } ${displayed('Oops')} ${UNEXPECTED} ${trait('Bell', 'fn ring(&self) -> Result<(), Oops>;')}`,
      },
    },
  ),
  faulty('async-borrowed-bytes', functions('[Async] void upload([ByRef] bytes photo);'), {
    rust: 'pub async fn upload(_: &[u8]) {}',
    mended: { rust: 'pub async fn upload(_: Vec<u8>) {}' },
  }),

  faulty('unhashable-key', functions('void rate(record<f64, u8> all);'), {
    rust: 'pub fn rate<K>(_: K) {}',
  }),
  faulty('unhashable-key', functions('void rate(record<sequence<record<u8, u8>>, u8> all);'), {
    rust: 'pub fn rate<K>(_: K) {}',
    fix: false,
  }),
  sound(functions('void rate(record<sequence<timestamp>?, f64> all);'), {
    rust: 'pub fn rate<K>(_: K) {}',
  }),

  faulty('trait-not-exported', priced('Enum, Traits=(Display)'), { rust: PRICE, links: true }),
  faulty('trait-not-exported', priced('Error, Traits=(Eq)'), { rust: PRICE, links: true }),
  faulty('trait-not-exported', '[Trait, Traits=(Debug)] interface Pen {};', {
    rust: '#[trait_interface] pub trait Pen: Send + Sync + std::fmt::Debug {}',
    links: true,
  }),
  sound(priced('Enum, Traits=(Debug, Display, Eq)'), { rust: PRICE, links: true }),
];

const FLAT = '[Error] enum Oops { "Broke" };';
const OOPS = `#[derive(Debug)] pub enum Oops { Broke } ${displayed('Oops')} ${UNEXPECTED}`;

/** These compile. The judge then has the library read an `Oops`. */
export const LIFT_PROBES = [
  faulty(
    'flat-error-into-rust',
    functions('void retry(Batch batch);', `${FLAT} dictionary Batch { sequence<Oops> all; };`),
    { rust: `${OOPS} pub struct Batch { all: Vec<Oops> } pub fn retry(_: Batch) {}` },
  ),
  faulty(
    'flat-error-into-rust',
    functions('[Throws=Oops] void retry(Oops oops);', 'enum Oops { "Broke" };'),
    {
      rust: `${OOPS} pub fn retry(_: Oops) -> Result<(), Oops> { Ok(()) }`,
      mended: {
        udl: functions(
          '[Throws=Oops] void retry(Oops oops);',
          '[Error] interface Oops { Broke(); };',
        ),
      },
    },
  ),
  sound(
    functions(
      'void retry(Oops oops);',
      `${FLAT} callback interface Bell { [Throws=Oops] void ring(); };`,
    ),
    {
      rust: `${OOPS} pub fn retry(_: Oops) {} ${trait('Bell', 'fn ring(&self) -> Result<(), Oops>;')}`,
    },
  ),
];
