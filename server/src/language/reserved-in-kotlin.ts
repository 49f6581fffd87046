/** Names that the Kotlin bindings, or the classes that they extend, already have. UniFFI escapes keywords, so none is here. */
import { taken, type TakenNames } from './reserved-names';
import { release } from './versions';

const nothing = { takes: [''] };
const imported = 'is a class that the bindings import, which hides yours';
const hides = 'hides the class of that name, which the bindings use';
const declared = 'is a class that the bindings declare themselves';
const variable = 'is a variable of the generated method';
const ofEveryError = 'is a property of every exception';
const ofEveryObject = 'is a final method of every JVM object';
const before30 = { until: release(30) };
const since30 = { since: release(30) };

export const TAKEN_IN_KOTLIN: readonly TakenNames[] = [
  taken('close', ['method'], 'is the method by which every generated class frees its object', {
    ...nothing,
    suggestions: ['shut_down', 'finish'],
  }),
  taken('destroy', ['method'], 'is the method by which every generated class frees its object', {
    ...nothing,
    suggestions: ['dispose', 'discard'],
  }),
  taken(
    'toString',
    ['method', 'foreign-method', 'named-constructor'],
    'is a method of every class; `[Traits=(Display)]` overrides it',
    { ...nothing, suggestions: ['as_string'] },
  ),
  taken(
    'hashCode',
    ['method', 'foreign-method'],
    'is a method of every class; `[Traits=(Hash)]` overrides it',
    { ...nothing, suggestions: ['hash_value'] },
  ),
  taken('notify notifyAll', ['function', 'method', 'foreign-method'], ofEveryObject, {
    ...nothing,
    typed: '',
  }),
  taken('wait', ['function', 'method', 'foreign-method'], ofEveryObject, {
    takes: ['', 'i64'],
    typed: '',
    suggestions: ['wait_for'],
  }),
  taken('vtable', ['foreign-method'], 'is a property that the bindings put beside the methods'),

  taken('it', ['blocking-method-argument'], variable, { suggestions: ['item'] }),
  taken('ptr', ['method-argument'], 'is the parameter that UniFFI adds for the object'),
  taken('thisPtr', ['async-method-argument'], variable, before30),
  taken('uniffiHandle', ['async-method-argument'], variable, since30),
  taken('uniffiObj uniffiHandle', ['foreign-argument'], variable),

  taken('message', ['error-field'], ofEveryError, { suggestions: ['reason', 'detail'] }),
  taken('cause', ['error-field'], ofEveryError, { suggestions: ['source', 'reason'] }),
  taken('localizedMessage', ['error-field'], ofEveryError, {
    typed: 'string',
    suggestions: ['localized_reason'],
  }),

  taken('Companion', ['data-variant'], "is the name of the enum's companion object"),
  taken('ErrorHandler', ['error-variant'], "is the name of the error's companion object"),
  taken('String', ['flat-error-variant'], "hides the class of the error's message"),

  taken('Callback Library Native Pointer Structure ByteBuffer ByteOrder', ['type'], imported),
  taken('Job', ['type'], imported, { needs: 'async' }),
  taken('Boolean Byte Double Float Int Long Short String System Throwable', ['type'], hides),
  taken('Unit', ['type'], hides, { since: release(32) }),
  taken('Unit', ['type'], hides, { needs: 'foreign', until: release(32) }),
  taken('ByteArray', ['type'], hides, { needs: 'bytes' }),
  taken('List', ['type'], hides, { needs: 'sequence' }),
  taken('Map', ['type'], hides, { needs: 'record' }),
  taken('Map', ['type'], hides, { since: release(29) }),
  taken('Any Runnable', ['type'], hides, { needs: 'object' }),
  taken('Disposable InternalException RustBuffer', ['type'], declared),
];

/** UniFFI does not escape these in the package name, which ends with the namespace. */
export const KOTLIN_KEYWORDS: ReadonlySet<string> = new Set(
  (
    'as break class continue do else false for fun if in interface is null object package return super this throw true try typealias typeof ' +
    'val var when while'
  ).split(' '),
);
