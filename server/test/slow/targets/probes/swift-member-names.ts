import { words } from '../../../../src/targets/shared/reserved-names';
import { ENGINE_VERSIONS } from '../../../../src/uniffi/versions';
import { faulty, faultyCrate, functions, sound, validCrate } from '../probe';
import { ENDS, NEWEST, WITH_VALUE_METHODS } from './swift-versions';

const CODE = 'swift-name-clash';

const clashes = (names, udl, more) =>
  words(names).map(name => faulty(CODE, udl, { name, ...more }));
const fine = (names, udl, more) => words(names).map(name => sound(udl, { name, ...more }));

const BROKEN = '[Error] enum Broken§ { "A" };';
const object = (members, traits) =>
  `${traits ? `[Traits=(${traits})] ` : ''}interface Till§ { ${members} }; ${BROKEN}`;
const callback = method => `callback interface Bell§ { ${method} }; ${BROKEN}`;
const swiftConfig = key => ({ ...NEWEST, config: `[bindings.swift]\n${key} = true\n` });

/** A function's name can break any part of the bindings, so each has a module of its own. */
const alone = { ...ENDS, fix: false };

const FUNCTIONS = [
  ...clashes('create_writer initialization_result', functions('u8 NAME();'), alone),
  ...clashes('create_reader', functions('void NAME(bytes data);'), ENDS),
  ...clashes('uniffi_ensure_initialized uniffi_ensure_shop_initialized', functions('u8 NAME();'), {
    versions: ENGINE_VERSIONS.slice(0, 2),
    fix: false,
  }),
  ...clashes('uniffi_continuation_handle_map', functions('u8 NAME(); [Async] void a();'), alone),
  ...clashes(
    'uniffi_callback_init_bell',
    functions('void NAME();', 'callback interface Bell { void a(); };'),
    alone,
  ),
  sound(
    functions(`
      [Async] u8 create_writer(); void initialization_result(u8 a); void create_reader(string data);
      void rust_call(); void print(string message); void fatal_error(); u8 read_int(); void init();`),
    ENDS,
  ),
];

const METHODS = [
  ...clashes('handle pointer rust_call', object('u32 NAME();')),
  ...clashes('handle', object('[Throws=Broken§] void NAME();')),
  ...clashes('handle', '[Trait, WithForeign] interface Till§ { u32 NAME(); };'),
  ...fine('handle pointer', object('u32 NAME(u8 a); [Name=make] constructor(u64 NAME);')),
  ...fine('handle pointer', object('[Async] u32 NAME();')),
  ...fine('handle pointer', object('[Name=NAME] constructor();')),
  ...fine('handle rust_call', callback('u32 NAME();')),
  ...clashes('uniffi_clone_handle', object('u64 NAME();')),
  ...fine('uniffi_clone_handle uniffi_clone_pointer self init deinit', object('u8 NAME();')),
  ...clashes('rust_call', object('[Name=NAME] constructor(u8 a);')),
  ...clashes('rust_call_with_error', object('[Throws=Broken§] void NAME(u8 a);')),
  ...clashes('uniffi_rust_call_async', object('void NAME(); [Async] void a();')),
  ...fine('rust_call_with_error uniffi_rust_call_async', object('void NAME();')),
  ...clashes('description', object('string NAME();', 'Display')),
  ...clashes('debug_description', object('void NAME();', 'Debug')),
  ...clashes('hash_value', object('u64 NAME();', 'Eq, Hash')),
  ...fine('description', object('string NAME();', 'Debug')),
  ...fine('description hash_value', object('string NAME(u8 a);', 'Display, Eq, Hash')),
  ...fine('hash', object('u64 NAME();', 'Eq, Hash')),
  ...clashes('error_description', object('string NAME(); [Throws=Till§] void a();')),
  ...fine('localized_description', object('string NAME(); [Throws=Till§] void a();')),
  ...fine('error_description hash_value', object('string NAME();')),
];

const FIELDS_AND_VARIANTS = [
  ...clashes('self hasher hash_value', 'dictionary Item§ { u8 NAME; };'),
  ...fine('hasher', 'dictionary Item§ { u8 NAME; Till§ till; }; interface Till§ {};'),
  ...fine('init description hash value rust_call', 'dictionary Item§ { u8 NAME; };'),
  ...clashes('description rust_call', '[Traits=(Display)] dictionary Item§ { u8 NAME; };'),
  ...clashes('RustCall', '[Enum, Traits=(Display)] interface Size§ { NAME(u8 a); };'),
  ...fine('Description', '[Enum, Traits=(Display)] interface Size§ { NAME(u8 a); B(); };'),
  ...fine('Any Self_ Type Protocol String None Init HashValue', 'enum Size§ { "NAME" };'),
  ...clashes('Any Self String', '[Error] enum Broken§ { "NAME" };'),
  ...clashes('Type Protocol', '[Error] interface Broken§ { NAME(); };'),
  ...fine('Type Protocol', '[Error] interface Broken§ { NAME(u8 a); };'),
  ...fine('Type Swift Foundation Error Data', '[Error] enum Broken§ { "NAME" };'),
  ...clashes('String', functions('[Throws=Size§] void a§();', 'enum Size§ { "NAME" };')),
  ...fine('String', '[Error] enum E { "NAME" };', swiftConfig('omit_localized_error_conformance')),
  ...clashes('FfiConverterString', '[Error, Traits=(Display)] interface E§ { NAME(u8 a); };'),
  ...fine('FfiConverterString', '[Error] interface Broken§ { NAME(string a); };'),
  ...clashes('buf write_int', '[Enum] interface Size§ { A(u8 NAME); };'),
  ...clashes('buf write_int', '[Error] interface Broken§ { A(sequence<u8> NAME); };'),
  ...fine('value variant self v1 read_int', '[Enum] interface Size§ { A(u8 NAME); };'),
  ...clashes('_1 __', 'enum Size§ { "A", "NAME" };', { fix: false }),
];

