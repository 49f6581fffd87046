/** Names that break the Swift bindings, or the C header that they import. */
import { taken, type NamePlace, type TakenNames } from './reserved-names';
import { release } from './versions';

/** Not the qualifiers, such as `const`: after a type they are read as part of it, and the header compiles. */
const C_KEYWORDS =
  'auto bool break case char continue default do double else enum extern false float for goto if int long return short ' +
  'signed sizeof static struct switch true typedef union unsigned void while';

/** Swift's keywords get backticks, in the header too. */
const QUOTED_BY_UNIFFI =
  'as associatedtype await catch class defer deinit extension fallthrough fileprivate func guard import in init inout internal is let nil open ' +
  'operator precedencegroup private protocol public repeat rethrows subscript throw throws try typealias var where';

/** Not `and` and `bitand`, which make the parameter a reference. */
const CPP_KEYWORDS =
  'alignas alignof and_eq asm bitor catch class compl concept consteval constexpr decltype delete explicit export friend mutable ' +
  'namespace new noexcept not not_eq nullptr operator or or_eq private protected public requires template this throw try typeid typename using ' +
  'virtual xor xor_eq';

/** The header has arguments as they are declared, and the methods of a callback in lowerCamelCase. */
export const TAKEN_IN_C: readonly TakenNames[] = [
  taken(C_KEYWORDS, ['argument'], 'is a keyword'),
  taken('out_status', ['blocking-argument'], 'is a parameter that UniFFI adds'),
  taken('ptr', ['method-argument'], 'is the parameter that UniFFI adds for the object'),
  taken(`${C_KEYWORDS} inline register`, ['foreign-method'], 'is a keyword'),
  taken(QUOTED_BY_UNIFFI, ['foreign-method'], "gets Swift's backticks, which C does not have"),
];

export const TAKEN_IN_CPP: readonly TakenNames[] = [
  taken(CPP_KEYWORDS, ['argument'], 'is a keyword'),
];

const anyType: NamePlace[] = ['type', 'custom-type'];
const hides = 'hides the type of that name, which the bindings use';

export const TAKEN_IN_SWIFT: readonly TakenNames[] = [
  taken(
    'Array Bool Data Double Equatable Float Hashable Int Int8 Int32 LocalizedError Never Sequence String Swift UInt8 UInt64',
    anyType,
    hides,
  ),
  taken('Sendable', anyType, hides, { since: release(29) }),
  taken('Date', anyType, hides, { needs: 'timestamp' }),
  taken('TimeInterval', anyType, hides, { needs: 'duration' }),
  taken(
    'RustBuffer RustCallStatus ForeignBytes InitializationResult',
    anyType,
    'is a type that the bindings declare themselves',
  ),
];
