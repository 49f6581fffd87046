/** Names that the Ruby bindings rely on. */
import { RUBY_REWRITTEN_IN } from '../../uniffi/binding-changes';
import type { NamePosition } from '../shared/name-positions';
import { words, type ReservedNames } from '../shared/reserved-names';

const CLASSES: readonly NamePosition[] = ['value-type', 'object-type', 'trait-type'];
const CONSTRUCTOR = 'is the name of the constructor';
const DECLARED = 'is a class that the bindings declare themselves';
const hides = (what: string): string => `hides the ${what} of that name, which the bindings use`;

/** Keywords that UniFFI escapes are not here. */
export const RESERVED_IN_RUBY: readonly ReservedNames[] = [
  { names: ['BEGIN', 'END'], positions: ['enum-variant'], reason: 'is a keyword' },
  {
    names: ['in'],
    positions: ['field', 'variant-field', 'error-field', 'argument'],
    reason: 'is a keyword',
    suggestions: ['input'],
  },
  { names: ['initialize'], positions: ['method'], reason: CONSTRUCTOR, suggestions: ['set_up'] },
  { names: ['initialize'], positions: ['field'], reason: CONSTRUCTOR },
  { names: ['class'], positions: ['method'], reason: hides('method') },
  { names: ['allocate'], positions: ['named-constructor'], reason: hides('method') },
  { names: ['rust_call'], positions: ['function'], reason: hides('function') },
  { names: ['InternalError'], positions: ['error-type'], reason: DECLARED },
  { names: ['RustBuffer'], positions: ['value-type'], reason: DECLARED },
  { names: ['Encoding'], positions: CLASSES, reason: hides('class') },
  { names: ['Time'], positions: CLASSES, reason: hides('class'), needs: 'timestamp' },
  { names: ['Time'], positions: CLASSES, reason: hides('class'), needs: 'duration' },
  { names: ['Proc', 'ObjectSpace'], positions: CLASSES, reason: hides('class'), needs: 'object' },
];

/** For what UDL cannot declare. */
export const RESERVED_IN_RUBY_WITH_MACROS: readonly ReservedNames[] = [
  {
    names: ['initialize'],
    positions: ['value-method'],
    reason: CONSTRUCTOR,
    since: RUBY_REWRITTEN_IN,
    suggestions: ['set_up'],
  },
  {
    names: ['Set'],
    positions: CLASSES,
    reason: hides('class'),
    when: (_type, { api }) => api.usesBuiltin('set'),
  },
];

/** UniFFI puts `_` before these, but not everywhere. */
export const RUBY_KEYWORDS: ReadonlySet<string> = new Set(
  words(`
    alias and begin break case class def do else elsif end ensure false for if module next nil not
    or redo rescue retry return super then true undef unless until when while yield`),
);
