/** Changes of functions and objects, against code that calls them. */
import { ALL, type Scenario } from './scenario';

const shop = (functions: string, types = '') => `namespace shop { ${functions} };\n${types}`;

const ORDER = {
  kotlin: 'fun old(): UInt = order("tea", 2u) + order(item = "tea", count = 2u)',
  python: 'assert order("tea", 2) == 2 and order(item="tea", count=2) == 2',
  ruby: 'raise unless Shop.order("tea", 7) == 7',
};
const order = (title, signature, change, breaks, callers = {}): Scenario => ({
  title,
  udl: shop(`${signature};`),
  changes: change ? [`order ${change}`] : [],
  breaks,
  ...ORDER,
  ...callers,
});

const BASKET = {
  kotlin: 'fun old(): UInt = Basket().use { basket: BasketInterface -> basket.add(1u) }',
  python: 'assert Basket().add(1) == 1',
  ruby: 'raise unless Shop::Basket.new.add(1) == 1',
};

const ERRORS = '[Error] enum ShopError { "Closed" };\n[Error] enum TillError { "Empty" };';
const RUST_ERRORS = [
  ['ShopError', 'Closed'],
  ['TillError', 'Empty'],
]
  .map(
    ([name, variant]) => `
  #[derive(Debug)] pub enum ${name} { ${variant} }
  impl std::fmt::Display for ${name} { fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result { f.write_str("no") } }
  impl std::error::Error for ${name} {}`,
  )
  .join('');

