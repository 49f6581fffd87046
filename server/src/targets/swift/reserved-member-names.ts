/** Names that break the Swift bindings as those of functions, members, variants or arguments. */
import {
  definitionOf,
  formatType,
  isBuiltin,
  isCallable,
  isImplementedInRust,
  resolveAs,
  type Callable,
  type Element,
  type ExportedTrait,
} from '../../api';
import type { ApiCheckContext } from '../../diagnostics/api-check';
import {
  SWIFT_CLASSES_CONFORM_IN_EXTENSIONS,
  SWIFT_EXPORTS_HELPERS_SINCE,
  SWIFT_HASHES_RECORDS_UNTIL,
  SWIFT_NAMES_CALL_STATUS_SINCE,
  SWIFT_OBJECT_HANDLES_SINCE,
  SWIFT_REBINDS_BUFFERS_SINCE,
} from '../../uniffi/binding-changes';
import { isAvailable, type Availability } from '../../uniffi/versions';
import { generatedName } from '../naming';
import type { NamePosition } from '../shared/name-positions';
import { words, type ReservedNames } from '../shared/reserved-names';
import {
  callablesOf,
  callHelperOf,
  generatedElements,
  isLikeProperty,
  isPlainValue,
  isSwiftError,
  traitsOf,
} from './contents';
import { isSwitchedOn } from './options';
import { ffiTypeOf, identityOf } from './type-names';

const ANY_METHOD: readonly NamePosition[] = ['method', 'value-method'];
const CALL_HELPERS = words('rustCall rustCallWithError uniffiRustCallAsync');

const HIDES_FUNCTION = 'hides the function of that name, which the bindings call here';
const IS_FUNCTION = 'is a function that the bindings declare themselves';
const IS_VARIABLE = 'is a variable of the bindings';

function hasCallable(element: Element, test: (callable: Callable) => boolean): boolean {
  return element.kind === 'parameter' && test(element.parent);
}

const isDeclaredProperty = (element: Element): boolean =>
  element.kind === 'field' || isLikeProperty(element);

const ownerExports = (member: Element, trait: ExportedTrait): boolean =>
  traitsOf(definitionOf(member)).includes(trait);

const isLocalized = (context: ApiCheckContext): boolean =>
  !isSwitchedOn(context, 'omit_localized_error_conformance');

const hasLabels = (context: ApiCheckContext): boolean =>
  !isSwitchedOn(context, 'omit_argument_labels');

function takesOnlyData(element: Element, context: ApiCheckContext): boolean {
  if (!isCallable(element) || element.parameters.length !== 1) return false;
  return element.parameters.every(
    parameter =>
      hasLabels(context) &&
      generatedName(context.api, 'swift', parameter) === 'data' &&
      identityOf(context.api, parameter.type) === 'bytes',
  );
}

const FUNCTIONS: readonly ReservedNames[] = [
  { names: ['createWriter'], positions: ['function'], reason: IS_FUNCTION, when: isLikeProperty },
  {
    names: ['createReader'],
    positions: ['blocking-function'],
    reason: IS_FUNCTION,
    when: takesOnlyData,
  },
  {
    names: ['uniffiEnsureInitialized'],
    positions: ['function'],
    reason: IS_FUNCTION,
    when: isLikeProperty,
    until: SWIFT_EXPORTS_HELPERS_SINCE,
  },
  {
    names: ['initializationResult'],
    positions: ['function'],
    reason: IS_VARIABLE,
    when: isLikeProperty,
  },
  {
    names: ['uniffiContinuationHandleMap'],
    positions: ['function'],
    reason: IS_VARIABLE,
    when: (element, { api }) =>
      isLikeProperty(element) &&
      generatedElements(api).some(other => isCallable(other) && other.isAsync),
  },
];

/** Any member hides a global function from the whole of its type, whatever the signatures. */
function hidesCallHelper(member: Element, { api }: ApiCheckContext): boolean {
  const name = generatedName(api, 'swift', member);
  const owner = definitionOf(member);
  const makesOwnCalls = isImplementedInRust(owner) || traitsOf(owner).length > 0;
  if (name === 'rustCall' && makesOwnCalls) return true;
  return callablesOf(api, owner).some(callable => callHelperOf(callable) === name);
}

