/** Defaults, docstrings and repeated variants. */
import { faulty, faultyCrate, sound, validCrate } from '../probe';
import {
  arc,
  ENUM,
  ERROR,
  EXPORT,
  NO_FIX,
  OBJECT,
  on,
  RECORD,
  since,
  trait,
  withConfig,
} from './swift-parts';

const DEFAULT = 'swift-default-value';
const GENERATOR = 'swift-generator-fails';

const field = (text, definitions = '') => `dictionary §Item { ${text}; }; ${definitions}`;
const rustField = (value, type, items = '', name = '§Item') =>
  `${items} ${RECORD} ${name} { #[uniffi(default${value && ` = ${value}`})] pub a: ${type} }`;
/** The generator's failure would take a whole pack with it. */
const rustFieldAlone = (value, type, items) => rustField(value, type, items, 'Item');

const SHAPE = '[Enum] interface §Shape { Blank(); Dot(u8 size); };';

const UDL_DEFAULT_PROBES = [
  faulty(DEFAULT, field('string path = "C:\\data"')),
  faulty(DEFAULT, field('string note = "one\ttwo"')),
  faulty(DEFAULT, field('string sign = "\\u{D800}"')),
  faulty(DEFAULT, field('string sign = "\\u{110000}"')),
  faulty(DEFAULT, 'dictionary Item { string note = "two\nlines"; };', on(28, 33)),
  faulty(DEFAULT, field('f64 price = 1.')),
  faulty(DEFAULT, 'interface §Till { void weigh(optional f32? least = -.5); };'),
  faulty(DEFAULT, field('§Shape shape = "Dot"', SHAPE)),
  faulty(DEFAULT, field('§Shape shape = "dot"', SHAPE)),
  faulty(DEFAULT, field('§Oops oops = "Broke"', '[Error] interface §Oops { Broke(); };')),
  faulty(
    DEFAULT,
    field(
      '§Oops oops = "Broke"',
      'enum §Oops { "Broke" }; interface §Till { [Throws=§Oops] void act(); };',
    ),
  ),
  faulty(DEFAULT, 'dictionary Item { Size size = "Small"; }; enum Size { "Small" };', {
    ...withConfig('rename."Size.Small" = "Tiny"'),
    ...on(30, 31, 33),
  }),
  faulty(DEFAULT, field('§Step step = "Init"', 'enum §Step { "Init" };')),
  faulty('unknown-variant', field('§Size size = "Smal"', 'enum §Size { "Small" };')),
  faulty('duplicate-variant', 'enum §Size { "Small", "Small" };'),
  sound(field('§Shape shape = "Blank"', SHAPE)),
  sound(
    field(
      'string a = "$a é \\u{1F600} \\u{00010FFF} \\u{d7ff} \\0 \\\' /* //"; i64 b = -9223372036854775808; f64 c = 1E+5; i8 d = -0x10; u8 e = 017; sequence<u8>? f = []',
    ),
  ),
  sound(
    field(
      '§Size a = "Default"; §Size? b = "None"; §Size? c = "Some"; §Size d = "nil"',
      'enum §Size { "Default", "None", "Some", "Nil" };',
    ),
  ),
  sound('callback interface §Bell { void ring(optional f32 pitch = 1.); };'),
];

const tillWith = constructor =>
  `${ERROR} §Oops { Broke } ${OBJECT} §Till; ${EXPORT} impl §Till { ${constructor} { todo!() } }`;
const bareTill = constructor => rustField('', arc('§Till'), tillWith(constructor));
const custom = (name, type) =>
  `pub struct ${name}(${type}); uniffi::custom_newtype!(${name}, ${type});`;

