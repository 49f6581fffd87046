/** Names that a type cannot have, since the Swift bindings mean another type by them. */
import {
  hasMethods,
  hasVariants,
  isBuiltin,
  isCallable,
  isImplementedInForeignCode,
  isImplementedInRust,
  partsOf,
  typeOf,
  type Element,
  type ExportedTrait,
  type Type,
} from '../../api';
import {
  SWIFT_HASHES_RECORDS_UNTIL,
  SWIFT_INOUT_BYTES_SINCE,
  SWIFT_OBJECT_HANDLES_SINCE,
  SWIFT_USES_SENDABLE_SINCE,
  SWIFT_USES_UTF8_SINCE,
} from '../../uniffi/binding-changes';
import { BORROWED_BYTES_SINCE } from '../../uniffi/scaffolding-changes';
import type { Availability } from '../../uniffi/versions';
import { words, type ReservedNames } from '../shared/reserved-names';
import {
  callablesOf,
  generatedElements,
  isAsyncForeignMethod,
  isForeignMethod,
  isPlainValue,
  isSwiftError,
  signatureTypesOf,
  traitsOf,
  usedTypes,
} from './contents';
import { configuredTypeOf, isSwitchedOn, type SwiftSwitch } from './options';
import { INTEGER_TYPES } from './type-names';

type Condition = NonNullable<ReservedNames['when']>;

const always: Condition = () => true;

const allOf =
  (...conditions: Condition[]): Condition =>
  (type, context) =>
    conditions.every(condition => condition(type, context));

const anyOf =
  (...conditions: Condition[]): Condition =>
  (type, context) =>
    conditions.some(condition => condition(type, context));

const not =
  (condition: Condition): Condition =>
  (type, context) =>
    !condition(type, context);

const switchedOn =
  (name: SwiftSwitch): Condition =>
  (_type, context) =>
    isSwitchedOn(context, name);

/** Whether any element of the API meets the condition. */
const apiHas =
  (condition: Condition): Condition =>
  (_type, context) =>
    generatedElements(context.api).some(element => condition(element, context));

const apiUses =
  (...builtins: string[]): Condition =>
  (_type, { api }) =>
    usedTypes(api).some(type => builtins.some(builtin => isBuiltin(type, builtin)));

const exporting =
  (trait: ExportedTrait): Condition =>
  element =>
    traitsOf(element).includes(trait);

const aliasOf =
  (...builtins: string[]): Condition =>
  type =>
    type.kind === 'custom' && builtins.some(builtin => isBuiltin(type.type, builtin));

const isAsync: Condition = element => isCallable(element) && element.isAsync;

const isError: Condition = (element, { api }) => isSwiftError(api, element);

const isErrorEnum = allOf(hasVariants, isError);

const isPlain: Condition = (element, { api }) => isPlainValue(api, element);

const isHashedByUniffi: Condition = (element, context) =>
  element.kind === 'record' &&
  element.fields.length > 0 &&
  context.version < SWIFT_HASHES_RECORDS_UNTIL &&
  isPlain(element, context);

const isIterable: Condition = (element, context) =>
  hasVariants(element) &&
  element.variants.every(variant => variant.fields.length === 0) &&
  !(element.isFlat && isError(element, context));

const isVoidBlockingForeignMethod: Condition = element =>
  isForeignMethod(element) && !element.isAsync && !element.result;

const hasSet: Condition = (_type, { api }) => usedTypes(api).some(({ kind }) => kind === 'set');

const mentions = (type: Type, definition: Element): boolean =>
  partsOf(type).some(part => part.kind === 'named' && part.name === definition.name);

const isHeldBy =
  (...containers: Type['kind'][]): Condition =>
  (definition, { api }) =>
    usedTypes(api).some(type => containers.includes(type.kind) && mentions(type, definition));

const isInCollection = isHeldBy('sequence', 'set', 'map');

const isRecord: Condition = ({ kind }) => kind === 'record';

/** Inside the class of an object, the name means the struct that the class declares. */
const isNamedInClass: Condition = (definition, context) => {
  const { api } = context;
  const namesItself =
    isImplementedInRust(definition) &&
    (anyOf(exporting('Eq'), exporting('Ord'))(definition, context) ||
      callablesOf(api, definition).some(member => 'isPrimary' in member && !member.isPrimary));
  const namesIt = (owner: Element): boolean =>
    callablesOf(api, owner)
      .flatMap(signatureTypesOf)
      .some(type => mentions(type, definition));
  return namesItself || generatedElements(api).filter(isImplementedInRust).some(namesIt);
};

/** A protocol may be bound to a class, but then no other class can conform to it. */
const breaksProtocols: Condition = (definition, context) => {
  const isClass = definition.kind === 'object' || definition.kind === 'trait';
  const suffers: Condition = other =>
    isClass ? isImplementedInRust(other) && other.key !== definition.key : hasMethods(other);
  return apiHas(suffers)(definition, context);
};

/** A converted custom type without a `type_name` stands for a type that exists already. */
const isDeclared: Condition = (type, context) =>
  type.kind !== 'custom' ||
  !context.api.viewFor('swift').isConverted(type) ||
  configuredTypeOf(context, type) !== undefined;

const entryWith =
  (reason: string) =>
  (names: string, when = always, availability: Availability = {}): ReservedNames => ({
    names: words(names),
    positions: ['type', 'custom-type'],
    reason,
    when: allOf(isDeclared, when),
    ...availability,
  });

const keywords = entryWith('is a keyword');
const used = entryWith('hides the type of that name, which the bindings use');
const declared = entryWith('is a type that the bindings declare themselves');

