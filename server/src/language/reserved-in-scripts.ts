/** Names that the Python and Ruby bindings rely on. Keywords that UniFFI escapes are not here. */
import { taken, type TakenNames } from './reserved-names';
import { release } from './versions';

const hides = (what: string): string => `hides the ${what} of that name, which the bindings use`;
const inCallback = 'is a variable of the code that calls this method';
const before30 = { until: release(30) };

export const TAKEN_IN_PYTHON: readonly TakenNames[] = [
  taken('ctypes struct', ['function'], hides('module')),
  taken('datetime', ['function'], hides('module'), { needs: 'timestamp' }),
  taken('datetime', ['function'], hides('module'), { needs: 'duration' }),
  taken('len isinstance int str', ['function'], hides('built-in')),
  taken('float', ['function'], hides('built-in'), { needs: 'f64' }),
  taken('range', ['function'], hides('built-in'), { needs: 'sequence' }),
  taken('memoryview', ['function'], hides('built-in'), { needs: 'bytes' }),
  taken('enumerate', ['function'], hides('built-in'), { until: release(32) }),
  taken('next', ['function'], hides('built-in'), { needs: 'foreign', ...before30 }),
  taken('cls', ['named-constructor-argument'], "is the class method's own first parameter"),
  taken(
    'args',
    ['error-field'],
    'is a property of every exception, which turns its value into a tuple',
    { suggestions: ['arguments'] },
  ),
  taken('method args', ['foreign-argument'], `${inCallback}, so the call fails`, before30),
  taken(
    'make_call write_return_value uniffi_obj',
    ['foreign-argument'],
    `${inCallback}, so the argument is lost`,
  ),
];

/** UniFFI puts `_` before these, but not everywhere. */
export const PYTHON_KEYWORDS: ReadonlySet<string> = new Set(
  (
    'False None True and as assert async await break class continue def del elif else except finally for from global if import in is lambda ' +
    'nonlocal not or pass raise return try while with yield'
  ).split(' '),
);

/** The same holds for these. */
export const RUBY_KEYWORDS: ReadonlySet<string> = new Set(
  (
    'alias and begin break case class def do else elsif end ensure false for if module next nil not or redo rescue retry return super then true ' +
    'undef unless until when while yield'
  ).split(' '),
);

export const TAKEN_IN_RUBY: readonly TakenNames[] = [
  taken('BEGIN END', ['enum-variant'], 'is a keyword'),
  taken('initialize', ['method'], 'is the name of the constructor', { suggestions: ['set_up'] }),
  taken('initialize', ['field'], 'is the name of the constructor'),
  taken('class', ['method'], hides('method')),
  taken('allocate', ['named-constructor'], hides('method')),
  taken('rust_call', ['function'], hides('function')),
  taken('InternalError', ['error-type'], 'is a class that the bindings declare themselves'),
  taken('RustBuffer', ['value-type'], 'is a class that the bindings declare themselves'),
  taken('Encoding', ['value-type', 'object-type', 'trait-type'], hides('class')),
  taken('Time', ['value-type', 'object-type', 'trait-type'], hides('class'), {
    needs: 'timestamp',
  }),
  taken('Time', ['value-type', 'object-type', 'trait-type'], hides('class'), { needs: 'duration' }),
  taken('Proc ObjectSpace', ['value-type', 'object-type', 'trait-type'], hides('class'), {
    needs: 'object',
  }),
];
