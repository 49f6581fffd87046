/** `Equatable`, `Hashable` and `Codable`, and the protocols of the traits that an object implements. */
import { faulty, faultyCrate, sound, validCrate } from '../probe';
import {
  arc,
  ENUM,
  EXPORT,
  HASHED,
  NO_FIX,
  OBJECT,
  on,
  RECORD,
  since,
  trait,
  twoCrates,
  withConfig,
} from './swift-parts';

const KEY = 'swift-unhashable-key';
const CONFORMANCE = 'swift-missing-conformance';

const keyed = (key, definitions) =>
  `${definitions} interface §User { void take(record<${key}, u8> all); };`;
const keyedInRust = (key, items) =>
  `${items} ${EXPORT} pub fn take§(all: std::collections::HashMap<${key}, u8>) {}`;

const TILL = 'interface §Till {};';
const HASHED_TILL = '[Traits=(Eq, Hash)] interface §Till {};';
const BELL = 'callback interface §Bell { void ring(); };';
const tillMethodOf = type =>
  `${EXPORT} impl ${type} { pub fn till(&self) -> ${arc('§Till')} { todo!() } }`;

const KEY_PROBES = [
  faulty(KEY, keyed('§Till', TILL)),
  faulty(KEY, keyed('§Till?', '[Traits=(Debug, Eq)] interface §Till {};')),
  faulty(KEY, keyed('sequence<§Ref>', `${TILL} [Custom] typedef §Till §Ref;`)),
  faulty(KEY, keyed('§Item', `${HASHED_TILL} dictionary §Item { §Till till; };`)),
  faulty(
    KEY,
    keyed(
      '§Shape',
      `${TILL} dictionary §Item { §Till? till; }; [Enum] interface §Shape { Of(§Item item); };`,
    ),
  ),
  faulty(KEY, keyed('§Bell', BELL), NO_FIX),
  faulty(KEY, keyed('§Bell', '[Trait] interface §Bell {};'), NO_FIX),
  faulty(KEY, keyed('§Bell', '[Trait, WithForeign] interface §Bell { void ring(); };'), NO_FIX),
  faulty(KEY, 'interface Till {}; interface User { void take(record<Till, u8> all); };', {
    ...withConfig('exclude = ["User"]'),
    ...on(33),
  }),
  sound(keyed('§Till', HASHED_TILL)),
  sound(
    keyed('§Item', 'dictionary §Item { sequence<§Item> parts; bytes? code; timestamp made; };'),
  ),
  sound(keyed('§Oops', '[Error] interface §Oops { Broke(duration after); };')),
  faultyCrate(
    KEY,
    `${HASHED} ${OBJECT} §Till; ${EXPORT} pub fn take§(all: std::collections::HashSet<${arc('§Till')}>) {}`,
    {
      ...since(32),
      mended: {
        crate: `${HASHED} #[uniffi::export(Eq, Hash)] ${OBJECT} §Till; ${EXPORT} pub fn take§(all: std::collections::HashSet<${arc('§Till')}>) {}`,
      },
    },
  ),
  faultyCrate(
    KEY,
    keyedInRust(
      '§Item',
      `${OBJECT} §Till; ${HASHED} ${RECORD} §Item { a: u8 } ${tillMethodOf('§Item')}`,
    ),
    { ...since(31), ...NO_FIX },
  ),
  validCrate(
    keyedInRust(
      '§Size',
      `${OBJECT} §Till; ${HASHED} ${ENUM} §Size { Small } ${tillMethodOf('§Size')}`,
    ),
    since(31),
  ),
];

