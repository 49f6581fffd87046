/** Thrown types, async, borrowed bytes, recursion, `repr`, converters, uniffi.toml's entries, and two crates in one module. */
import { faulty, faultyCrate, functions, sound, validCrate } from '../probe';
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
  twoCrates,
  withConfig,
} from './swift-parts';

const UNSUPPORTED = 'swift-unsupported';
const MISSING_TYPE = 'swift-missing-type';

const throwing = (type, definitions, attributes = '') =>
  `${definitions} interface §User { [${attributes}Throws=${type}] void act(); };`;

const THROWN_PROBES = [
  faulty(UNSUPPORTED, throwing('§Jam', '[Trait, WithForeign] interface §Jam { void clear(); };'), {
    mended: { udl: throwing('§Jam', '[Trait] interface §Jam { void clear(); };') },
  }),
  faulty(UNSUPPORTED, throwing('§Ref', 'enum §Oops { "Broke" }; [Custom] typedef §Oops §Ref;'), {
    mended: {
      udl: throwing('§Ref', '[Error] enum §Oops { "Broke" }; [Custom] typedef §Oops §Ref;'),
    },
  }),
  faulty(
    UNSUPPORTED,
    throwing('§Ref', 'interface §Jam {}; [Custom] typedef §Jam §Ref;', 'Async, '),
    NO_FIX,
  ),
  faultyCrate(
    UNSUPPORTED,
    `${OBJECT} §Jam; ${trait('§Bell', `fn ring(&self) -> Result<(), ${arc('§Jam')}>;`, 'callback_interface')}`,
    NO_FIX,
  ),
  sound(
    'enum §Oops { "Broke" }; [Custom] typedef §Oops §Ref; callback interface §Bell { [Throws=§Ref] void ring(); };',
  ),
  sound(throwing('§Oops', 'enum §Oops { "Broke" };')),
  sound(
    '[Traits=(Debug, Display, Eq, Hash)] interface §Jam { [Name=of, Throws=§Jam] constructor(); [Async, Throws=§Jam] constructor(); };',
  ),
];

const foreignTrait = methods =>
  `interface §Till {}; [Trait, WithForeign] interface §Bell { ${methods} };`;

const CALL_PROBES = [
  faulty(UNSUPPORTED, foreignTrait('[Async] §Till open_till();')),
  sound(
    foreignTrait(
      '§Till open_till(§Till other); [Async] sequence<§Till> all(); [Async] f32 weigh(); [Async] void ring();',
    ),
  ),
  faultyCrate(
    UNSUPPORTED,
    `${RECORD} §Item { a: u8 } ${EXPORT} impl §Item { pub async fn weigh(&self) {} }`,
    {
      ...since(31),
      mended: { crate: `${RECORD} §Item { a: u8 } ${EXPORT} pub async fn weigh§(item: §Item) {}` },
    },
  ),
  faultyCrate(
    UNSUPPORTED,
    `${ENUM} §Size { Small } ${EXPORT} impl §Size { pub async fn weigh(&self) {} }`,
    { ...since(31), ...NO_FIX },
  ),

  faulty(UNSUPPORTED, 'interface §Till { void fill([ByMutRef] bytes page); };'),
  faultyCrate(UNSUPPORTED, `${EXPORT} pub async fn send§(page: &[u8]) {}`, {
    mended: { crate: `${EXPORT} pub async fn send§(page: Vec<u8>) {}` },
  }),
  faultyCrate(
    UNSUPPORTED,
    trait('§Bell', 'fn ring(&self, tune: &[u8]);', 'callback_interface'),
    NO_FIX,
  ),
  sound(
    'interface §Till { constructor([ByMutRef] bytes page); void send([ByRef] bytes page, [ByRef] bytes more); };',
  ),
  validCrate(
    `${RECORD} §Item { a: u8 } ${EXPORT} impl §Item { pub fn fill(&self, page: &mut [u8]) {} }`,
    since(31),
  ),

  faulty('swift-empty-callback', 'callback interface §Bell {};', {
    mended: { udl: 'callback interface §Bell { void ring(); };' },
  }),
  faultyCrate('swift-empty-callback', trait('§Bell', '', 'with_foreign'), NO_FIX),
  faulty('swift-empty-callback', 'callback interface Bell { void ring(); };', {
    ...withConfig('exclude = ["Bell.ring"]'),
    ...on(33),
    ...NO_FIX,
  }),
];

