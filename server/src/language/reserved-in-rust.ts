/** Names that UniFFI's macros use themselves. The macros are not hygienic, so a name from the UDL can capture them. */
import { taken, type TakenNames } from './reserved-names';
import { release } from './versions';

const variable = 'is a variable of the scaffolding';
const parameter = 'is a type parameter of the scaffolding';
const since29 = { since: release(29) };

export const TAKEN_IN_RUST: readonly TakenNames[] = [
  taken('call_status', ['blocking-argument', 'blocking-function'], variable),
  taken('uniffi_self_lowered', ['method-argument'], variable),
  taken('vtable', ['foreign-argument'], variable),
  taken('buf', ['variant-field', 'error-field'], `${variable}, where it writes a variant`, {
    suggestions: ['buffer'],
  }),
  taken(
    'None Some Ok Err',
    ['argument', 'foreign-argument'],
    'is a variant of the standard library, so it cannot name a variable',
  ),
  taken(
    'FfiType ReturnType',
    ['enum-variant'],
    'is an associated type that the scaffolding gives every enum',
  ),
  taken('T', ['value-type'], parameter),
  taken('T', ['trait-type', 'callback-type'], parameter, since29),
  taken('UT', ['value-type', 'object-type', 'callback-type'], parameter, since29),
  taken('Box', ['type'], 'hides the `Box` in which the scaffolding passes a callback interface', {
    needs: 'callback',
  }),
  taken(
    'drop clone to_owned into try_into as_ref',
    ['borrowing-method'],
    'is a method of the `Arc` around the object, which the scaffolding calls in place of yours',
  ),
];
