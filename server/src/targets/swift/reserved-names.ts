/** Names that break the C header that the Swift bindings import. */
import type { Element } from '../../api';
import type { ApiCheckContext } from '../../diagnostics/api-check';
import { SWIFT_OBJECT_HANDLES_SINCE } from '../../uniffi/binding-changes';
import { words, type ReservedNames } from '../shared/reserved-names';
import { typedefOf } from './type-names';

/**
 * With those of GNU C, as which Swift reads a header. After a type, `const`, `volatile` and
 * `register` are read as part of it, which leaves a parameter without a name.
 */
const C_KEYWORDS = words(`
  asm auto bool break case char continue default do double else enum extern false float for goto if
  inline int long restrict return short signed sizeof static struct switch true typedef typeof union
  unsigned void while`);

/** Those of stddef.h and stdint.h that anyone might choose. */
const C_MACROS = words(`
  NULL SIZE_MAX INT8_MIN INT8_MAX INT16_MIN INT16_MAX INT32_MIN INT32_MAX INT64_MIN INT64_MAX
  UINT8_MAX UINT16_MAX UINT32_MAX UINT64_MAX`);

const TYPEDEFS = words(`
  int8_t int16_t int32_t int64_t uint8_t uint16_t uint32_t uint64_t ForeignBytes RustBuffer`);

const KEYWORDS_OF_BOTH = words(`
  break case continue default do else enum false for if return static struct switch true while`);

/** Swift's keywords get backticks, in the header too. */
const QUOTED_BY_UNIFFI = words(`
  as associatedtype await catch class defer deinit extension fallthrough fileprivate func guard
  import in init inout internal is let nil open operator precedencegroup private protocol public
  repeat rethrows self subscript super throw throws try typealias var where`);

export const isSwiftKeyword = (name: string): boolean =>
  QUOTED_BY_UNIFFI.includes(name) || KEYWORDS_OF_BOTH.includes(name);

/** Not `and` and `bitand`, which make the parameter a reference. */
const CPP_KEYWORDS = words(`
  alignas alignof and_eq asm bitor catch class compl concept consteval constexpr decltype delete
  explicit export friend mutable namespace new noexcept not not_eq nullptr operator or or_eq private
  protected public requires template this throw try typeid typename using virtual xor xor_eq`);

function hidesLaterType(parameter: Element, { api }: ApiCheckContext): boolean {
  if (parameter.kind !== 'parameter') return false;
  const { parameters } = parameter.parent;
  const name = api.viewFor('swift').nameOf(parameter);
  const later = parameters.slice(parameters.indexOf(parameter) + 1);
  return later.some(other => typedefOf(api, other) === name);
}

const HIDES_TYPE = 'hides the type of a later parameter';
const IS_IN_VTABLE = 'is a function that UniFFI adds to every trait';

export const RESERVED_IN_C: readonly ReservedNames[] = [
  { names: C_KEYWORDS, positions: ['argument'], reason: 'is a keyword' },
  { names: C_MACROS, positions: ['argument'], reason: 'is a macro' },
  { names: TYPEDEFS, positions: ['argument'], reason: HIDES_TYPE, when: hidesLaterType },
  { names: ['RustCallStatus'], positions: ['blocking-argument'], reason: HIDES_TYPE },
  {
    names: ['out_status'],
    positions: ['blocking-argument'],
    reason: 'is a parameter that UniFFI adds',
  },
  {
    names: ['ptr'],
    positions: ['argument'],
    reason: 'is the parameter that UniFFI adds for the object',
    when: ({ parent }) => parent?.kind === 'method',
  },
  { names: [...C_KEYWORDS, 'register'], positions: ['vtable-method'], reason: 'is a keyword' },
  // These leave a field without a name, which matters only where Swift fills in the vtable.
  { names: ['const', 'volatile'], positions: ['foreign-method'], reason: 'is a keyword' },
  {
    names: QUOTED_BY_UNIFFI,
    positions: ['vtable-method'],
    reason: "gets Swift's backticks, which C does not have",
  },
  { names: ['uniffiFree'], positions: ['vtable-method'], reason: IS_IN_VTABLE },
  {
    names: ['uniffiClone'],
    positions: ['vtable-method'],
    reason: IS_IN_VTABLE,
    since: SWIFT_OBJECT_HANDLES_SINCE,
  },
];

export const RESERVED_IN_CPP: readonly ReservedNames[] = [
  { names: CPP_KEYWORDS, positions: ['argument'], reason: 'is a keyword' },
];
