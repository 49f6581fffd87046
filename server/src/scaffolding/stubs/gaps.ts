/** Which UDL items certainly have no Rust. */
import { lastName } from '../../rust/index/impls';
import { derivesOf } from '../../rust/source/attributes';
import type { Model } from '../../udl/model/model';
import { categoryOf, outsideTypeOf } from '../../udl/model/types';
import { isCallable, isDefinition, nameOf } from '../../udl/syntax/queries';
import type { Definition, Item } from '../../udl/syntax/tree';
import type { Version } from '../../uniffi/versions';
import { CUSTOM_MACROS_SINCE } from '../contract';
import { callableOf, fieldOf, holderOf, isMissing, variantOf } from '../counterparts';
import type { RustSide } from '../rust-side';
import { isRustName } from '../spelling';

export function isGap(side: RustSide, item: Item): boolean {
  const name = nameOf(item);
  if (name === undefined || !isRustName(name)) return false;
  if (isDefinition(item)) return item.kind !== 'namespace' && side.type(name).missing;
  if (isCallable(item)) return isMissing(callableOf(side, item));
  if (item.kind === 'variant') return isMissing(variantOf(side, item));
  if (
    item.kind === 'argument' &&
    (item.parent.kind !== 'variant' || holderOf(side, item).found[0]?.style === 'tuple')
  )
    return false;
  return isMissing(fieldOf(side, item));
}

/** The scaffolding names a typedef only where it is used, but for 0.28's custom types. */
export function isInScaffolding(model: Model, definition: Definition, version: Version): boolean {
  if (
    definition.kind !== 'typedef' ||
    (categoryOf(definition) === 'custom' && version < CUSTOM_MACROS_SINCE)
  )
    return true;
  return model.usersOf(definition.name!.text).some(user => user.kind !== 'typedef');
}

/** Whether a custom type is the crate's own and nothing, seen or unseen, converts it. */
export function lacksConverter(side: RustSide, definition: Definition): boolean {
  if (categoryOf(definition) !== 'custom' || outsideTypeOf(definition).crate !== undefined)
    return false;
  const name = definition.name!.text;
  const { placed } = side.type(name);
  if (
    placed?.module.crate !== side.index.crate ||
    side.converters(name).length + side.converters(placed.item.name).length > 0
  )
    return false;
  const { impls } = side.index;
  const isByHand = impls
    .of(placed)
    .some(({ item }) => /Converter|^Lift$|^Lower$/.test(lastName(item.trait) ?? ''));
  const isDerived = derivesOf(placed.item).some(derive => /(?:Record|Enum|Object)$/.test(derive));
  const words = ['custom_type', 'custom_newtype', 'UniffiCustomTypeConverter', 'FfiConverter'];
  return !isByHand && !isDerived && !words.some(word => impls.mayHide(placed, word));
}
