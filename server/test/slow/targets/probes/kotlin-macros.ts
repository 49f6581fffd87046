/** kotlinc is costly, so most of these run on the newest release alone, where they share one file. */
import { faultyCrate, validCrate } from '../probe';
import {
  arcOf,
  constructorOf,
  custom,
  defaulted,
  enumOf,
  error,
  exported,
  flatError,
  from,
  MAP,
  methodOf,
  object,
  on,
  record,
  setOf,
  throwable,
  traitOf,
  twoCrates,
} from './macro-source';

const NEWEST = on(33);
/** The first and the last release with methods on records and enums. */
const WITH_METHODS = on(31, 33);

const valid = (crate, more) => validCrate(crate, { ...NEWEST, ...more });
const clash = (crate, more) => faultyCrate('kotlin-name-clash', crate, { ...NEWEST, ...more });
const unsupported = (crate, more) =>
  faultyCrate('kotlin-unsupported', crate, { ...NEWEST, fix: false, ...more });
const badDefault = (crate, more) =>
  faultyCrate('kotlin-default-value', crate, { ...NEWEST, ...more });

const item = (type, value, more = '') => record('T§', defaulted(type, value)) + more;
const CALLS_SIZE = { script: 'fun use§(value: T§) { value.size() }' };

const DEFAULTS = [
  badDefault(item('String', String.raw`"a \"b\" c"`)),
  badDefault(item('u8', 'true')),
  badDefault(item('Option<bool>', 'true'), from(28)),
  badDefault(item('Vec<u8>', '[]'), from(28)),
  badDefault(item(MAP, '[]'), from(28)),
  badDefault(item('Size§', undefined, enumOf('Size§', 'Small')), from(30)),
  badDefault(item('std::time::Duration')),
  badDefault(item('Tag§', undefined, record('Tag§', 'id: u8'))),
  badDefault(item(arcOf('Till§'), undefined, object('Till§'))),
  badDefault(item(arcOf('dyn Till§'), undefined, traitOf('Till§'))),
  badDefault(
    record('T§', 'id: u8') +
      methodOf('T§', 'fn size(&self, unit: u8)', '#[uniffi::method(default(unit = 1))]'),
    { ...WITH_METHODS, ...CALLS_SIZE, fix: false },
  ),
  valid(item(setOf('u8'), '[]')),
  valid(item('Box<u8>')),
  valid(item('Tag§', undefined, record('Tag§', defaulted('u8')))),
  valid(item(arcOf('Till§'), undefined, object('Till§') + constructorOf('Till§'))),
  valid(enumOf('T§', `A { ${defaulted('u8', 1)}, unit: u8 }, B(#[uniffi(default)] u8)`)),
];

const TYPES = {
  record: record('T§', 'count: i32, is_open: bool'),
  holder: object('Till§') + record('T§', `till: ${arcOf('Till§')}`),
  flat: `#[repr(u8)] ${enumOf('T§', 'Small')}`,
  sealed: enumOf('T§', 'Jar { count: u32, is_open: bool }, Tin'),
  error: error('T§', 'Broke { count: i32 }'),
};

const withMethod = (kind, signature) =>
  TYPES[kind] + methodOf('T§', `fn ${signature.replace('(', '(&self, ')}`);

const methodProbes = (probe, signaturesByKind) =>
  Object.entries(signaturesByKind).flatMap(([kind, signatures]) =>
    signatures.map(signature =>
      probe(withMethod(kind, signature), { ...WITH_METHODS, title: `${signature} of ${kind}: ` }),
    ),
  );

const IN_EVERY_CLASS = [
  'to_string() -> String',
  'hash_code() -> i32',
  'notify()',
  'notify_all()',
  'wait()',
];

const METHODS = [
  ...methodProbes(clash, {
    record: [
      ...IN_EVERY_CLASS,
      'get_count() -> i32',
      'set_count(to: i32)',
      'is_open() -> bool',
      'set_open(to: bool)',
      'component2() -> u8',
      'copy(a: i32, b: bool) -> u8',
    ],
    holder: ['destroy()'],
    flat: [
      ...IN_EVERY_CLASS,
      'clone() -> u8',
      'finalize()',
      'name() -> String',
      'ordinal() -> i32',
      'compare_to(to: T§) -> i32',
      'get_value() -> u8',
    ],
    sealed: [...IN_EVERY_CLASS, 'get_count() -> u32', 'is_open() -> bool', 'component1() -> u8'],
    error: [...IN_EVERY_CLASS, 'get_count() -> i32', 'get_message() -> String'],
  }),
  ...methodProbes(valid, {
    record: [
      'count() -> i32',
      'get_count() -> i64',
      'is_open() -> u8',
      'copy() -> T§',
      'component3() -> u8',
      'destroy()',
      'name() -> String',
      'size(it: u8)',
    ],
    flat: ['name() -> u8', 'ordinal() -> u32', 'value() -> u8'],
    sealed: ['set_count(to: u32)', 'clone() -> u8'],
    error: ['message() -> String', 'component1() -> i32'],
  }),
  clash(withMethod('record', 'size(ptr: u8)'), { ...WITH_METHODS, fix: false }),
  unsupported(record('T§', '') + methodOf('T§', 'fn size(&self)'), {
    ...WITH_METHODS,
    ...CALLS_SIZE,
  }),
  unsupported(flatError('T§', 'Broke') + methodOf('T§', 'fn size(&self)'), {
    ...WITH_METHODS,
    ...CALLS_SIZE,
  }),
  faultyCrate('rust-value-type-impl', withMethod('record', 'size()'), {
    ...on(30, 31),
    fix: false,
  }),
];

