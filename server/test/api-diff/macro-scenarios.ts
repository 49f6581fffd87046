/** Changes that only proc-macros can make, and moves between UDL and proc-macros. */
import { ALL, macroCrate, mixedCrate, type Scenario } from './scenario';

const scenario =
  (common, callers) =>
  (title, marked, changes, breaks, others = {}): Scenario => ({
    title: `${title}, with proc-macros`,
    udl: macroCrate(`${common}\n${marked}`),
    changes: [changes].flat(),
    breaks,
    ...callers,
    ...others,
  });

const payment = scenario('', {
  kotlin: 'fun old(): UInt = Payment.Card(v1 = 2u).v1',
  python: 'assert Payment.CARD(2)[0] == 2',
  ruby: 'raise unless Shop::Payment::CARD.new(2)[0] == 2',
});
const paymentWith = fields => `#[derive(uniffi::Enum)] enum Payment { Card${fields} }`;

const size = scenario('', {
  kotlin: 'fun old(): UByte = Size.LARGE.value',
  python: 'assert Size(2) == Size.LARGE',
  ruby: 'raise unless Shop::Size::LARGE == 2',
});
const sizeWith = (repr, variants) => `#[derive(uniffi::Enum)] ${repr} enum Size { ${variants} }`;

const METHOD = '#[uniffi::export] impl Item { «fn weigh(&self) {}→» fn keep(&self) {} }';
const method = scenario('', {
  kotlin: 'fun old(item: Item) = item.weigh()',
  python: 'Item.weigh',
  ruby: 'Shop::Item.instance_method(:weigh)',
});

const numbers = scenario('', {
  kotlin: 'fun old() { val numbers: List<UInt> = listOf(1u); take(numbers) }',
  python: 'take([1])',
  ruby: 'Shop.take([1])',
});

const moved = (title, udl, rust, changes, breaks, callers): Scenario => ({
  title: `${title}, by a move to proc-macros`,
  udl: mixedCrate(udl, `«→${rust}»`),
  changes: [changes].flat(),
  breaks,
  ...callers,
});
const CLOSED = {
  kotlin: 'fun old() = ShopException.Closed("at night")',
  python: 'assert str(ShopError.Closed("at night")) == "at night"',
  ruby: 'raise unless Shop::ShopError::Closed.new("at night").message == "at night"',
};
const FLAT_ERROR =
  'namespace shop { [Throws=ShopError] void open(); }; «[Error] enum ShopError { "Closed" };→typedef enum ShopError;»';