export const CALLER_SCENARIOS: readonly Scenario[] = [
  order(
    'only docs and layout change',
    '«→\n/// Orders.\n// Soon.\n»u32 order(string item,« →\n»«→[ByRef] »u32 count)',
    '',
    '',
  ),
  {
    ...order('a function is added', 'u32 order(string item, u32 count)«→; void pay()»', '', ''),
    changes: ['pay added'],
  },
  {
    ...order('a function is renamed', 'u32 «order→buy»(string item, u32 count)', '', ALL),
    changes: ['order removed', 'buy added'],
  },
  {
    title: 'a function changes from snake case to camel case',
    udl: shop('u32 «count_items(u32 at_most→countItems(u32 atMost»);'),
    changes: ['countItems respelt'],
    breaks: '',
    kotlin: 'fun old() = countItems(atMost = 1u)',
    python: 'count_items(at_most=1)',
    ruby: 'Shop.count_items(1)',
  },
  order(
    'an argument is added',
    'u32 order(string item, u32 count«→, u8 shelf»)',
    'argument-added',
    ALL,
  ),
  order(
    'an optional argument is added last',
    'u32 order(string item, u32 count«→, optional u8 shelf = 1»)',
    'optional-argument-added',
    '',
  ),
  order(
    'an optional argument is added before another',
    'u32 order(string item, «→optional boolean gift = false, »optional u32 count = 1)',
    'optional-argument-inserted',
    'kotlin python ruby',
  ),
  order('an argument is removed', 'u32 order(«string item, →»u32 count)', 'argument-removed', ALL),
  order(
    'an argument is renamed',
    'u32 order(string item, u32 «count→amount»)',
    'argument-renamed',
    'kotlin swift python',
  ),
  order(
    'arguments change places',
    'u32 order(«string item, u32 count→u32 count, string item»)',
    'arguments-reordered',
    ALL,
  ),
  order(
    'an argument gets another type',
    'u32 order(«string→u8» item, u32 count)',
    'argument-type-changed',
    ALL,
  ),
  order(
    'an argument becomes optional',
    'u32 order(string«→?» item, u32 count)',
    'argument-type-changed',
    '',
  ),
  order(
    'an argument is no longer optional',
    'u32 order(string«?→» item, u32 count)',
    'argument-type-changed',
    ALL,
    { kotlin: 'fun old() = order(null, 2u)', python: 'order(None, 2)', ruby: 'Shop.order(nil, 2)' },
  ),
  order(
    'an integer argument widens',
    'u32 order(string item, «u32→u64» count)',
    'argument-type-changed',
    'kotlin swift',
    {
      kotlin: 'fun old(count: UInt) = order("tea", count)',
      python: 'order("tea", 2**32 - 1)',
      ruby: 'Shop.order("tea", 2**32 - 1)',
    },
  ),
  order(
    'an integer argument narrows',
    'u32 order(string item, «u32→i32» count)',
    'argument-type-changed',
    ALL,
    { python: 'order("tea", 2**32 - 1)', ruby: 'Shop.order("tea", 2**32 - 1)' },
  ),
  order(
    'a list of u8 becomes bytes',
    'void order(«sequence<u8>→bytes» code)',
    'argument-type-changed',
    ALL,
    { kotlin: 'fun old() = order(listOf(1u))', python: 'order([1])', ruby: 'Shop.order([1])' },
  ),
  order(
    'the items of a list argument become optional',
    'void order(sequence<string«→?»> items)',
    'argument-type-changed',
    '',
    {
      kotlin: 'fun old(items: List<String>) = order(items)',
      python: 'order(["tea"])',
      ruby: 'Shop.order(["tea"])',
    },
  ),
  {
    ...order('an argument becomes a custom type that is only an alias', '', '', ''),
    udl: shop('u32 order(«string→Item» item, u32 count);', '«→[Custom] typedef string Item;»'),
    changes: ['order argument-type-changed', 'Item added'],
  },
  order(
    'bytes become borrowed',
    'void order(«→[ByRef] »bytes code)',
    'borrowing-changed',
    'kotlin',
    { kotlin: 'fun old() = order(byteArrayOf(1))', python: 'order(b"tea")', ruby: undefined },
  ),
  order(
    'borrowed bytes become mutable',
    'void order([«ByRef→ByMutRef»] bytes code)',
    'borrowing-changed',
    'swift python ruby',
    {
      kotlin: 'fun old(code: java.nio.ByteBuffer) = order(code)',
      python: 'order(b"tea")',
      ruby: undefined,
    },
  ),
  order(
    'an argument gains a default',
    'u32 order(string item, «u32 count→optional u32 count = 1»)',
    'default-added',
    '',
  ),
  order(
    'a default changes',
    'u32 order(string item, optional u32 count = «1→5»)',
    'default-changed',
    '',
  ),
  order(
    'a default is written in another way',
    'u32 order(string item, optional u32 count = «16→0x10»)',
    '',
    '',
  ),
  order(
    'an argument loses its default',
    'u32 order(string item, «optional u32 count = 1→u32 count»)',
    'default-removed',
    ALL,
    { kotlin: 'fun old() = order("tea")', python: 'order("tea")', ruby: 'Shop.order("tea")' },
  ),
  order(
    'a result gets another type',
    '«u32→string» order(string item, u32 count)',
    'result-type-changed',
    ALL,
  ),
  order(
    'an integer result widens',
    '«u32→u64» order(string item, u32 count)',
    'result-type-changed',
    'kotlin swift',
    { python: 'assert order("tea", 7) + 1 > 1', ruby: 'raise unless Shop.order("tea", 7) + 1 > 1' },
  ),
  order(
    'a result is removed',
    '«u32→void» order(string item, u32 count)',
    'result-type-changed',
    ALL,
  ),
  order('a result is added', '«void→u32» order(u32 count)', 'result-type-changed', '', {
    kotlin: 'fun old() { order(1u) }',
    python: 'order(1)',
    ruby: 'Shop.order(1)',
  }),
  order('a result becomes optional', 'string«→?» order()', 'result-type-changed', ALL, {
    kotlin: 'fun old() = order().length',
    python: 'len(order())',
    ruby: undefined,
    rust: 'pub fn order() -> «String→Option<String>» { Default::default() }',
  }),
  order('a result is no longer optional', 'string«?→» order()', 'result-type-changed', 'swift', {
    kotlin: 'fun old() = order()?.length ?: 0',
    python: 'len(order() or "")',
    ruby: undefined,
    rust: 'pub fn order() -> «Option<String>→String» { Default::default() }',
  }),
  order(
    'a function becomes async',
    '«→[Async] »u32 order(string item, u32 count)',
    'async-added',
    'kotlin swift python',
    { ruby: undefined },
  ),
  order('a function is no longer async', '«[Async] →»u32 order()', 'async-removed', 'python', {
    kotlin: 'suspend fun old(): UInt = order()',
    python: 'import asyncio\nassert asyncio.run(order()) == 1',
    ruby: undefined,
    rust: 'pub «async →»fn order() -> u32 { 1 }',
  }),
  {
    ...order('a function starts to throw', '', 'throws-added', 'swift'),
    udl: shop('«→[Throws=ShopError] »u32 order(string item, u32 count);', ERRORS),
  },
  {
    title: 'a function no longer throws',
    udl: shop('«[Throws=ShopError] →»void order();', ERRORS),
    changes: ['order throws-removed'],
    breaks: 'swift',
    kotlin: 'fun old() { try { order() } catch (closed: ShopException.Closed) {} }',
    python: 'try: order()\nexcept ShopError.Closed: pass',
  },
  {
    title: 'a function throws another error',
    udl: shop('[Throws=«Shop→Till»Error] void order();', ERRORS),
    changes: ['order throws-changed'],
    breaks: ALL,
    python: 'try: order()\nexcept ShopError: pass',
    rust: `pub fn order() -> Result<(), «Shop→Till»Error> { Err(«ShopError::Closed→TillError::Empty») } ${RUST_ERRORS}`,
  },
  {
    title: 'a method is added',
    udl: shop('', 'interface Basket { constructor(); u32 add(u32 n); «→void clear();» };'),
    changes: ['Basket.clear method-added'],
    breaks: '',
    ...BASKET,
  },
  {
    title: 'a method is removed',
    udl: shop('', 'interface Basket { constructor(); «u32 add(u32 n);→» };'),
    changes: ['Basket.add method-removed'],
    breaks: ALL,
    ...BASKET,
  },
  {
    title: 'the primary constructor gets a name',
    udl: shop('', 'interface Basket { «→[Name=empty] »constructor(); u32 add(u32 n); };'),
    changes: ['Basket.new removed', 'Basket.empty added'],
    breaks: ALL,
    ...BASKET,
  },
  {
    title: 'a method takes self by Arc',
    udl: shop('', 'interface Basket { constructor(); «→[Self=ByArc] »u32 add(u32 n); };'),
    changes: [],
    breaks: '',
    ...BASKET,
  },
  {
    title: 'an interface is removed',
    udl: shop('', '«interface Basket { constructor(); u32 add(u32 n); };→»'),
    changes: ['Basket removed'],
    breaks: ALL,
    ...BASKET,
  },
  {
    title: 'an interface becomes a dictionary',
    udl: shop(
      '',
      '«interface Basket { constructor(); u32 add(u32 n); }→dictionary Basket { u32 n; }»;',
    ),
    changes: ['Basket kind-changed'],
    breaks: ALL,
    ...BASKET,
  },
  ...[
    ['«→[Trait]»', 'kind-widened', ''],
    ['[Trait«→, WithForeign»]', 'foreign-allowed', 'kotlin swift'],
  ].map(([attributes, kind, breaks]) => ({
    title: `an interface changes by ${attributes}`,
    udl: shop('Basket open();', `${attributes} interface Basket { u32 add(u32 n); };`),
    changes: [`Basket ${kind}`],
    breaks,
    kotlin: 'fun old(): UInt = open().use { basket: BasketInterface -> basket.add(1u) }',
    python: 'assert open().add(1) == 1',
  })),
  {
    title: 'an exported trait is removed',
    udl: shop('', '«[Traits=(Ord)]→» interface Basket { constructor(); };'),
    changes: ['Basket trait-removed'],
    breaks: ALL,
    kotlin: 'fun old() = Basket() < Basket()',
    python: 'Basket() < Basket()',
  },
];