const sizeWithTill = attributes =>
  `${OBJECT} §Till; #[repr(u8)] ${attributes} ${ENUM} §Size { Small } ${EXPORT} impl §Size { pub fn till(&self) -> ${arc('§Till')} { todo!() } }`;

const TYPE_PROBES = [
  sound(
    '[Enum] interface §Shape {}; [Error] interface §Oops {}; dictionary §Item {}; interface §Till {}; [Trait] interface §Bell {};',
  ),
  faulty(UNSUPPORTED, '[Traits=(Eq)] interface §HTTPClient {};'),
  faulty(UNSUPPORTED, '[Enum, Traits=(Ord)] interface §HTTPVerb { Get(); };'),

  faultyCrate(UNSUPPORTED, `#[repr(u8)] ${ENUM} §Shape { Dot(u8), Blank }`, {
    mended: { crate: `${ENUM} §Shape { Dot(u8), Blank }` },
  }),
  faultyCrate(UNSUPPORTED, sizeWithTill(''), {
    ...since(31),
    mended: { crate: sizeWithTill('#[derive(Debug)] #[uniffi::export(Debug)]') },
  }),
  validCrate(`#[repr(u8)] ${ERROR} §Oops { Broke(u8), Stuck }`),
  validCrate(
    `#[repr(i8)] ${ENUM} §Step { Back = -2, Near, Still, Far = 127 } ${ENUM} §Size { Small = 3, Large }`,
  ),
  validCrate(`${ENUM} §Shape { Dot(u8, String), Line { length: u8 }, Any(Option<Option<u8>>) }`),

  faultyCrate(UNSUPPORTED, `${RECORD} §Shelf { above: Option<Box<§Shelf>> }`, {
    ...since(32),
    mended: { crate: `${RECORD} §Shelf { above: Vec<§Shelf> }` },
  }),
  faultyCrate(
    UNSUPPORTED,
    `${RECORD} §Shelf { rack: Box<§Rack> } ${RECORD} §Rack { shelf: Option<§Shelf> }`,
    { ...since(32), ...NO_FIX },
  ),
  validCrate(
    `${ENUM} §Tree { Leaf, Twig(Box<§Tree>), Fork(Option<Box<§Fork>>) } ${RECORD} §Fork { left: Box<§Tree> }`,
    since(32),
  ),
  sound(
    '[Enum] interface §Tree { Fork(sequence<§Tree> all); }; dictionary §Shelf { record<string, §Shelf?> below; };',
  ),
];

const twoMaps = name =>
  `enum §Size { "Small" }; enum ${name} { "Any" }; dictionary §Item { record<§Size, string?> notes; record<${name}, string> labels; };`;

const CONVERTER_PROBES = [
  faulty('swift-converter', twoMaps('§SizeOption'), { mended: { udl: twoMaps('§SizeChoice') } }),
  sound(twoMaps('§SizeSequence')),
  // In a pack, another probe would bring the converter.
  faultyCrate('swift-converter', `${RECORD} Item { codes: Box<Vec<u16>> }`, {
    ...since(32),
    mended: {
      crate: `${RECORD} Item { codes: Box<Vec<u16>>, first: u16, last: Option<Box<u32>> }`,
    },
  }),
];

const configured = (lines, more = {}) => ({ ...withConfig(lines), ...on(33), ...NO_FIX, ...more });
const TILL_AND_USER = (type = 'Till') => functions(`${type} open_till();`, 'interface Till {};');
const GONG = `${trait('Bell', 'fn ring(&self);')} ${OBJECT} Gong; ${EXPORT} impl Bell for Gong { fn ring(&self) {} }`;