const traitProperty = (name: string, trait: ExportedTrait): ReservedNames => ({
  names: [name],
  positions: [...ANY_METHOD, 'field'],
  reason: `is the property that the bindings add for \`${trait}\``,
  when: member => isDeclaredProperty(member) && ownerExports(member, trait),
});

const objectProperty = (name: string, availability: Availability): ReservedNames => ({
  names: [name],
  positions: ['method'],
  reason: 'is the property in which the class keeps the Rust object',
  when: isLikeProperty,
  ...availability,
});

const MEMBERS: readonly ReservedNames[] = [
  {
    names: CALL_HELPERS,
    positions: [...ANY_METHOD, 'named-constructor', 'field', 'enum-variant'],
    reason: HIDES_FUNCTION,
    when: hidesCallHelper,
  },
  objectProperty('pointer', { until: SWIFT_OBJECT_HANDLES_SINCE }),
  objectProperty('handle', { since: SWIFT_OBJECT_HANDLES_SINCE }),
  {
    names: ['uniffiCloneHandle'],
    positions: ['method'],
    reason: 'is a method that the bindings add',
    since: SWIFT_OBJECT_HANDLES_SINCE,
    typed: 'u64',
    when: isLikeProperty,
  },
  traitProperty('description', 'Display'),
  traitProperty('debugDescription', 'Debug'),
  {
    names: ['hashValue'],
    positions: ['method'],
    reason: 'is the property that Swift adds for `Hash`',
    when: (method, { version }) =>
      isLikeProperty(method) &&
      ownerExports(method, 'Hash') &&
      !isAvailable(SWIFT_CLASSES_CONFORM_IN_EXTENSIONS, version),
  },
  {
    names: ['errorDescription'],
    positions: ANY_METHOD,
    reason: 'is the property that the bindings add to an error',
    when: (method, context) =>
      isLikeProperty(method) &&
      isLocalized(context) &&
      isSwiftError(context.api, definitionOf(method)),
  },
  { names: ['self'], positions: ['field'], reason: 'hides the record from its own initializer' },
  {
    names: ['hasher', 'hashValue'],
    positions: ['field'],
    reason: 'means something else in the `hash(into:)` that the bindings add',
    until: SWIFT_HASHES_RECORDS_UNTIL,
    when: (field, { api }) => isPlainValue(api, definitionOf(field)),
  },
];

/** The variants of an error keep their capitals. */
const VARIANTS: readonly ReservedNames[] = [
  { names: ['Any', 'Self'], positions: ['error-variant'], reason: 'is a keyword' },
  {
    names: ['Type', 'Protocol'],
    positions: ['error-variant'],
    reason: 'cannot be a case without fields',
    when: variant =>
      variant.kind === 'variant' && variant.fields.length === 0 && !variant.parent.isFlat,
  },
  {
    names: ['String'],
    positions: ['error-variant'],
    reason: "hides the type of that name from the error's `errorDescription`",
    when: (_variant, context) => isLocalized(context),
  },
  {
    names: ['buf'],
    positions: ['variant-field', 'error-field'],
    reason: `${IS_VARIABLE}, where they write a variant`,
    suggestions: ['buffer'],
  },
  { names: ['writeInt'], positions: ['variant-field', 'error-field'], reason: HIDES_FUNCTION },
];

/** The bindings then use the argument as the receiver, which compiles if it is of the same sort. */
function breaksReceiver(parameter: Element, { api }: ApiCheckContext): boolean {
  if (parameter.kind !== 'parameter') return false;
  const { parent: callable, type } = parameter;
  if (callable.kind === 'function') return false;
  if (callable.kind === 'constructor' && !callable.isPrimary) return false;
  if (type.kind === 'named' && api.kindOf(type) === 'outside') return false;
  if (callable.kind === 'constructor' || !isImplementedInRust(callable.parent))
    return formatType(type) !== callable.parent.name;
  return !resolveAs(api, type, ['object', 'trait']);
}