const ARGUMENTS = [
  ...clashes('rust_call uniffi_call_status', functions('void a§(u8 NAME);')),
  ...clashes('rust_call_with_error', object('[Throws=Broken§] constructor(u8 NAME);')),
  ...clashes('uniffi_rust_call_async', object('[Async] void a(u8 NAME);')),
  ...fine('rust_call uniffi_call_status self', functions('[Async] void a§(u8 NAME);')),
  ...fine('rust_call', object('[Throws=Broken§] void a(u8 NAME);')),
  ...clashes('self_', object('void a(u8 NAME);')),
  ...clashes('self_', object('constructor(string NAME);')),
  ...fine('self_', object('[Name=make] constructor(u8 NAME); void a(Till§ NAME);')),
  ...clashes('unsafe_from_handle', object('constructor(u64 NAME);')),
  ...fine('unsafe_from_handle no_handle', object('constructor(u8 NAME);')),
  ...clashes('in', functions('void a§([ByRef] bytes NAME);')),
  faulty(CODE, functions('void a§([ByRef] bytes b, u8 b_fb);')),
];

const FOREIGN_ARGUMENTS = [
  ...clashes(
    `uniffi_handle uniffi_obj uniffi_call_status uniffi_out_return uniffi_trait_interface_call
     make_call write_return`,
    callback('void a(string NAME);'),
  ),
  ...clashes(
    `uniffi_handle uniffi_callback_data uniffi_future_callback uniffi_out_return make_call
     uniffi_out_dropped_callback uniffi_trait_interface_call_async uniffi_handle_success
     uniffi_handle_error`,
    callback('[Async] u8 a(string NAME);'),
  ),
  ...clashes('uniffi_trait_interface_call_with_error', callback('[Throws=Broken§] u8 a(u8 NAME);')),
  ...clashes(
    'uniffi_trait_interface_call_async_with_error',
    callback('[Async, Throws=Broken§] void a(u8 NAME);'),
  ),
  ...fine(
    'make_call write_return rust_call self_ uniffi_callback_data',
    callback('u8 a(u8 NAME);'),
  ),
  ...fine('uniffi_call_status return_value write_return', callback('[Async] u8 a(string NAME);')),
];

const withMethod = (derive, item, method) =>
  `#[derive(uniffi::${derive})] ${item} #[uniffi::export] impl Item§ { pub ${method} {} }`;
const RECORD = 'pub struct Item§ { a: u8 }';
const ENUM = 'pub enum Item§ { A, B { b: u8 } }';
const hashing = item => `#[derive(PartialEq, Eq, Hash)] #[uniffi::export(Eq, Hash)] ${item}`;

const inRust = (derive, item, method) =>
  faultyCrate(CODE, withMethod(derive, item, method), WITH_VALUE_METHODS);
const fineInRust = (derive, item, method) =>
  validCrate(withMethod(derive, item, method), WITH_VALUE_METHODS);

const PROC_MACROS = [
  inRust('Record', RECORD, 'fn rust_call(&self)'),
  inRust('Record', 'pub struct Item§ { rust_call: u8 }', 'fn b(&self)'),
  { ...inRust('Record', RECORD, 'fn b(&self, self_: u8)'), fix: false },
  inRust(
    'Enum',
    `#[derive(Debug)] #[uniffi::export(Debug)] ${ENUM}`,
    'fn debug_description(&self)',
  ),
  inRust('Error', ENUM, 'fn error_description(&self)'),
  inRust('Error', 'pub enum Item§ { FfiConverterUInt8 }', 'fn b(&self, c: u8)'),
  fineInRust('Record', RECORD, 'fn handle(&self, self_: Item§)'),
  fineInRust('Record', RECORD, 'fn hash_value(&self)'),
  fineInRust('Record', hashing(RECORD), 'fn hash_value(&self)'),
  fineInRust('Enum', hashing(ENUM), 'fn hash_value(&self)'),
  fineInRust('Enum', '#[repr(u8)] pub enum Item§ { RawValue }', 'fn raw_value(&self)'),
  faultyCrate(
    CODE,
    `#[derive(uniffi::Object)] pub struct Till§;
     #[uniffi::export] impl Till§ { #[uniffi::method(name = "handle")] pub fn id(&self) {} }`,
    { fix: false },
  ),
  faultyCrate(CODE, '#[derive(uniffi::Record)] pub struct Item§ { _1: u8 }'),
  faultyCrate(CODE, '#[uniffi::export] pub fn a§(__: u8) {}'),
  faultyCrate(CODE, '#[uniffi::export] pub fn a§(r#in: &[u8]) {}'),
  validCrate('#[derive(uniffi::Record)] pub struct Item§ { r#type: u8, r#in: u8, _a1: u8 }'),
  validCrate('#[derive(uniffi::Error)] pub enum Broken§ { Type(u8), Protocol(u8, String) }'),
];

export const MEMBER_NAME_PROBES = [
  ...FUNCTIONS,
  ...METHODS,
  ...FIELDS_AND_VARIANTS,
  ...ARGUMENTS,
  ...FOREIGN_ARGUMENTS,
  ...PROC_MACROS,
];
