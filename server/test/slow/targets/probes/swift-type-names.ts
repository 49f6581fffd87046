/** A type's name can break any part of the bindings, so most of these get a module of their own. */
import { words } from '../../../../src/targets/shared/reserved-names';
import { RESERVED_TYPE_NAMES } from '../../../../src/targets/swift/reserved-type-names';
import { release } from '../../../../src/uniffi/versions';
import { faulty, faultyCrate, functions, sound } from '../probe';
import { edgesOf, ENDS, NEWEST } from './swift-versions';

const CODE = 'swift-name-clash';

const RECORD = 'dictionary NAME { u8 a; };';
const FLAT_ENUM = 'enum NAME { "A" };';
const ERROR = '[Error] enum NAME { "A" };';
const OBJECT = 'interface NAME { void a(); };';
const CALLBACK = 'callback interface NAME { void a(); };';
const CUSTOM = '[Custom] typedef string NAME;';
const FOREIGN_TRAIT = '[Trait, WithForeign] interface NAME { void a(); };';
const KINDS = [RECORD, OBJECT, FLAT_ENUM, CALLBACK, CUSTOM, FOREIGN_TRAIT];

/** How to declare the names that UniFFI's casing would otherwise change. */
const SPELLINGS = { NSLock: 'N_S_Lock', UTF8: 'U_T_F8' };

const holding = type => `dictionary Jar { ${type} a; };`;
const exporting = traits => `[Traits=(${traits})] interface Till {};`;
const swiftConfig = line => `[bindings.swift]\n${line}\n`;

const AN_OBJECT = 'interface Till { void a(); };';
const A_CALLBACK = 'callback interface Bell { void a(); };';
const ASYNC = 'interface Till { [Async] void a(); };';
const ASYNC_CALLBACK = 'callback interface Bell { [Async] u8 a(); };';

/** What else an interface needs for a name to clash, once for each entry that has the name. */
const CONTEXTS = {
  Int16: [holding('i16')],
  UInt16: [holding('u16')],
  UInt32: [holding('duration')],
  Int64: [holding('i64'), AN_OBJECT],
  UInt: [AN_OBJECT],
  UnsafeMutableRawPointer: [AN_OBJECT, A_CALLBACK],
  UnsafePointer: [A_CALLBACK],
  Date: [holding('timestamp')],
  TimeInterval: [holding('duration')],
  UnsafeContinuation: [ASYNC],
  Task: [ASYNC_CALLBACK],
  Hasher: [exporting('Eq, Hash')],
  Foundation: ['[Error] enum Broken { "A" };'],
  AnyObject: [AN_OBJECT],
  Equatable: [holding('u8')],
  Hashable: [holding('u8')],
  CustomStringConvertible: [exporting('Display')],
  CustomDebugStringConvertible: [exporting('Debug')],
  Comparable: [exporting('Eq, Ord')],
  UniffiRustFutureContinuationCallback: [ASYNC],
  UniffiForeignFutureTask: [ASYNC_CALLBACK],
  UniffiForeignFuture: [ASYNC_CALLBACK],
  UniffiForeignFutureDroppedCallbackStruct: [ASYNC_CALLBACK],
  NoPointer: ['interface Till { NAME a(); };'],
  NoHandle: ['interface Till { NAME a(); };'],
  SwiftType: [holding('sequence<NAME>')],
  FfiType: [holding('sequence<NAME>')],
  Codable: [holding('u8')],
  CaseIterable: ['enum Size { "A" };'],
  Sendable: ['', holding('u8')],
};

const CONFIGS = {
  Codable: [swiftConfig('generate_codable_conformance = true')],
  CaseIterable: [swiftConfig('generate_case_iterable_conformance = true')],
  Sendable: [undefined, swiftConfig('experimental_sendable_value_types = true')],
};

/** Each name of each entry, as one of the kinds of type in turn. Only Rust can have a `Set`. */
function probesOfTable() {
  const rows = RESERVED_TYPE_NAMES.flatMap(entry => entry.names.map(name => ({ entry, name })));
  return rows.flatMap(({ entry, name }, index) => {
    if (name === 'Set') return [];
    const turn = rows.slice(0, index).filter(row => row.name === name).length;
    const context = CONTEXTS[name]?.[turn] ?? '';
    const kind = context.includes('NAME') ? RECORD : KINDS[index % KINDS.length];
    return faulty(CODE, `${kind} ${context}`, {
      name: SPELLINGS[name] ?? name,
      config: CONFIGS[name]?.[turn],
      fix: false,
      ...edgesOf(entry),
    });
  });
}

const clash = (name, udl, more = NEWEST) => faulty(CODE, udl, { name, fix: false, ...more });
const fine = (name, udl, more = NEWEST) => sound(udl, { name, ...more });

const each = (names, shape) =>
  words(names)
    .map(name => shape.replaceAll('NAME', name))
    .join('\n');

const ONLY_WITH_A_FEATURE = `
  Int16 UInt16 UInt32 Int64 UInt UnsafeMutableRawPointer UnsafePointer Date TimeInterval Set Task
  UnsafeContinuation Hasher Foundation AnyObject Equatable Hashable Comparable Codable CaseIterable
  CustomStringConvertible CustomDebugStringConvertible UniffiRustFutureContinuationCallback
  UniffiForeignFutureTask UniffiForeignFuture UniffiForeignFutureDroppedCallbackStruct NoPointer
  NoHandle SwiftType FfiType FfiConverterBool FfiConverterTimestamp UniffiForeignFutureCompleteU8`;

