import { RESERVED_IN_C, RESERVED_IN_CPP } from '../../../../src/targets/swift/reserved-names';
import { faulty, faultyCrate, functions, sound, tableProbes, validCrate } from '../probe';
import { edgesOf, WITH_VALUE_METHODS } from './swift-versions';

const CODE = 'swift-header-clash';

/** The types that have other names in the header than `uint8_t` has for `u8`. */
const TYPES_BY_TYPEDEF = { RustBuffer: 'string', ForeignBytes: '[ByRef] bytes' };

const typeWithTypedef = name =>
  TYPES_BY_TYPEDEF[name] ??
  name.replace(/^(u?)int(\d+)_t$/, (_, sign, bits) => `${sign || 'i'}${bits}`);

// The `_` lets UniFFI's parser take any word as a name.
function shapeFor(position, entry, name) {
  if (name === 'ptr') return 'interface Till§ { void add(u8 _NAME); };';
  if (position === 'vtable-method') return '[Trait] interface Bell§ { void _NAME(); };';
  if (position === 'foreign-method') return 'callback interface Bell§ { void _NAME(); };';
  const last = entry.when ? typeWithTypedef(name) : 'u8';
  return functions(`void cut§(u8 _NAME, ${last} last);`);
}

export const C_PROBES = [
  ...tableProbes(RESERVED_IN_C, (position, entry, name) =>
    faulty(CODE, shapeFor(position, entry, name), {
      ...edgesOf(entry),
      fix: name === entry.names[0] ? 0 : false,
    }),
  ),
  faulty(CODE, functions('[Async] void cut§(string _default);')),
  faulty(CODE, 'interface Till§ { constructor(double _long); };'),
  faulty(CODE, 'callback interface Bell§ { void Operator(); };'),
  faulty(CODE, '[Trait, WithForeign] interface Bell§ { void ring(u8 _int); };'),
  faulty(CODE, 'interface Till§ { void add(u8 uint64_t, Till§ other); };'),
  faulty(
    CODE,
    `[Custom] typedef boolean Flag§; interface Till§ { void add(u8 int8_t, Flag§ b); };`,
  ),
  faultyCrate(CODE, '#[uniffi::export] pub fn cut§(r#struct: u8) {}'),
  faultyCrate(
    CODE,
    `#[derive(uniffi::Record)] pub struct Item§ { a: u8 }
     #[uniffi::export] impl Item§ { pub fn add(&self, ptr: u8) {} }`,
    { ...WITH_VALUE_METHODS, fix: false },
  ),
  sound(functions('void cut§(u8 _const, u8 register, u8 volatile, u8 template, u8 ptr);')),
  sound(functions('[Async] void wait§(u8 out_status, u8 RustCallStatus);')),
  sound(functions('void cut§(string RustBuffer, u8 uint8_t, double last);')),
  sound('dictionary Item§ { u8 default; }; interface Till§ { void default(); void in(); };'),
  sound('callback interface Bell§ { void ring(u8 default); void opened(); };'),
  sound('[Trait] interface Bell§ { void _const(); };'),
  validCrate('#[uniffi::export] pub fn cut§(default_: u8, _int: u8, r#type: u8) {}'),
];

export const CPP_PROBES = tableProbes(RESERVED_IN_CPP, () =>
  faulty('swift-cpp-keyword', functions('void cut(u8 _NAME, u8 last);')),
);