function repeatsHandleInitializer(parameter: Element, context: ApiCheckContext): boolean {
  if (parameter.kind !== 'parameter' || !hasLabels(context)) return false;
  const { parent: callable, type } = parameter;
  const isOnlyOne = callable.parameters.length === 1;
  return 'isPrimary' in callable && callable.isPrimary && isOnlyOne && isBuiltin(type, 'u64');
}

const ARGUMENTS: readonly ReservedNames[] = [
  {
    names: CALL_HELPERS,
    positions: ['argument'],
    reason: HIDES_FUNCTION,
    when: (parameter, { api }) =>
      hasCallable(
        parameter,
        callable => callHelperOf(callable) === generatedName(api, 'swift', parameter),
      ),
  },
  {
    names: ['uniffiCallStatus'],
    positions: ['blocking-argument'],
    reason: IS_VARIABLE,
    since: SWIFT_NAMES_CALL_STATUS_SINCE,
  },
  {
    names: ['self'],
    positions: ['argument'],
    reason: 'hides the value that is being called or made',
    when: breaksReceiver,
  },
  {
    names: ['unsafeFromHandle'],
    positions: ['argument'],
    reason: 'is the label of an initializer that the bindings add',
    since: SWIFT_OBJECT_HANDLES_SINCE,
    when: repeatsHandleInitializer,
  },
];

/** The names that are taken in the closure through which Rust calls a method of some sort. */
const takenInClosure = (
  names: string,
  test: (method: Callable) => boolean,
  availability: Availability = {},
): ReservedNames => ({
  names: words(names),
  positions: ['foreign-argument'],
  reason: 'is a name that the bindings use where Rust calls this method',
  when: parameter => hasCallable(parameter, test),
  ...availability,
});

/** These are declared after the arguments, which is a repeat only of one that is declared again. */
const takenFromBuffers = (names: string, test: (method: Callable) => boolean): ReservedNames => ({
  ...takenInClosure(names, test, { since: SWIFT_REBINDS_BUFFERS_SINCE }),
  when: (parameter, { api }) =>
    parameter.kind === 'parameter' &&
    test(parameter.parent) &&
    ffiTypeOf(api, parameter.type) === 'RustBuffer',
});

const isAny = (): boolean => true;
const isAsync = (method: Callable): boolean => method.isAsync;
const isBlocking = (method: Callable): boolean => !method.isAsync;

const FOREIGN_ARGUMENTS: readonly ReservedNames[] = [
  takenInClosure('uniffiHandle uniffiObj', isAny),
  takenInClosure('uniffiCallStatus uniffiOutReturn', isBlocking),
  takenInClosure('uniffiCallbackData uniffiFutureCallback', isAsync),
  takenInClosure('uniffiOutReturn', isAsync, { until: SWIFT_OBJECT_HANDLES_SINCE }),
  takenInClosure('uniffiOutDroppedCallback', isAsync, { since: SWIFT_OBJECT_HANDLES_SINCE }),
  takenInClosure('uniffiTraitInterfaceCall', ({ isAsync, throws }) => !isAsync && !throws),
  takenInClosure(
    'uniffiTraitInterfaceCallWithError',
    ({ isAsync, throws }) => !isAsync && !!throws,
  ),
  takenInClosure('uniffiTraitInterfaceCallAsync', ({ isAsync, throws }) => isAsync && !throws),
  takenInClosure(
    'uniffiTraitInterfaceCallAsyncWithError',
    ({ isAsync, throws }) => isAsync && !!throws,
  ),
  takenFromBuffers('makeCall', isAny),
  takenFromBuffers('writeReturn', isBlocking),
  takenFromBuffers('uniffiHandleSuccess uniffiHandleError', isAsync),
];

export const RESERVED_MEMBER_NAMES: readonly ReservedNames[] = [
  ...FUNCTIONS,
  ...MEMBERS,
  ...VARIANTS,
  ...ARGUMENTS,
  ...FOREIGN_ARGUMENTS,
];