export const MACRO_SCENARIOS: readonly Scenario[] = [
  payment(
    "a tuple's fields get names",
    paymentWith('«(u32)→ { digits: u32 }»'),
    'Payment.Card variant-shape-changed',
    ALL,
  ),
  payment(
    "a tuple's fields get Kotlin's names",
    paymentWith('«(u32)→ { v1: u32 }»'),
    'Payment.Card variant-shape-changed',
    'swift python ruby',
  ),
  payment('a tuple grows', paymentWith('(u32«→, u8»)'), 'Payment.Card.v2 field-added', ALL),
  payment(
    'a tuple gains a field with a default',
    paymentWith('(u32«→, #[uniffi(default = 1)] u8»)'),
    'Payment.Card.v2 field-added',
    'swift python ruby',
  ),
  payment(
    'a variant gains a field with a default',
    paymentWith(' { digits: u32«→, #[uniffi(default = 1)] pin: u8» }'),
    'Payment.Card.pin field-added',
    'swift',
    {
      kotlin: 'fun old() = Payment.Card(2u)',
      python: 'Payment.CARD(2)',
      ruby: 'Shop::Payment::CARD.new(digits: 2)',
    },
  ),
  payment(
    "a thrown enum's variant gains a field with a default",
    '#[uniffi::export] fn open() -> Result<(), ShopError> {} #[derive(uniffi::Enum)] enum ShopError { Closed { hour: u32«→, #[uniffi(default = 1)] day: u8» } }',
    'ShopError.Closed.day field-added',
    ALL,
    {
      kotlin: 'fun old() = ShopException.Closed(2u)',
      python: '(getattr(ShopError, "Closed", None) or ShopError.CLOSED)(2)',
      ruby: 'Shop::ShopError::Closed.new(hour: 2)',
    },
  ),

  size(
    'a value changes',
    sizeWith('#[repr(u8)]', 'Small = 1, Large = «2→3»'),
    'Size.Large discriminant-changed',
    ALL,
    { kotlin: undefined },
  ),
  size(
    'a value follows its predecessor, without a repr',
    sizeWith('', 'Small = «1→4», Large'),
    ['Size.Small discriminant-changed', 'Size.Large discriminant-changed'],
    'python ruby',
    { kotlin: 'fun old() = Size.LARGE' },
  ),
  size('a value is written out', sizeWith('#[repr(u8)]', 'Small = 1, Large«→ = 2»'), [], ''),
  size(
    'the repr widens',
    sizeWith('#[repr(«u8→u16»)]', 'Small = 1, Large'),
    'Size repr-changed',
    'kotlin swift',
  ),
  size(
    'the repr is removed',
    sizeWith('«#[repr(u8)]→»', 'Small = 1, Large'),
    'Size repr-changed',
    'kotlin swift',
  ),
  size('a repr is added', sizeWith('«→#[repr(u8)]»', 'Small = 1, Large'), 'Size added', '', {
    kotlin: 'fun old() = Size.LARGE',
  }),

  method(
    "a record's method is removed",
    `#[derive(uniffi::Record)] struct Item { n: u8 } ${METHOD}`,
    'Item.weigh method-removed',
    ALL,
  ),
  method(
    'the method of an enum with fields is removed',
    `#[derive(uniffi::Enum)] enum Item { A { n: u8 } } ${METHOD}`,
    'Item.weigh method-removed',
    ALL,
  ),
  method(
    'the method of an enum without fields is removed',
    `#[derive(uniffi::Enum)] enum Item { A } ${METHOD}`,
    'Item.weigh method-removed',
    'kotlin swift python',
    { ruby: 'raise if Shop::Item.method_defined?(:weigh)' },
  ),
  method(
    "a flat error's method is removed",
    `#[derive(uniffi::Error)] #[uniffi(flat_error)] enum Item { A } ${METHOD}`,
    'Item.weigh method-removed',
    'swift',
    {
      kotlin: 'fun Item.weigh(): Int = 1\nfun old(item: Item): Int = item.weigh()',
      python: 'assert not hasattr(Item.A, "weigh")',
      ruby: 'raise if Shop::Item::A.method_defined?(:weigh)',
    },
  ),
  method(
    'a method is renamed in Rust alone',
    '#[derive(uniffi::Object)] struct Item; #[uniffi::export] impl Item { «fn weigh→#[uniffi::method(name = "weigh")] fn mass»(&self) {} }',
    [],
    '',
  ),
  method(
    'a method gets another name for the bindings',
    '#[derive(uniffi::Object)] struct Item; #[uniffi::export] impl Item { «→#[uniffi::method(name = "mass")]» fn weigh(&self) {} }',
    ['Item.weigh method-removed', 'Item.mass method-added'],
    ALL,
  ),
  method(
    'an object no longer implements a trait',
    `#[uniffi::export(with_foreign)] trait Scale: Send + Sync { fn weigh(&self); }
    #[derive(uniffi::Object)] struct Item;
    #[uniffi::export] impl «Scale for→» Item { fn weigh(&self) {} }`,
    'Item trait-impl-removed',
    'kotlin swift python',
    { kotlin: 'fun old(item: Item): Scale = item', python: 'assert issubclass(Item, Scale)' },
  ),
  method(
    'only foreign code may implement a trait',
    '#[uniffi::export(«with_foreign→foreign»)] trait Item: Send + Sync { fn weigh(&self); }',
    [],
    '',
    { kotlin: 'class Old : Item { override fun weigh() {} }' },
  ),
  method(
    'only Rust may implement a trait',
    '#[uniffi::export«(with_foreign)→»] trait Item: Send + Sync { fn weigh(&self); } #[uniffi::export] fn take(item: std::sync::Arc<dyn Item>) {}',
    'Item kind-changed',
    ALL,
    {
      kotlin: 'class Old : Item { override fun weigh() {} }',
      python: 'class Old(Item):\n  def weigh(self): pass\ntake(Old())',
      ruby: undefined,
    },
  ),

  numbers(
    'an argument becomes a set',
    '#[uniffi::export] fn take(numbers: «Vec→std::collections::HashSet»<u32>) {}',
    'take argument-type-changed',
    'kotlin swift',
  ),
  numbers(
    'a result becomes a set',
    '#[uniffi::export] fn take(numbers: Vec<u32>) -> «Vec→std::collections::HashSet»<u32> {}',
    'take result-type-changed',
    ALL,
    {
      kotlin: 'fun old(): UInt = take(listOf(1u))[0]',
      python: 'take([1])[0]',
      ruby: 'Shop.take([1])[0]',
    },
  ),
  numbers(
    'a default is spelt as a bare one',
    '#[uniffi::export(default(numbers« = []→»))] fn take(numbers: Vec<u32>) {}',
    [],
    '',
    { kotlin: 'fun old() = take()', python: 'take()', ruby: 'Shop.take' },
  ),

  moved(
    'a flat error stays flat',
    FLAT_ERROR,
    '#[derive(uniffi::Error)] #[uniffi(flat_error)] enum ShopError { Closed(u8) }',
    [],
    '',
    CLOSED,
  ),
  moved(
    'a flat error loses its message',
    FLAT_ERROR,
    '#[derive(uniffi::Error)] enum ShopError { Closed }',
    'ShopError error-shape-changed',
    ALL,
    CLOSED,
  ),
  moved(
    'a sequence of u8 becomes bytes',
    'namespace shop { «void take(sequence<u8> data);→» };',
    '#[uniffi::export] fn take(data: Vec<u8>) {}',
    'take argument-type-changed',
    ALL,
    { kotlin: 'fun old() = take(listOf(1u))', python: 'take([1])', ruby: 'Shop.take([1])' },
  ),
];