const NEVER_IN_THE_WAY = `
  Type Protocol Error Result Optional Dictionary Void Element Index Encoding Duration Character
  Collection Range URL UUID NSLock Identifiable RawRepresentable RawValue T E F S R CALL_ERROR
  UniffiCallbackInterfaceFree UniffiForeignFutureCompleteI16 UniffiCallbackInterfaceBellMethod0`;

const EVERY_FEATURE = functions(
  '[Async, Throws=Broken] record<string, f32>? a(timestamp b, duration c, sequence<bytes> d);',
  `[Error] interface Broken { A(boolean a); }; ${exporting('Display, Debug, Eq, Hash')}
   ${ASYNC_CALLBACK} [Trait, WithForeign] interface Horn { void a(); };`,
);

const CONDITIONS = [
  faulty(CODE, 'dictionary Data { u8 a; }; dictionary Jar { Data a; };', NEWEST),
  faultyCrate(
    CODE,
    `#[derive(uniffi::Record)] pub struct Set { a: u8 }
     #[uniffi::export] pub fn count(items: std::collections::HashSet<u8>) {}`,
    NEWEST,
  ),
  faultyCrate(
    CODE,
    `#[derive(uniffi::Record)] pub struct UInt16 { a: u8 }
     #[derive(uniffi::Enum)] #[repr(u16)] pub enum Size { A }`,
    { ...ENDS, fix: false },
  ),
  faultyCrate(
    CODE,
    '#[derive(uniffi::Record)] #[uniffi(name = "Data")] pub struct Payload { a: u8 }',
    { ...NEWEST, fix: false },
  ),
  sound(each(ONLY_WITH_A_FEATURE, CUSTOM)),
  sound(`${EVERY_FEATURE}\n${each(NEVER_IN_THE_WAY, RECORD)}`),
  fine('Never', ERROR, ENDS),
  clash('Never', `${ERROR} ${ASYNC}`),
  clash('Hasher', RECORD, { versions: [release(29, 5), release(30)] }),
  fine('Hasher', 'dictionary NAME {};', ENDS),
  fine('Equatable', `${OBJECT} ${holding('NAME')}`),
  fine('AnyObject', `${OBJECT} ${A_CALLBACK}`),
  clash('AnyObject', CALLBACK),
  fine('Foundation', ERROR, {
    ...NEWEST,
    config: swiftConfig('omit_localized_error_conformance = true'),
  }),
  fine('CustomStringConvertible', `${RECORD} [Error, Traits=(Display)] interface E { A(u8 a); };`),
  fine('NoHandle', OBJECT),
  clash('NoHandle', 'interface NAME { [Name=make] constructor(); };'),
  fine('SwiftType', RECORD),
  clash('SwiftType', FLAT_ENUM),
  clash('SwiftType', `${CUSTOM} ${holding('NAME?')}`),
  fine('FfiType', `${FLAT_ENUM} ${holding('NAME?')}`),
  clash('FfiType', `${FLAT_ENUM} ${holding('sequence<NAME?>')}`),
  clash('FfiType', OBJECT),
];

const alias = type => `[Custom] typedef ${type} NAME;`;
const convertingDate = typeName =>
  `[bindings.swift.custom_types.Date]\n${typeName}lift = "Date(timeIntervalSince1970: {})"\nlower = "{}.timeIntervalSince1970"\n`;

const CUSTOM_TYPES = [
  clash('UInt16', alias('u16')),
  faultyCrate(CODE, 'pub struct Sequence(u8); uniffi::custom_newtype!(Sequence, u8);', {
    ...ENDS,
    fix: false,
  }),
  fine('Int16', `${alias('u32')} ${holding('i16')}`),
  clash('Int16', `${alias('u32')} interface Till { void a(i16 b); };`),
  fine('TimeInterval', `${alias('double')} ${holding('duration')}`),
  fine('Float', alias('double')),
  fine('Double', alias('float')),
  fine('Date', `${alias('double')} ${holding('timestamp')}`, {
    ...NEWEST,
    config: convertingDate(''),
  }),
  clash('Date', alias('double'), { ...NEWEST, config: convertingDate('type_name = "Date"\n') }),
];

const derived = (name, udl) => faulty(CODE, `${udl} ${RECORD.replace('NAME', name)}`);

const DERIVED_NAMES = [
  derived('FfiConverterTypeJar§', 'dictionary Jar§ { u8 a; };'),
  derived('FfiConverterOptionTypeJar§', 'dictionary Jar§ { sequence<Jar§?> a; };'),
  derived('FfiConverterDictionaryStringTypeJar§', 'dictionary Jar§ { record<string, Jar§> a; };'),
  ...words('FfiConverter Uniffi UniffiVTable').map(prefix =>
    derived(`${prefix}CallbackInterfaceBell§`, 'callback interface Bell§ { void a(); };'),
  ),
  sound('dictionary Jar§ { u8 a; }; dictionary FfiConverterOptionTypeJar§ { u8 a; };'),
  sound('[Trait] interface Bell§ { void a(); }; dictionary UniffiVTableCallbackInterfaceBell§ {};'),
  clash('FfiConverterUInt8', RECORD),
  clash('FfiConverterBool', `${CUSTOM} ${exporting('Eq')}`, ENDS),
  clash('UniffiForeignFutureCompleteU8', `${RECORD} ${ASYNC_CALLBACK}`, ENDS),
  clash('UniffiForeignFutureStructU8', `${RECORD} ${ASYNC_CALLBACK}`, ENDS),
  clash('UniffiForeignFutureResultU8', `${RECORD} ${ASYNC_CALLBACK}`, ENDS),
];

export const TYPE_NAME_PROBES = [
  ...probesOfTable(),
  ...CONDITIONS,
  ...CUSTOM_TYPES,
  ...DERIVED_NAMES,
];