const isIntegerAlias = aliasOf(...INTEGER_TYPES.keys());

/** An alias of another integer type does for a field, but not for the arguments of a C function. */
function integer(name: string, builtin: string, ...alsoUsedFor: string[]): ReservedNames {
  const isPassed: Condition = element =>
    element.kind !== 'field' && isBuiltin(typeOf(element), builtin);
  const isDiscriminant: Condition = element =>
    hasVariants(element) && element.discriminantType === builtin;
  const isUsed = anyOf(apiUses(builtin, ...alsoUsedFor), apiHas(isDiscriminant));
  return used(name, anyOf(apiHas(isPassed), allOf(not(isIntegerAlias), isUsed)));
}

const WITH_POINTERS: Availability = { until: SWIFT_OBJECT_HANDLES_SINCE };
const WITH_HANDLES: Availability = { since: SWIFT_OBJECT_HANDLES_SINCE };

const STANDARD_TYPES: readonly ReservedNames[] = [
  keywords('Any Self'),
  used(`
    Array Bool Data FixedWidthInteger Int Int8 Int32 LocalizedError MemoryLayout NSLock Sequence
    String Swift UInt8 UInt64 UnsafeBufferPointer UnsafeMutablePointer`),
  used('Float', anyOf(not(aliasOf('f64')), apiUses('f32'))),
  used('Double', anyOf(not(aliasOf('f32')), apiUses('f64', 'timestamp', 'duration'))),
  integer('Int16', 'i16'),
  integer('UInt16', 'u16'),
  integer('UInt32', 'u32', 'timestamp', 'duration'),
  integer('Int64', 'i64', 'timestamp', 'duration'),
  used('Int64 UInt UnsafeMutableRawPointer', apiHas(isImplementedInRust), WITH_POINTERS),
  used('UnsafeMutableRawPointer', apiHas(isVoidBlockingForeignMethod)),
  used('UTF8', always, { since: SWIFT_USES_UTF8_SINCE }),
  used('UnsafePointer', apiHas(isImplementedInForeignCode), { since: SWIFT_USES_UTF8_SINCE }),
  used('UnsafeRawBufferPointer', always, { since: BORROWED_BYTES_SINCE }),
  used('UnsafeMutableRawBufferPointer', always, { since: SWIFT_INOUT_BYTES_SINCE }),
  used('Date', apiUses('timestamp')),
  used('TimeInterval', allOf(not(aliasOf('f64')), apiUses('duration'))),
  used('Set', hasSet),
  // Without async calls the bindings need only that it is an error.
  used('Never', anyOf(not(isError), apiHas(isAsync))),
  used('UnsafeContinuation', apiHas(isAsync)),
  used('Task', apiHas(isAsyncForeignMethod)),
  used('Hasher', apiHas(anyOf(exporting('Hash'), isHashedByUniffi))),
  used('Foundation', allOf(not(switchedOn('omit_localized_error_conformance')), apiHas(isError))),
];

const STANDARD_PROTOCOLS: readonly ReservedNames[] = [
  used('AnyObject', breaksProtocols),
  used('Sendable', always, { since: SWIFT_USES_SENDABLE_SINCE }),
  used(
    'Sendable',
    allOf(switchedOn('experimental_sendable_value_types'), apiHas(allOf(not(isError), isPlain))),
  ),
  used('Equatable', apiHas(anyOf(exporting('Eq'), isPlain))),
  used('Hashable', apiHas(anyOf(exporting('Hash'), isPlain))),
  used('Comparable', apiHas(exporting('Ord'))),
  used('CustomStringConvertible', apiHas(allOf(exporting('Display'), not(isErrorEnum)))),
  used('CustomDebugStringConvertible', apiHas(allOf(exporting('Debug'), not(isErrorEnum)))),
  used('Codable', allOf(switchedOn('generate_codable_conformance'), apiHas(isPlain))),
  used('CaseIterable', allOf(switchedOn('generate_case_iterable_conformance'), apiHas(isIterable))),
];

const TYPES_OF_UNIFFI: readonly ReservedNames[] = [
  declared(`
    FfiConverter FfiConverterPrimitive FfiConverterRustBuffer FfiConverterString ForeignBytes
    InitializationResult RustBuffer RustCallStatus UniffiHandleMap UniffiInternalError`),
  declared('FfiConverterByRefBytes', always, { since: BORROWED_BYTES_SINCE }),
  declared('FfiConverterByMutRefBytes', always, { since: SWIFT_INOUT_BYTES_SINCE }),
  declared('UniffiRustFutureContinuationCallback', apiHas(isAsync)),
  declared('UniffiForeignFutureTask', apiHas(isAsyncForeignMethod)),
  declared('UniffiForeignFuture', apiHas(isAsyncForeignMethod), WITH_POINTERS),
  declared('UniffiForeignFutureDroppedCallbackStruct', apiHas(isAsyncForeignMethod), WITH_HANDLES),
  declared('NoPointer', isNamedInClass, WITH_POINTERS),
  declared('NoHandle', isNamedInClass, WITH_HANDLES),
  declared('SwiftType', anyOf(hasVariants, hasMethods, isInCollection, isHeldBy('optional'))),
  declared('FfiType', anyOf(isRecord, hasMethods, isInCollection)),
];

export const RESERVED_TYPE_NAMES: readonly ReservedNames[] = [
  ...STANDARD_TYPES,
  ...STANDARD_PROTOCOLS,
  ...TYPES_OF_UNIFFI,
];
