/** Names that the Python bindings rely on. */
import {
  PYTHON_CALLBACKS_REWRITTEN_IN,
  PYTHON_USES_ENUMERATE_UNTIL,
} from '../../uniffi/binding-changes';
import { words, type ReservedNames } from '../shared/reserved-names';

const HIDES_MODULE = 'hides the module of that name, which the bindings use';
const HIDES_BUILTIN = 'hides the built-in of that name, which the bindings use';
const CALLER_VARIABLE = 'is a variable of the code that calls this method';

/** Keywords that UniFFI escapes are not here. */
export const RESERVED_IN_PYTHON: readonly ReservedNames[] = [
  { names: ['ctypes', 'struct'], positions: ['function'], reason: HIDES_MODULE },
  { names: ['datetime'], positions: ['function'], reason: HIDES_MODULE, needs: 'timestamp' },
  { names: ['datetime'], positions: ['function'], reason: HIDES_MODULE, needs: 'duration' },
  { names: ['len', 'isinstance', 'int', 'str'], positions: ['function'], reason: HIDES_BUILTIN },
  { names: ['float'], positions: ['function'], reason: HIDES_BUILTIN, needs: 'f64' },
  { names: ['range'], positions: ['function'], reason: HIDES_BUILTIN, needs: 'sequence' },
  { names: ['memoryview'], positions: ['function'], reason: HIDES_BUILTIN, needs: 'bytes' },
  {
    names: ['enumerate'],
    positions: ['function'],
    reason: HIDES_BUILTIN,
    until: PYTHON_USES_ENUMERATE_UNTIL,
  },
  {
    names: ['next'],
    positions: ['function'],
    reason: HIDES_BUILTIN,
    needs: 'foreign',
    until: PYTHON_CALLBACKS_REWRITTEN_IN,
  },
  {
    names: ['cls'],
    positions: ['named-constructor-argument'],
    reason: "is the class method's own first parameter",
  },
  {
    names: ['args'],
    positions: ['error-field'],
    reason: 'is a property of every exception, which turns its value into a tuple',
    suggestions: ['arguments'],
  },
  {
    names: ['method', 'args'],
    positions: ['foreign-argument'],
    reason: `${CALLER_VARIABLE}, so the call fails`,
    until: PYTHON_CALLBACKS_REWRITTEN_IN,
  },
  {
    names: ['make_call', 'write_return_value', 'uniffi_obj'],
    positions: ['foreign-argument'],
    reason: `${CALLER_VARIABLE}, so the argument is lost`,
  },
];

/** UniFFI puts `_` before these, but not everywhere. */
export const PYTHON_KEYWORDS: ReadonlySet<string> = new Set(
  words(`
    False None True and as assert async await break class continue def del elif else except finally
    for from global if import in is lambda nonlocal not or pass raise return try while with yield`),
);
