/** Names that break the Swift bindings, or the C header that they import. */
import { SWIFT_USES_SENDABLE_SINCE } from '../../uniffi/binding-changes';
import type { NamePosition } from '../shared/name-positions';
import { words, type ReservedNames } from '../shared/reserved-names';

/** Not the qualifiers, such as `const`: after a type they are read as part of it, and compile. */
const C_KEYWORDS = words(`
  auto bool break case char continue default do double else enum extern false float for goto if int
  long return short signed sizeof static struct switch true typedef union unsigned void while`);

/** Swift's keywords get backticks, in the header too. */
const QUOTED_BY_UNIFFI = words(`
  as associatedtype await catch class defer deinit extension fallthrough fileprivate func guard
  import in init inout internal is let nil open operator precedencegroup private protocol public
  repeat rethrows subscript throw throws try typealias var where`);

/** Not `and` and `bitand`, which make the parameter a reference. */
const CPP_KEYWORDS = words(`
  alignas alignof and_eq asm bitor catch class compl concept consteval constexpr decltype delete
  explicit export friend mutable namespace new noexcept not not_eq nullptr operator or or_eq private
  protected public requires template this throw try typeid typename using virtual xor xor_eq`);

export const RESERVED_IN_C: readonly ReservedNames[] = [
  { names: C_KEYWORDS, positions: ['argument'], reason: 'is a keyword' },
  {
    names: ['out_status'],
    positions: ['blocking-argument'],
    reason: 'is a parameter that UniFFI adds',
  },
  {
    names: ['ptr'],
    positions: ['method-argument'],
    reason: 'is the parameter that UniFFI adds for the object',
  },
  {
    names: [...C_KEYWORDS, 'inline', 'register'],
    positions: ['foreign-method'],
    reason: 'is a keyword',
  },
  {
    names: QUOTED_BY_UNIFFI,
    positions: ['foreign-method'],
    reason: "gets Swift's backticks, which C does not have",
  },
];

export const RESERVED_IN_CPP: readonly ReservedNames[] = [
  { names: CPP_KEYWORDS, positions: ['argument'], reason: 'is a keyword' },
];

const ANY_TYPE: readonly NamePosition[] = ['type', 'custom-type'];
const HIDES_TYPE = 'hides the type of that name, which the bindings use';

export const RESERVED_IN_SWIFT: readonly ReservedNames[] = [
  {
    names: words(`
      Array Bool Data Double Equatable Float Hashable Int Int8 Int32 LocalizedError Never Sequence
      String Swift UInt8 UInt64`),
    positions: ANY_TYPE,
    reason: HIDES_TYPE,
  },
  {
    names: ['Sendable'],
    positions: ANY_TYPE,
    reason: HIDES_TYPE,
    since: SWIFT_USES_SENDABLE_SINCE,
  },
  { names: ['Date'], positions: ANY_TYPE, reason: HIDES_TYPE, needs: 'timestamp' },
  { names: ['TimeInterval'], positions: ANY_TYPE, reason: HIDES_TYPE, needs: 'duration' },
  {
    names: ['RustBuffer', 'RustCallStatus', 'ForeignBytes', 'InitializationResult'],
    positions: ANY_TYPE,
    reason: 'is a type that the bindings declare themselves',
  },
];
