/**
 * Names that UniFFI's macros use. They are not hygienic, so a name from the UDL can capture them.
 */
import { words, type ReservedNames } from '../../targets/shared/reserved-names';
import { GENERIC_CONVERTERS_SINCE } from '../../uniffi/scaffolding-changes';

const VARIABLE = 'is a variable of the scaffolding';
const TYPE_PARAMETER = 'is a type parameter of the scaffolding';

export const RESERVED_IN_RUST: readonly ReservedNames[] = [
  {
    names: ['call_status'],
    positions: ['blocking-argument', 'blocking-function'],
    reason: VARIABLE,
  },
  { names: ['uniffi_self_lowered'], positions: ['method-argument'], reason: VARIABLE },
  { names: ['vtable'], positions: ['foreign-argument'], reason: VARIABLE },
  {
    names: ['buf'],
    positions: ['variant-field', 'error-field'],
    reason: `${VARIABLE}, where it writes a variant`,
    suggestions: ['buffer'],
  },
  {
    names: ['None', 'Some', 'Ok', 'Err'],
    positions: ['argument', 'foreign-argument'],
    reason: 'is a variant of the standard library, so it cannot name a variable',
  },
  {
    names: ['FfiType', 'ReturnType'],
    positions: ['enum-variant'],
    reason: 'is an associated type that the scaffolding gives every enum',
  },
  { names: ['T'], positions: ['value-type'], reason: TYPE_PARAMETER },
  {
    names: ['T'],
    positions: ['trait-type', 'callback-type'],
    reason: TYPE_PARAMETER,
    since: GENERIC_CONVERTERS_SINCE,
  },
  {
    names: ['UT'],
    positions: ['value-type', 'object-type', 'callback-type'],
    reason: TYPE_PARAMETER,
    since: GENERIC_CONVERTERS_SINCE,
  },
  {
    names: ['Box'],
    positions: ['type'],
    reason: 'hides the `Box` in which the scaffolding passes a callback interface',
    needs: 'callback',
  },
  {
    names: words('drop clone to_owned into try_into as_ref'),
    positions: ['borrowing-method'],
    reason:
      'is a method of the `Arc` around the object, which the scaffolding calls in place of yours',
  },
];