const DEFAULT_UNIT = '#[uniffi::method(default(unit = 1))]';
const SIZE_IN = 'fn size(&self, unit: u8)';
const implementing = (inTrait, inImpl) =>
  traitOf('Bell§', `${inTrait} ${SIZE_IN};`) +
  object('T§') +
  methodOf('Bell§ for T§', SIZE_IN, inImpl);

const TRAIT_OF_OTHER_CRATE = twoCrates(
  object('T§') + methodOf('other::Bell§ for T§', 'fn size(&self)'),
  traitOf('Bell§'),
);

const TRAITS = [
  unsupported(implementing(DEFAULT_UNIT, DEFAULT_UNIT), { ...WITH_METHODS, fix: 0 }),
  unsupported(implementing('#[uniffi::method(name = "measure")]', ''), WITH_METHODS),
  valid(implementing(DEFAULT_UNIT, '')),
  clash(traitOf('Bell§', 'fn other(&self);'), {
    ...on(28, 33),
    mended: { crate: traitOf('Bell§') },
  }),
  faultyCrate('kotlin-generator-fails', TRAIT_OF_OTHER_CRATE, { ...on(29), fix: false }),
  unsupported(TRAIT_OF_OTHER_CRATE, on(30)),
];

const OOPS = error('Oops§', 'Broke { code: i32 }');
const WRAPPED = OOPS + throwable('Sku§', custom('Sku§', 'Oops§'));
const ORDERED = '#[derive(PartialEq, Eq, PartialOrd, Ord)] #[uniffi::export(Ord)]';

const ERRORS = [
  unsupported(ORDERED + flatError('T§', 'Broke'), WITH_METHODS),
  valid(ORDERED + error('T§', 'Broke')),
  unsupported(WRAPPED + exported('async fn sell§() -> Result<(), Sku§>'), WITH_METHODS),
  valid(WRAPPED + exported('fn sell§() -> Result<(), Sku§>'), WITH_METHODS),
  unsupported(twoCrates(exported('fn sell§() -> Result<(), other::Oops§>'), OOPS), {
    ...on(29, 30),
    script: 'fun use§() { sell§() }',
  }),
  faultyCrate('rust-invalid-error-type', exported('fn sell§() -> Result<(), String>'), {
    fix: false,
  }),
];

const TAG = record('Tag§', 'id: u8');
const RENAMED = { config: '[bindings.kotlin.rename]\nTag§ = "Label§"\n' };

const RENAMES = [
  unsupported(TAG + methodOf('Tag§', 'fn size(&self)'), RENAMED),
  unsupported(`#[derive(Hash)] #[uniffi::export(Hash)] ${TAG}`, RENAMED),
  unsupported(TAG + withMethod('record', 'mark(tag: Tag§)'), RENAMED),
  valid(TAG + record('T§', 'tag: Tag§') + methodOf('T§', 'fn size(&self)'), RENAMED),
];

const hides = crate => faultyCrate('kotlin-variant-hides-type', crate, NEWEST);

export const KOTLIN_MACRO_PROBES = [
  ...DEFAULTS,
  ...METHODS,
  ...TRAITS,
  ...ERRORS,
  ...RENAMES,
  unsupported(`#[repr(i64)] ${enumOf('T§', 'Least = -9223372036854775808')}`),
  valid(`#[repr(i32)] ${enumOf('T§', 'Least = -2147483648')}`),
  hides(enumOf('T§', `Set(${setOf('u8')})`)),
  hides(record('Jar§', 'id: u8') + enumOf('T§', 'Jar§(Box<Jar§>)')),
  valid(record('Jar§', 'id: u8') + enumOf('T§', 'Jar§(Jar§)')),
  clash(enumOf('View§', '_2D')),
  clash(record('Set', `ids: ${setOf('u8')}`), { fix: false }),
  valid(record('T§', 'r#in: u8, _0: u8, next: Option<Box<T§>>')),
];