const RUST_DEFAULT_PROBES = [
  faultyCrate(DEFAULT, rustField('"one\\ttwo\\u{7f}"', 'String')),
  faultyCrate(DEFAULT, rustField('"C:\\\\data"', '§Path', custom('§Path', 'String')), since(30)),
  faultyCrate(DEFAULT, rustField('true', 'u8')),
  faultyCrate(DEFAULT, rustField('-1', 'u64')),
  faultyCrate(DEFAULT, rustField('', '§Part', `${RECORD} §Part { a: Option<u8> }`), since(30)),
  faultyCrate(DEFAULT, bareTill('pub fn count(&self) -> u8'), since(30)),
  faultyCrate(DEFAULT, bareTill('#[uniffi::constructor] pub fn new(a: u8) -> Self'), since(30)),
  faultyCrate(DEFAULT, bareTill('#[uniffi::constructor] pub async fn new() -> Self'), since(30)),
  faultyCrate(
    DEFAULT,
    bareTill('#[uniffi::constructor] pub fn new() -> Result<Self, §Oops>'),
    since(30),
  ),
  faultyCrate(
    DEFAULT,
    rustField('', arc('dyn §Bell'), trait('§Bell', 'fn ring(&self);')),
    since(30),
  ),
  faultyCrate(
    DEFAULT,
    '#[uniffi::export(default(page))] pub fn fill§(page: &mut [u8]) {}',
    since(30),
  ),
  validCrate(
    bareTill('#[uniffi::constructor(default(a = 1))] pub fn new(a: u8) -> Self'),
    since(30),
  ),
  validCrate(
    rustField('', '§Part', rustField('', 'std::time::SystemTime', '', '§Part')),
    since(30),
  ),
  validCrate(rustField('"say \\\\\\"hi\\\\\\""', 'String')),
  validCrate(rustField('Some(Some([]))', 'Option<Option<Vec<u16>>>')),
  validCrate(rustField('[]', 'std::collections::HashSet<u8>'), since(32)),
  validCrate(
    `${ENUM} §Shape { Dot(#[uniffi(default = true)] u8, #[uniffi(default = 1.)] f32) }`,
    since(30),
  ),

  faultyCrate(GENERATOR, rustFieldAlone('', 'Size', `${ENUM} Size { Small }`), since(30)),
  faultyCrate(GENERATOR, rustFieldAlone('[]', 'Vec<u8>')),
  faultyCrate(GENERATOR, rustFieldAlone('[]', 'std::collections::HashMap<u8, u8>'), NO_FIX),
  faultyCrate(GENERATOR, rustFieldAlone('[]', 'Option<Vec<u16>>'), NO_FIX),
  faultyCrate(GENERATOR, rustFieldAlone('true', 'Option<bool>'), NO_FIX),
  faultyCrate(GENERATOR, rustFieldAlone('true', 'Flag', custom('Flag', 'bool')), {
    ...on(28, 29, 30),
    ...NO_FIX,
  }),
];

// A comment that does not end would take a whole pack with it.
const DOCSTRING_PROBES = [
  faulty('swift-docstring', '/// Keeps photos/* only.\ndictionary Item { u8 a; };'),
  faulty(
    'swift-docstring',
    'interface Till {\n/// Accepts */* too.\nvoid add(); };',
    on(28, 32, 33),
  ),
  faultyCrate('swift-docstring', `${ENUM} Shape { Dot(\n/// In photos/*\nu8) }`, on(28, 32)),
  sound('/// Like /* this */ one.\ndictionary §Item { u8 a; };'),
];

export const SWIFT_VALUE_PROBES = [
  ...UDL_DEFAULT_PROBES,
  ...RUST_DEFAULT_PROBES,
  ...DOCSTRING_PROBES,
];

/** The type checker lets these pass, and the next stage does not. */
export const SWIFT_OVERFLOW_PROBES = [
  faulty('default-out-of-range', 'dictionary Item { u8 count = 256; };', on(28, 33)),
  faulty('default-out-of-range', 'dictionary Item { i32 mask = 0xFFFFFFFF; };', {
    ...on(33),
    fix: 1,
  }),
];
