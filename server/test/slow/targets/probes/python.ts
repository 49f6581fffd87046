import { RESERVED_IN_PYTHON } from '../../../../src/targets/python/reserved-names';
import { ENGINE_VERSIONS } from '../../../../src/uniffi/versions';
import { faulty, functions, sound, tableProbes } from '../probe';

const echo = (type, definitions = '', more = '') =>
  functions(`${type} echo(${type} given); ${more}`, definitions);
const item = (field, more = '') => echo('Item', `dictionary Item { ${field}; }; ${more}`);
const roundTrip = value => ({
  script: `import datetime\nvalue = ${value}\nassert shop.echo(value) == value`,
});

const bell = argument => `callback interface Bell { void ring(u8 ${argument}); };`;
const CALL_BACK = 'void call_back(Bell bell, u8 times);';
const RING =
  'rung = []\nclass Mine(shop.Bell):\n  def ring(self, times): rung.append(times)\nshop.call_back(Mine(), 3)\nassert rung == [3]';

/** A type and a value of it that make the bindings use what an entry `needs`. */
const SAMPLES = {
  timestamp: ['timestamp', 'datetime.datetime.fromtimestamp(5, datetime.timezone.utc)'],
  duration: ['duration', 'datetime.timedelta(1)'],
  f64: ['f64', '1.5'],
  sequence: ['sequence<u8>', '[1]'],
  bytes: ['bytes', 'b"a"'],
};

function functionProbe({ needs }) {
  if (needs === 'foreign')
    return faulty('python-name-clash', functions(`void NAME(); ${CALL_BACK}`, bell('times')), {
      script: RING,
    });
  const [type, value] = SAMPLES[needs] ?? ['string', '"a"'];
  const udl = echo('Item', `dictionary Item { u8 count; ${type} part; };`, 'void NAME();');
  return faulty('python-name-clash', udl, roundTrip(`shop.Item(count=1, part=${value})`));
}

function shape(place, entry) {
  if (place === 'function') return functionProbe(entry);
  if (place === 'foreign-argument')
    return faulty('python-name-clash', functions(CALL_BACK, bell('NAME')), { script: RING });
  if (place === 'error-field')
    return faulty('python-name-clash', '[Error] interface Oops { Broke(string NAME); };', {
      script: 'assert shop.Oops.Broke("ab").NAME == "ab"',
    });
  return faulty('python-name-clash', 'interface Till { [Name=of] constructor(u8 NAME); };');
}

const withDefaults = roundTrip('shop.Item()');
const byDefault = { ...withDefaults, mended: { script: '' } };
const keyed = (key, value, definitions) => [
  echo(`record<${key}, u8>`, definitions),
  { ...roundTrip(`{${value}: 1}`), fix: false },
];

export const PYTHON_PROBES = [
  ...tableProbes(RESERVED_IN_PYTHON, shape),
  sound(
    echo(
      'Item',
      'dictionary Item { u8 from; string str; }; interface Till { u8 len(u8 cls); };',
      'void list(); void open();',
    ),
    roundTrip('shop.Item(_from=1, str="a")'),
  ),

  faulty('python-name-clash', 'callback interface continue { void ring(); };'),

  faulty('python-name-collision', 'dictionary Item { u8 item_id; u8 itemId; };'),
  faulty('python-name-collision', 'enum Size { "ExtraLarge", "extra_large" };'),
  faulty('python-name-collision', functions('u8 add_up(u8 a); void addUp();'), {
    script: 'shop.add_up(3); shop.add_up()',
    mended: { script: 'shop.add_up(3); shop.add_up2()' },
  }),
  faulty(
    'python-name-collision',
    'interface Till { [Name=add_up] constructor(); void addUp(); };',
    { script: 'shop.Till.add_up()' },
  ),
  faulty(
    'python-name-collision',
    'interface Till { void add(); }; dictionary TillProtocol { u8 a; };',
    { script: 'assert shop.TillProtocol.add\nshop.NAME(a=1)', name: 'TillProtocol' },
  ),

  faulty('python-default-order', functions('void sell(optional u8 count = 1, string name);')),
  faulty(
    'python-default-order',
    'interface Till { constructor(optional u8 count = 1, string name); };',
    { fix: 1 },
  ),
  faulty(
    'python-default-order',
    'callback interface Bell { void ring(optional u8 count = 1, string name); };',
    { fix: 2 },
  ),
  sound('dictionary Item { u8 count = 1; string name; };'),

  faulty('duplicate-variant', 'enum Size { "Small", "Small" };'),
  faulty('default-out-of-range', item('u8 count = 256'), withDefaults),
  faulty('unknown-variant', item('Size size = "Smal"', 'enum Size { "Small" };'), withDefaults),
  faulty('python-default-value', item('string path = "C:\\users"'), withDefaults),
  faulty('python-default-value', item('string note = "two\nlines"'), withDefaults),
  faulty(
    'python-default-value',
    item('Shape shape = "Blank"', '[Enum] interface Shape { Blank(); Dot(u8 size); };'),
    byDefault,
  ),
  faulty(
    'python-default-value',
    item('Oops oops = "Broke"', '[Error] enum Oops { "Broke" };'),
    byDefault,
  ),
  faulty(
    'python-default-value',
    item('HTTPMode mode = "Plain"', 'enum HTTPMode { "Plain" };'),
    withDefaults,
  ),
  sound(
    item('f64 a = 1.; f64 b = .5; string c = "$x \\d"; Size d = "small"', 'enum Size { "Small" };'),
    withDefaults,
  ),

  faulty('python-docstring', '/// Lives in C:\\Users.\ndictionary Item {};'),
  faulty('python-docstring', 'interface Till {\n/// Matches \\x.\nvoid add();\n};'),
  sound('/// Matches \\d, \\x41, """ and \\\\u, or a last \\\ndictionary Item {};'),

  faulty('python-unhashable-key', ...keyed('Item', 'shop.Item(a=1)', 'dictionary Item { u8 a; };')),
  faulty(
    'python-unhashable-key',
    ...keyed('Shape', 'shop.Shape.DOT(1)', '[Enum] interface Shape { Dot(u8 size); };'),
  ),
  faulty(
    'python-unhashable-key',
    ...keyed('Till', 'shop.Till()', '[Traits=(Eq)] interface Till { constructor(); };'),
  ),
  faulty('python-unhashable-key', echo('record<sequence<u8>, u8>'), {
    script: 'shop.echo({b"a": 1})',
  }),
  sound(...keyed('Size', 'shop.Size.SMALL', 'enum Size { "Small" };')),
  sound(echo('record<Item, u8>', '[Traits=(Eq, Hash)] dictionary Item { u8 a; };'), {
    script: 'shop.echo({shop.Item(a=1): 1})',
  }),

  faulty('python-unsupported', 'interface Till { [Async] constructor(); };', {
    versions: ENGINE_VERSIONS.slice(0, 4),
    script: 'shop.Till()',
    mended: { script: 'shop.Till.create().close()' },
  }),
  faulty('python-unsupported', '[Enum] interface Shape {};', {
    mended: { udl: '[Enum] interface Shape { Dot(); };' },
  }),
  faulty('python-unsupported', '[Error] interface Oops {};', {
    mended: { udl: '[Error] interface Oops { Broke(); };' },
  }),
  faulty('python-generator-fails', 'interface Till { [Async] constructor(); };'),
];
