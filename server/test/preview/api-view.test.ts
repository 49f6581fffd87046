/** The API view against the full output, as other people's grammars read both. */
import { describe, expect, test } from 'vitest';
import { judgeOutput, judgeView } from './independent/judge';
import { openPreviews, rustCrate, rustOnly, rustOnlyExtras, SHOP, SHOP_EXTRAS } from './support';

const LANGUAGES = ['kotlin', 'swift', 'python', 'ruby'];

const DOCUMENTED = `
/// What to open.
#[derive(uniffi::Record)]
pub struct Options {
    /// How many.
    #[uniffi(default = 3)]
    pub count: u32,
    #[uniffi(default = [])]
    pub doors: Vec<std::sync::Arc<Door>>,
}

#[derive(Debug, uniffi::Error)]
pub enum DoorError {
    /// Someone holds it.
    Held { door: std::sync::Arc<Door>, message: String },
}

/// A way in.
#[derive(uniffi::Object)]
pub struct Door;

#[uniffi::export]
impl Door {
    /// From a key.
    #[uniffi::constructor(default(key = 1))]
    fn with_key(key: u8) -> Result<Self, DoorError> { todo!() }
    /// Knocks.
    #[uniffi::method(default(times = 3, words = None))]
    fn knock(&self, times: u8, words: Option<String>) -> Result<(), DoorError> { todo!() }
    fn close(&self) {}
}
`;

// The slow suite has the releases in between.
describe.each(['0.28', '0.33'])('on UniFFI %s', version => {
  test.each(LANGUAGES)('the %s view of UDL has all that is public, once', async language => {
    const udl = language === 'ruby' && version < '0.32' ? SHOP : SHOP + SHOP_EXTRAS;
    const { output } = await openPreviews(udl, { version });
    const { counts, faults } = await judgeOutput(await output(language), udl);
    expect(faults).toEqual([]);
    expect(counts).toMatchObject({ functions: 2, variants: 9 });
  });

  // Before 0.32, Ruby's tuple variants do not parse.
  const languages = version < '0.32' ? LANGUAGES.slice(0, -1) : LANGUAGES;
  test.each(languages)(
    'the %s view of proc-macros has all that is public, once',
    async language => {
      const rust = rustOnly(version) + rustOnlyExtras(version) + DOCUMENTED;
      const { output } = await openPreviews(rustCrate(version, rust));
      const { counts, faults } = await judgeOutput(await output(language));
      expect(faults).toEqual([]);
      expect(counts).toMatchObject({ functions: 1, variants: 10 });
    },
  );
});

test.each([
  ['kotlin', /.*fun additem.*\n/, '', 'missing', 'Basket.additem'],
  ['kotlin', /( +fun additem.*\n)([^]*?)( +fun priceOf)/, '$2$1$3', 'missing', 'Basket.additem'],
  ['kotlin', ' = false', '', 'missing', 'BasketInterface.addItem.gift = false'],
  ['kotlin', /@Throws.*/, '', 'missing', 'openShop has @Throws(ShopException::class)'],
  ['kotlin', 'suspend fun add', 'fun add', 'missing', 'Basket.addItem is marked suspend'],
  ['kotlin', /.*fun additem.*\n/, '$&$&', 'repeated', 'Basket.additem'],
  ['kotlin', '    fun destroy()', '$&\n    override fun close()', 'unexpected', 'Basket.close'],
  ['swift', /.*case darkRed\n/, '', 'missing', 'Color.darkRed'],
  ['swift', 'theRadius: Double', 'theRadius: Float', 'missing', 'Shape.circle.theRadius: Double'],
  ['swift', 'func ping', 'func pong', 'invented', 'pong'],
  ['python', /.*Opens the shop.*/, '    ...', 'missing', 'open_shop has the docs Opens the shop'],
  ['python', 'Bad(RichError)', 'Bad(_UniffiTempRichError)', 'internal', '_UniffiTempRichError'],
  ['ruby', ':item_name, ', '', 'missing', 'LineItem.item_name'],
])('the judge sees it when %s has %s changed', async (language, from, to, sort, fault) => {
  const output = await (await openPreviews(SHOP)).output(language);
  const view = (await output.api()).text.replace(from, to);
  const { faults } = await judgeView({ language, generated: output.generated[0].text, view });
  expect(faults[sort]).toContain(fault);
});

test('Kotlin keeps the backticks and the packages that it needs', async () => {
  const udl = `namespace shop { void when(String text, string in); };
    dictionary String { string text; };
    dictionary Spot { u8 left; };
    [Enum] interface Shape { Spot(Spot at); };`;
  const view = await (await openPreviews(udl)).api('kotlin');
  expect(view).toContain('fun `when`(text: String, `in`: kotlin.String)');
  expect(view).toContain('data class Spot(val at: uniffi.shop.Spot)');
  expect(view).toContain('var left: UByte');
});

test("a default that only a Swift trait's class has is shown there", async () => {
  const udl = `namespace shop {};
    [Trait, WithForeign] interface Pricer { void reset(); u8 price(optional u8 count = 1); };`;
  const view = await (await openPreviews(udl)).api('swift');
  expect(view).toContain('    func price(count: UInt8) -> UInt8\n    func reset()\n}');
  expect(view).toMatch(
    /open class PricerImpl.*\n {4}open func price\(count: UInt8 = UInt8\(1\)\) -> UInt8\n\}\n$/,
  );
});

test('imports come first', async () => {
  const udl = `namespace shop { void pay(Coin coin, Note note); };
    [External="till"] typedef record Coin;
    [External="till"] typedef record Note;`;
  const view = await (await openPreviews(udl)).api('kotlin');
  expect(view).toMatch(/^package .*\n\nimport .*Coin\nimport .*Note\n\nfun pay/);
});
