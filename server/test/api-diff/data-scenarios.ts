/** Changes of dictionaries, enums and errors, against code that builds and takes apart their values. */
import { ALL, type Scenario } from './scenario';

const scenario =
  (udl, callers) =>
  (title, marked, changes, breaks, others = {}): Scenario => ({
    title,
    udl: `namespace shop { ${udl} };\n${marked};`,
    changes: [changes].flat(),
    breaks,
    ...callers,
    ...others,
  });

const item = scenario('Item echo(Item item);', {
  kotlin:
    'fun old(): UInt { val (name: String, price: UInt) = echo(Item("tea", 2u)); return Item(name = name, price = price).price }',
  python: 'assert echo(Item(name="tea", price=2**32 - 1)).price == 2**32 - 1',
  ruby: 'raise unless Shop.echo(Shop::Item.new(name: "tea", price: 2**32 - 1)).price == 2**32 - 1',
});

const size = scenario('Size echo(Size size);', {
  kotlin: 'fun old(): Int = when (echo(Size.SMALL)) { Size.SMALL -> 1; Size.LARGE -> 2 }',
  python: 'assert [echo(size) for size in (Size.SMALL, Size.LARGE)] == [Size.SMALL, Size.LARGE]',
  ruby: 'raise unless Shop.echo(Shop::Size::LARGE) == Shop::Size::LARGE',
});

const payment = scenario('Payment echo(Payment payment);', {
  kotlin:
    'fun old(): UInt = when (val paid = echo(Payment.Card("visa", 2u))) { is Payment.Card -> paid.digits; Payment.Cash -> 0u }',
  python: 'assert echo(Payment.CARD("visa", 2)).digits == 2',
  ruby: 'raise unless Shop.echo(Shop::Payment::CARD.new(brand: "visa", digits: 2)).digits == 2',
});

const error = scenario('[Throws=ShopError] void open();', {
  kotlin:
    'fun old(): Int = when (val error: ShopException = ShopException.Closed("at night")) { is ShopException.Closed -> 1 }',
  python: 'assert str(ShopError.Closed("at night")) == "at night"',
  ruby: 'Shop::ShopError::Closed.new("at night")',
});

export const DATA_SCENARIOS: readonly Scenario[] = [
  item(
    'a field is added',
    'dictionary Item { string name; u32 price; «→u8 shelf;» }',
    'Item.shelf field-added',
    ALL,
  ),
  item(
    'a field of an optional type is added without a default',
    'dictionary Item { string name; u32 price; «→u8? shelf;» }',
    'Item.shelf field-added',
    ALL,
  ),
  item(
    'a field with a default is added last',
    'dictionary Item { string name; u32 price; «→u8 shelf = 1;» }',
    'Item.shelf optional-field-added',
    '',
  ),
  item(
    'a field with a default is added first',
    'dictionary Item { «→u8 shelf = 1;» string name; u32 price; }',
    'Item.shelf optional-field-inserted',
    'kotlin',
  ),
  item(
    'a field is renamed',
    'dictionary Item { string name; u32 «price→cost»; }',
    ['Item.price removed', 'Item.cost field-added'],
    ALL,
  ),
  item(
    'fields change places',
    'dictionary Item { «string name; u32 price;→u32 price; string name;» }',
    'Item fields-reordered',
    'kotlin swift',
  ),
  item(
    'a field gets another type',
    'dictionary Item { string name; «u32→string» price; }',
    'Item.price field-type-changed',
    ALL,
  ),
  item(
    'an integer field widens',
    'dictionary Item { string name; «u32→u64» price; }',
    'Item.price field-type-changed',
    'kotlin swift',
  ),
  item(
    'a field loses its default',
    'dictionary Item { string name; u32 price« = 1→»; }',
    'Item.price default-removed',
    ALL,
    {
      kotlin: 'fun old() = Item("tea")',
      python: 'Item(name="tea")',
      ruby: 'Shop::Item.new(name: "tea")',
    },
  ),
  item(
    'the type behind a custom type changes',
    'dictionary Item { string name; Price price; };\n[Custom] typedef «u32→string» Price',
    'Price field-type-changed',
    ALL,
  ),

  size(
    'a variant is added',
    'enum Size { "Small", "Large"«→, "Huge"» }',
    'Size.Huge variant-added',
    'kotlin swift',
  ),
  size(
    'a variant is added to a [NonExhaustive] enum',
    '[NonExhaustive] enum Size { "Small", "Large"«→, "Huge"» }',
    'Size.Huge variant-added',
    'kotlin swift',
  ),
  size('a variant is removed', 'enum Size { "Small"«, "Large"→» }', 'Size.Large removed', ALL),
  size(
    'variants change places',
    'enum Size { «"Small", "Large"→"Large", "Small"» }',
    'Size variants-reordered',
    '',
  ),
  size(
    'an enum is written as an [Enum] interface',
    '«enum Size { "Small", "Large" }→[Enum] interface Size { Small(); Large(); }»',
    [],
    '',
  ),
  size(
    'an enum gains a variant with fields',
    '«enum Size { "Small", "Large" }→[Enum] interface Size { Small(); Large(); Exact(u8 cm); }»',
    ['Size enum-shape-changed', 'Size.Exact variant-added'],
    ALL,
  ),
  payment(
    'a variant gains a field',
    '[Enum] interface Payment { Cash(); Card(string brand, u32 digits«→, u8 month»); }',
    'Payment.Card.month field-added',
    ALL,
  ),
  payment(
    "a variant's fields change places",
    '[Enum] interface Payment { Cash(); Card(«string brand, u32 digits→u32 digits, string brand»); }',
    'Payment.Card variant-fields-reordered',
    'kotlin swift python',
  ),
  error(
    'an error gains a variant',
    '[Error] enum ShopError { "Closed"«→, "Full"» }',
    'ShopError.Full variant-added',
    'kotlin swift',
  ),
  error(
    'an error becomes an interface',
    '[Error] «enum ShopError { "Closed" }→interface ShopError { Closed(); }»',
    'ShopError error-shape-changed',
    ALL,
  ),
];