const STANDARD_PROTOCOL_PROBES = [
  faulty(CONFORMANCE, '[Traits=(Hash)] interface §Till {};'),
  faulty(CONFORMANCE, '[Traits=(Debug, Ord)] interface §Till {};'),
  faulty(CONFORMANCE, `${TILL} [Traits=(Hash)] dictionary §Item { sequence<§Till> tills; };`),
  faulty(CONFORMANCE, `${TILL} [Enum, Traits=(Ord)] interface §Shape { Of(§Till till); };`),
  faulty(
    CONFORMANCE,
    `${HASHED_TILL} dictionary §Part { §Till till; }; [Traits=(Hash)] dictionary §Item { §Part part; };`,
  ),
  sound(`${HASHED_TILL} [Traits=(Hash, Ord)] dictionary §Item { record<string, §Till?> tills; };`),
  sound(
    `${TILL} [Traits=(Eq)] dictionary §Item { §Till till; }; [Traits=(Hash)] dictionary §Part { u8 a; };`,
  ),
  sound('[Enum, Traits=(Debug, Display, Eq, Hash, Ord)] interface §Shape { Dot(u8 size); };'),

  // What UniFFI's search for objects overlooks.
  faulty(
    CONFORMANCE,
    `${TILL} [Custom] typedef §Till §Ref; dictionary §Item { §Ref till; };`,
    NO_FIX,
  ),
  sound(`${HASHED_TILL} [Custom] typedef §Till §Ref; dictionary §Item { §Ref till; };`),
  faultyCrate(
    CONFORMANCE,
    `${OBJECT} §Till; ${RECORD} §Item { till: ${arc('§Till')} } ${ENUM} §Shape { Of(Box<§Item>) }`,
    {
      ...since(32),
      mended: {
        crate: `${HASHED} ${OBJECT} §Till; ${HASHED} ${RECORD} §Item { till: ${arc('§Till')} } ${HASHED} #[uniffi::export(Eq, Hash)] ${ENUM} §Shape { Of(Box<§Item>) }`,
      },
    },
  ),
  validCrate(`${OBJECT} §Till; ${ENUM} §Shape { In(Box<§Shape>), Of(${arc('§Till')}) }`, since(32)),
  faultyCrate(
    CONFORMANCE,
    `${trait('§Bell', 'fn ring(&self);', 'callback_interface')} ${RECORD} §Item { bell: Box<dyn §Bell> }`,
    NO_FIX,
  ),
  validCrate(
    `${OBJECT} §Till; ${trait('§Bell', `fn ring(&self, till: ${arc('§Till')});`, 'callback_interface')} ${RECORD} §Item { bell: Box<dyn §Bell> }`,
  ),
  faultyCrate(
    CONFORMANCE,
    twoCrates(
      `${RECORD} Order { item: stock::Item }`,
      `${OBJECT} Till; ${RECORD} Item { till: ${arc('Till')} }`,
    ),
    { ...on(28, 29, 30), ...NO_FIX },
  ),
];

const ALL_CONFORMANCES = withConfig(
  [
    'generate_codable_conformance = true',
    'generate_case_iterable_conformance = true',
    'generate_immutable_records = true',
    'omit_localized_error_conformance = true',
    'experimental_sendable_value_types = true',
  ].join('\n'),
);

const OPTION_PROBES = [
  faulty(CONFORMANCE, '[Enum] interface §Shape {};', {
    ...ALL_CONFORMANCES,
    mended: { udl: '[Enum] interface §Shape { Dot(); };' },
  }),
  faulty(CONFORMANCE, '[Error] interface §Oops {};', { ...ALL_CONFORMANCES, ...NO_FIX }),
  faultyCrate(
    CONFORMANCE,
    `${HASHED} #[uniffi::export(Eq, Hash)] ${OBJECT} §Till; ${RECORD} §Item { till: Box<${arc('§Till')}> }`,
    { ...ALL_CONFORMANCES, ...on(33), ...NO_FIX },
  ),
  sound(
    `${TILL} enum §Size { "Small" }; [Error] enum §Oops { "Broke" }; [Error] interface §Jam { Stuck(); }; dictionary §Nothing {};
     [Enum] interface §Shape { Dot(bytes code, §Size? size); }; dictionary §Held { §Till till; };
     dictionary §Item { record<§Size, timestamp> made; §Shape shape; }; interface §User { [Throws=§Till] void act(); };`,
    ALL_CONFORMANCES,
  ),
];

const implementing = (method, options) =>
  `${trait('§Bell', 'fn ring(&self, times: u8);', options)} ${OBJECT} §Gong; ${EXPORT} impl §Bell for §Gong { ${method} {} }`;
const MATCHING = { mended: { crate: implementing('fn ring(&self, _times: u8)') } };

const IMPLEMENTED_TRAIT_PROBES = [
  faultyCrate(CONFORMANCE, implementing('fn ring(&self, count: u8)'), MATCHING),
  faultyCrate(CONFORMANCE, implementing('fn ring(&self, count: u8)', 'callback_interface'), NO_FIX),
  faultyCrate(
    CONFORMANCE,
    implementing('#[uniffi::method(name = "strike")] fn ring(&self, times: u8)', 'with_foreign'),
    NO_FIX,
  ),
  faultyCrate(
    CONFORMANCE,
    `${trait('§Bell', 'fn ring(&self) {}')} ${OBJECT} §Gong; ${EXPORT} impl §Bell for §Gong {}`,
    { ...on(28, 29), ...NO_FIX },
  ),
  validCrate(implementing('fn ring(&self, count: u8)'), {
    ...withConfig('omit_argument_labels = true'),
    ...on(29, 33),
  }),
  faultyCrate(
    'swift-generator-fails',
    twoCrates(
      `${OBJECT} Gong; ${EXPORT} impl stock::Bell for Gong { fn ring(&self) {} }`,
      trait('Bell', 'fn ring(&self);'),
    ),
    { ...on(28, 29, 30), ...NO_FIX },
  ),
];

export const SWIFT_CONFORMANCE_PROBES = [
  ...KEY_PROBES,
  ...STANDARD_PROTOCOL_PROBES,
  ...OPTION_PROBES,
  ...IMPLEMENTED_TRAIT_PROBES,
];