const CONFIG_PROBES = [
  faulty(MISSING_TYPE, TILL_AND_USER(), configured('exclude = ["Till"]', on(31, 32, 33))),
  faulty(MISSING_TYPE, TILL_AND_USER('Till?'), configured('exclude = ["Till", "open_till"]')),
  faulty(
    MISSING_TYPE,
    functions('[Throws=Oops] void act();', '[Error] enum Oops { "Broke" };'),
    configured('exclude = ["Oops"]'),
  ),
  faultyCrate(MISSING_TYPE, GONG, configured('exclude = ["Bell"]')),
  sound(TILL_AND_USER(), configured('exclude = ["Till", "open_till"]')),
  faulty(
    MISSING_TYPE,
    '[Traits=(Eq)] interface Till {};',
    configured('rename.Till = "Desk"', since(30)),
  ),
  faulty(
    MISSING_TYPE,
    '[Traits=(Debug)] dictionary Item { u8 a; };',
    configured('rename.Item = "Ware"', on(31, 33)),
  ),
  faultyCrate(
    MISSING_TYPE,
    `${ENUM} Size { Small } ${EXPORT} impl Size { pub fn grow(&self) {} }`,
    configured('rename.Size = "Fit"', on(31, 33)),
  ),
  faultyCrate(
    MISSING_TYPE,
    `${RECORD} Item { a: u8 } ${ENUM} Size { Small } ${EXPORT} impl Size { pub fn fit(&self, item: Item) {} }`,
    configured('rename.Item = "Ware"'),
  ),
  faultyCrate(MISSING_TYPE, GONG, configured('rename.Bell = "Chime"', on(31, 33))),
  sound(
    '[Traits=(Debug, Display)] interface Till { [Throws=Oops] Item sell(); }; [Error] enum Oops { "Broke" }; dictionary Item { u8 a; };',
    configured('rename = { Till = "Desk", Oops = "Slip", Item = "Ware" }', on(31, 33)),
  ),
];

const ORDER = `${EXPORT} pub fn order(item: stock::Item) {}`;
const ITEM = `${RECORD} Item { a: u8 }`;
const count = parameter => `${EXPORT} pub fn count(${parameter}: u8) {}`;
const moduleNames = (shop, stock) => ({
  'shop/uniffi.toml': `[bindings.swift]\nmodule_name = "${shop}"\n`,
  'stock/uniffi.toml': `[bindings.swift]\nmodule_name = "${stock}"\n`,
});

const TWO_CRATE_PROBES = [
  faultyCrate(
    'swift-redeclaration',
    twoCrates(`${ORDER} ${OBJECT} Shelf;`, `${ITEM} ${ENUM} Shelf { Top }`),
    { mended: { crate: twoCrates(`${ORDER} ${OBJECT} Rack;`, `${ITEM} ${ENUM} Shelf { Top }`) } },
  ),
  faultyCrate(
    'swift-redeclaration',
    twoCrates(`${ORDER} ${count('step')}`, `${ITEM} ${count('step')}`),
    {
      ...on(28, 33),
      mended: { crate: twoCrates(`${ORDER} ${count('by')}`, `${ITEM} ${count('step')}`) },
    },
  ),
  faultyCrate('swift-module-collision', twoCrates(ORDER, ITEM, moduleNames('Store', 'Store')), {
    ...on(28, 33),
    script: 'func buy() { order(item: Item(a: 1)) }',
    mended: { crate: twoCrates(ORDER, ITEM, moduleNames('Shop', 'Store')) },
  }),
];

export const SWIFT_SHAPE_PROBES = [
  ...THROWN_PROBES,
  ...CALL_PROBES,
  ...TYPE_PROBES,
  ...CONVERTER_PROBES,
  ...CONFIG_PROBES,
  ...TWO_CRATE_PROBES,
];
