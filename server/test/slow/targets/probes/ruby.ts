import { upperCamelCase } from '../../../../src/base/casing';
import { RESERVED_IN_RUBY } from '../../../../src/targets/ruby/reserved-names';
import { ENGINE_VERSIONS } from '../../../../src/uniffi/versions';
import { faulty, functions, sound, tableProbes } from '../probe';

const echo = (type, definitions = '', more = '') =>
  functions(`${type} echo(${type} given); ${more}`, definitions);
const item = (field, more = '') => echo('Item', `dictionary Item { ${field}; }; ${more}`);
const roundTrip = value => ({
  script: `value = ${value}; raise 'changed' unless Shop.echo(value) == value`,
});
const clash = (udl, more?) => faulty('ruby-name-clash', udl, more);
const unsupported = (udl, more) => faulty('ruby-unsupported', udl, { fix: false, ...more });

const SAMPLES = {
  timestamp: ['timestamp', 'Time.at(5)'],
  duration: ['duration', 'Time.at(5)'],
  object: ['Till', 'Shop::Till.new'],
};
const TYPES = {
  'error-type': '[Error] enum NAME { "Broke" };',
  'value-type': 'dictionary NAME { u8 a; };',
  'object-type': 'interface NAME {};',
  'trait-type': '[Trait] interface NAME {};',
};
const TILL = 'interface Till { constructor(); };';

function shape(place, { needs }, name) {
  const [type, value] = SAMPLES[needs] ?? ['string', '"a"'];
  if (place in TYPES)
    return clash(echo(type, `${TYPES[place]} ${needs === 'object' ? TILL : ''}`), {
      script: `Shop.echo(${value})`,
    });
  return {
    'enum-variant': clash(`enum Edge { "${upperCamelCase(name)}" };`),
    method: clash('interface Till { constructor(u8 a); void NAME(); };', {
      script: 'Shop::Till.new(1)',
    }),
    field: clash(item('u8 NAME'), roundTrip('Shop::Item.new(NAME: 1)')),
    'named-constructor': clash('interface Till { [Name=NAME] constructor(); };', {
      script: 'Shop::Till.NAME',
    }),
    function: clash(echo('u8', '', 'void NAME();'), roundTrip('1')),
  }[place];
}

const SKU = '[Custom] typedef string Sku;';
const BELL = 'callback interface Bell { void ring(); };';
const withDefaults = roundTrip('Shop::Item.new');
const before32 = { versions: ENGINE_VERSIONS.slice(0, 4) };

export const RUBY_PROBES = [
  ...tableProbes(RESERVED_IN_RUBY, shape),
  clash(functions('void sell(u8 itemCount);'), { script: 'Shop.sell(1)' }),
  clash(echo('u8', 'interface Shop {};'), roundTrip('1')),
  clash('callback interface bell { void ring(); };'),
  clash('callback interface Bell { void ring(u8 end); };'),
  clash(
    functions(
      'void call_back(Bell bell, u8 times);',
      'callback interface Bell { void ring(u8 howOften); };',
    ),
    {
      versions: ENGINE_VERSIONS.slice(4),
      script:
        "rung = []; Shop.call_back(Class.new(Shop::Bell) { define_method(:ring) { |times| rung << times } }.new, 3); raise 'lost' unless rung == [3]",
    },
  ),
  clash(echo('HTTPMode', 'enum HTTPMode { "Plain" };'), roundTrip('Shop::HttpMode::PLAIN')),
  clash(
    echo('HTTPHeader', 'dictionary HTTPHeader { u8 a; };'),
    roundTrip('Shop::HttpHeader.new(a: 1)'),
  ),
  clash(functions('void send_as(HTTPMode mode);', 'enum HTTPMode { "Plain" };'), {
    script: 'Shop.send_as(Shop::HttpMode::PLAIN)',
  }),
  clash(echo('sequence<HTTPClient>', 'interface HTTPClient {};'), roundTrip('[]')),
  sound(echo('HTTPClient', 'interface HTTPClient { constructor(); };'), {
    script: 'Shop.echo(Shop::HttpClient.new)',
  }),
  clash(functions('void sell(u8 end);'), { script: 'Shop.sell(1)' }),
  clash(echo('Shape', '[Enum] interface Shape { Dot(u8 dotSize); };'), {
    ...before32,
    script: 'Shop.echo(Shop::Shape::DOT.new(1))',
  }),
  sound(
    item('u8 end; u8 itemCount', '[Error] enum Oops { "End" };'),
    roundTrip('Shop::Item.new(_end: 1, item_count: 2)'),
  ),

  faulty('ruby-name-collision', 'dictionary Item { u8 item_id; u8 itemId; };'),
  faulty('ruby-name-collision', 'enum Size { "ExtraLarge", "extra_large" };', {
    script: "raise 'hidden' unless Shop::Size.constants.size == 2",
  }),
  faulty('duplicate-variant', 'enum Size { "Small", "Large", "Small" };', {
    script: "raise 'hidden' unless Shop::Size::SMALL < Shop::Size::LARGE",
  }),

  faulty('ruby-default-order', functions('void sell(optional u8 a = 1, u8 b, optional u8 c = 2);')),
  sound(functions('void sell(optional u8 a = 1, u8 b);')),

  faulty('default-out-of-range', item('u16 count = 65536'), withDefaults),
  faulty('unknown-variant', item('Size size = "Smal"', 'enum Size { "Small" };'), withDefaults),
  faulty('ruby-default-value', item('f64 price = .5'), withDefaults),
  faulty('ruby-default-value', item('f64 price = 1.'), withDefaults),
  faulty('ruby-default-value', item('string path = "C:\\users"'), withDefaults),
  faulty('ruby-default-value', item('string note = "#{note_text}"'), {
    ...withDefaults,
    mended: { script: '' },
  }),
  faulty(
    'ruby-default-value',
    item('Shape shape = "Blank"', '[Enum] interface Shape { Blank(); Dot(u8 size); };'),
    { ...withDefaults, mended: { script: '' } },
  ),
  faulty(
    'ruby-default-value',
    item('Oops oops = "BrokeDown"', '[Error] enum Oops { "BrokeDown" };'),
    { ...withDefaults, mended: { script: '' } },
  ),
  sound(item('string a = "#1 $x \\d\nmore"'), withDefaults),

  unsupported(functions('[Async] u8 count();'), {
    script: "raise 'not awaited' unless Shop.count == 42",
  }),
  unsupported(echo('record<u8, u8>'), roundTrip('{ 1 => 2 }')),
  unsupported(item('Sku sku', SKU), roundTrip('Shop::Item.new(sku: "a")')),
  unsupported(
    functions('void hang(Bell bell);', '[Trait, WithForeign] interface Bell { void ring(); };'),
    { script: 'Shop.hang(Class.new(Shop::Bell) { def initialize; end; def ring; end }.new)' },
  ),
  unsupported(functions('void report(Oops oops);', '[Error] interface Oops { Broke(); };'), {
    script: 'Shop.report(Shop::Oops::Broke.new)',
  }),

  ...[
    'void sell(Sku sku);',
    'Sku next_sku();',
    'void sell(record<string, sequence<Sku?>> all);',
    'void hang(Bell bell);',
  ].map(member =>
    faulty('ruby-generator-fails', functions(member, `${SKU} ${BELL}`), { fix: false }),
  ),
  sound(`${SKU} callback interface Bell { void ring(Sku sku); };`),
];
