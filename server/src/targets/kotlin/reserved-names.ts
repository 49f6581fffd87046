/** Names that the Kotlin bindings, or the classes that they extend, already have. */
import {
  KOTLIN_ALWAYS_USES_MAP_SINCE,
  KOTLIN_ALWAYS_USES_UNIT_SINCE,
  KOTLIN_OBJECT_HANDLES_SINCE,
} from '../../uniffi/binding-changes';
import { words, type ReservedNames } from '../shared/reserved-names';
import { RESERVED_IN_VALUE_TYPES } from './value-members';

const NO_ARGUMENTS = [''];
const FREES_OBJECT = 'is the method by which every generated class frees its object';
const IMPORTED = 'is a class that the bindings import, which hides yours';
const HIDES_CLASS = 'hides the class of that name, which the bindings use';
const VARIABLE = 'is a variable of the generated method';
const OF_EVERY_ERROR = 'is a property of every exception';
const OF_EVERY_OBJECT = 'is a final method of every JVM object';

/** UniFFI escapes keywords, so none is here. */
export const RESERVED_IN_KOTLIN: readonly ReservedNames[] = [
  {
    names: ['close'],
    positions: ['method'],
    reason: FREES_OBJECT,
    takes: NO_ARGUMENTS,
    suggestions: ['shut_down', 'finish'],
  },
  {
    names: ['destroy'],
    positions: ['method'],
    reason: FREES_OBJECT,
    takes: NO_ARGUMENTS,
    suggestions: ['dispose', 'discard'],
  },
  {
    names: ['toString'],
    positions: ['method', 'foreign-method', 'named-constructor'],
    reason: 'is a method of every class',
    overriddenBy: 'Display',
    takes: NO_ARGUMENTS,
    suggestions: ['as_string'],
  },
  {
    names: ['hashCode'],
    positions: ['method', 'foreign-method'],
    reason: 'is a method of every class',
    overriddenBy: 'Hash',
    takes: NO_ARGUMENTS,
    suggestions: ['hash_value'],
  },
  {
    names: ['notify', 'notifyAll'],
    positions: ['function', 'method', 'foreign-method'],
    reason: OF_EVERY_OBJECT,
    takes: NO_ARGUMENTS,
    typed: '',
  },
  {
    names: ['wait'],
    positions: ['function', 'method', 'foreign-method'],
    reason: OF_EVERY_OBJECT,
    takes: ['', 'i64'],
    typed: '',
    suggestions: ['wait_for'],
  },
  {
    names: ['vtable'],
    positions: ['foreign-method'],
    reason: 'is a property that the bindings put beside the methods',
  },
  {
    names: ['other'],
    positions: ['vtable-method'],
    reason: "is a variable of the code that copies the trait's table of methods",
  },

  {
    names: ['it'],
    positions: ['blocking-method-argument'],
    reason: VARIABLE,
    suggestions: ['item'],
  },
  {
    names: ['ptr'],
    positions: ['method-argument'],
    reason: 'is the parameter that UniFFI adds for the object',
  },
  {
    names: ['thisPtr'],
    positions: ['async-method-argument'],
    reason: VARIABLE,
    until: KOTLIN_OBJECT_HANDLES_SINCE,
  },
  {
    names: ['uniffiHandle'],
    positions: ['async-method-argument'],
    reason: VARIABLE,
    since: KOTLIN_OBJECT_HANDLES_SINCE,
  },
  { names: ['uniffiObj', 'uniffiHandle'], positions: ['foreign-argument'], reason: VARIABLE },

  {
    names: ['message'],
    positions: ['error-field'],
    reason: OF_EVERY_ERROR,
    suggestions: ['reason', 'detail'],
  },
  {
    names: ['cause'],
    positions: ['error-field'],
    reason: OF_EVERY_ERROR,
    suggestions: ['source', 'reason'],
  },
  {
    names: ['localizedMessage'],
    positions: ['error-field'],
    reason: OF_EVERY_ERROR,
    typed: 'string',
    suggestions: ['localized_reason'],
  },

  {
    names: ['Companion'],
    positions: ['data-variant'],
    reason: "is the name of the enum's companion object",
  },
  {
    names: ['ErrorHandler'],
    positions: ['error-variant'],
    reason: "is the name of the error's companion object",
  },
  {
    names: ['String'],
    positions: ['flat-error-variant'],
    reason: "hides the class of the error's message",
  },

  {
    names: words('Callback Library Native Pointer Structure ByteBuffer ByteOrder'),
    positions: ['type'],
    reason: IMPORTED,
  },
  { names: ['Job'], positions: ['type'], reason: IMPORTED, needs: 'async' },
  {
    names: words('Boolean Byte Double Float Int Long Short String System Throwable'),
    positions: ['type'],
    reason: HIDES_CLASS,
  },
  {
    names: ['Unit'],
    positions: ['type'],
    reason: HIDES_CLASS,
    since: KOTLIN_ALWAYS_USES_UNIT_SINCE,
  },
  { names: ['Unit'], positions: ['type'], reason: HIDES_CLASS, needs: 'foreign' },
  { names: ['ByteArray'], positions: ['type'], reason: HIDES_CLASS, needs: 'bytes' },
  { names: ['List'], positions: ['type'], reason: HIDES_CLASS, needs: 'sequence' },
  { names: ['Map'], positions: ['type'], reason: HIDES_CLASS, needs: 'record' },
  { names: ['Map'], positions: ['type'], reason: HIDES_CLASS, since: KOTLIN_ALWAYS_USES_MAP_SINCE },
  { names: ['Any', 'Runnable'], positions: ['type'], reason: HIDES_CLASS, needs: 'object' },
  {
    names: ['Disposable', 'InternalException', 'RustBuffer'],
    positions: ['type'],
    reason: 'is a class that the bindings declare themselves',
  },
];

/** For what UDL cannot declare. */
export const RESERVED_IN_KOTLIN_WITH_MACROS: readonly ReservedNames[] = [
  ...RESERVED_IN_VALUE_TYPES,
  {
    names: ['Set'],
    positions: ['type'],
    reason: HIDES_CLASS,
    when: (_type, { api }) => api.usesBuiltin('set'),
  },
];

/** UniFFI does not escape these in the package name, which ends with the namespace. */
export const KOTLIN_KEYWORDS: ReadonlySet<string> = new Set(
  words(`
    as break class continue do else false for fun if in interface is null object package return
    super this throw true try typealias typeof val var when while`),
);
