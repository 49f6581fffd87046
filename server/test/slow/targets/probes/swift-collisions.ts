import { faulty, faultyCrate, functions, sound, validCrate } from '../probe';
import { NEWEST, WITH_VALUE_METHODS } from './swift-versions';

const CODE = 'swift-name-collision';

const TYPES = '[Error] enum Broken§ { "A" }; [Custom] typedef string Code§;';
const object = members => `interface Till§ { ${members} }; ${TYPES}`;
const variants = members => `[Enum] interface Size§ { ${members} };`;

const record = method =>
  `#[derive(uniffi::Record)] pub struct Item§ { price: u8 }
   #[uniffi::export] impl Item§ { pub ${method} {} }`;

export const COLLISION_PROBES = [
  faulty(CODE, 'dictionary Item§ { u8 item_id; string itemId; };'),
  faulty(CODE, 'dictionary Item§ {}; enum Item§_ { "A" };'),
  faulty(CODE, 'interface Till§ {}; dictionary Till§Protocol {};'),
  faulty(CODE, '[Trait] interface Till§ { void a(); }; [Custom] typedef u8 Till§Protocol;'),
  faulty(CODE, '[Trait, WithForeign] interface Bell§ { void a(); }; enum Bell§Impl { "A" };'),
  sound('interface Till§ {}; dictionary Till§Impl {};'),
  sound('[Trait, WithForeign] interface Bell§ { void a(); }; dictionary Bell§Protocol {};'),
  sound('callback interface Bell§ { void a(); }; dictionary Bell§Impl {};'),

  faulty(CODE, functions('void a§(u8 item_id, string itemId);')),
  faulty(CODE, functions('void a§_b(u8 c); void a§B(u8 c);')),
  faulty(CODE, object('void add_up(); [Throws=Broken§] void addUp();')),
  faulty(CODE, object('void add_up(Code§? a); void addUp(string? a);')),
  faulty(CODE, object('duration add_up(); double addUp();')),
  faulty(CODE, object('[Name=from_id] constructor(); [Name=fromId] constructor();')),
  sound(object('void add_up(); [Async] void addUp();')),
  sound(object('void add_up(); u8 addUp();')),
  sound(object('void add_up(u8 a); void addUp(u8 b);')),
  sound(object('void add_up(bytes a); void addUp(sequence<u8> a);')),
  sound(object('[Name=add_up] constructor(); void addUp();')),
  faulty(CODE, object('constructor(); [Name=new_] constructor();')),
  faulty(CODE, object('void add_up(); u8 add__up(u8 a);')),
  faulty(CODE, functions('void a§(); [Async] u8 a§_(u8 b);')),
  faulty(CODE, 'interface Till { void add_up(u8 a); void addUp(u8 b); };', {
    ...NEWEST,
    config: '[bindings.swift]\nomit_argument_labels = true\n',
  }),
  faulty(CODE, 'callback interface Bell§ { void ring_up(); u8 ringUp(u8 a); };'),
  faulty(CODE, '[Trait] interface Bell§ { void ring_up(); u8 ringUp(u8 a); };'),

  faulty(CODE, 'enum Size§ { "XL", "Xl" };'),
  faulty(CODE, '[Error] enum Broken§ { "IO", "Io" };'),
  faulty(CODE, variants('XL(u8 a); Xl(string a);')),
  faulty(CODE, variants('XL(u8 a); Xl(string b);')),
  faulty(CODE, variants('XL(u8 a); Xl();')),
  faulty(CODE, variants('XL(u8 item_id, u8 itemId);')),
  sound(variants('XL(u8 a); Xl(u8 b);')),

  faultyCrate(CODE, '#[derive(uniffi::Enum)] pub enum Size§ { XL(u8), Xl(u8) }'),
  validCrate('#[derive(uniffi::Enum)] pub enum Size§ { XL(u8), Xl { a: u8 } }'),
  faultyCrate(CODE, '#[derive(uniffi::Record)] pub struct Item§ { id: u8, _id: u8 }'),
  faultyCrate(CODE, record('fn price(&self)'), WITH_VALUE_METHODS),
  faultyCrate(CODE, '#[uniffi::export] pub fn a§() {} #[uniffi::export] pub fn A§(b: u8) {}', {
    fix: false,
  }),
  faultyCrate(
    CODE,
    `#[derive(uniffi::Object)] pub struct Till§;
     pub struct Till§Protocol(u8); uniffi::custom_newtype!(Till§Protocol, u8);`,
    { fix: false },
  ),
  validCrate(record('fn price(&self, count: u8)'), WITH_VALUE_METHODS),
];
