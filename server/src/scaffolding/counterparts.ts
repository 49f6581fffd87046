/** Pairs each UDL item with its Rust. Navigation, checks and stubs all go by this. */
import type { Location } from '../base/ranges';
import type { Callable, Found } from '../rust/index/impls';
import type { Declaration, Fields, RustField, RustVariant } from '../rust/source/items';
import type { Model } from '../udl/model/model';
import { categoryOf } from '../udl/model/types';
import { isCallable, isDefinition, itemsOf, nameOf } from '../udl/syntax/queries';
import type { Item, Member } from '../udl/syntax/tree';
import type { RustSide } from './rust-side';

const UNSURE: Found<never> = { found: [], sure: false };

export const isMissing = ({ found, sure }: Found<unknown>): boolean => sure && found.length === 0;

/** The one that the scaffolding will use, if that is certain. */
export const theOne = <T>({ found, sure }: Found<T>): T | undefined =>
  sure && found.length === 1 ? found[0] : undefined;

export function callableOf(side: RustSide, member: Member): Found<Callable> {
  const name = nameOf(member);
  const owner = member.parent.name?.text;
  if (name === undefined) return UNSURE;
  if (member.kind === 'function') return side.function(name);
  return owner === undefined ? UNSURE : side.member(owner, name, member.kind === 'method');
}

const byName = new WeakMap<readonly Declaration[], Map<string, Declaration[]>>();

function named<T extends Declaration>(list: readonly T[], item: Item, sure: boolean): Found<T> {
  if (!byName.has(list)) {
    const groups = new Map<string, Declaration[]>();
    for (const each of list) groups.set(each.name, [...(groups.get(each.name) ?? []), each]);
    byName.set(list, groups);
  }
  return item.name ? { found: (byName.get(list)!.get(item.name.text) ?? []) as T[], sure } : UNSURE;
}

export function variantOf(side: RustSide, variant: Member): Found<RustVariant> {
  const item = side.type(variant.parent.name?.text ?? '').placed?.item;
  return item?.kind === 'enum' ? named(item.variants, variant, !item.opaque) : UNSURE;
}

/** The struct or variant that should hold a dictionary's field or a variant's. */
export function holderOf(side: RustSide, field: Item): Found<Fields & Declaration> {
  if (field.kind === 'argument') return variantOf(side, field.parent);
  const item =
    field.kind === 'field' ? side.type(field.parent.name?.text ?? '').placed?.item : undefined;
  return item?.kind === 'struct' ? { found: [item], sure: !item.opaque } : UNSURE;
}

export function fieldOf(side: RustSide, field: Item): Found<RustField> {
  const holder = holderOf(side, field);
  return holder.found.length === 1 ? named(holder.found[0]!.fields, field, holder.sure) : UNSURE;
}

export interface Counterpart extends Location {
  readonly head: Location;
  readonly docs?: string;
}

const whole = (place: Location): Counterpart => ({ ...place, head: place });

/** Where an item is in Rust: several places if `cfg` chooses, none if it is missing or out of sight. */
export function counterpartOf(side: RustSide, item: Item): readonly Counterpart[] {
  if (isDefinition(item)) {
    if (item.kind === 'namespace') return side.include ? [whole(side.include.item)] : [];
    if (!item.name) return [];
    const declared = side.type(item.name.text).declared.map(each => each.item);
    return categoryOf(item) === 'custom'
      ? [...side.converters(item.name.text).map(each => whole(each.item)), ...declared]
      : declared;
  }
  if (isCallable(item)) return callableOf(side, item).found.map(each => each.item);
  if (item.kind === 'variant') return variantOf(side, item).found;
  if (item.kind !== 'argument' || item.parent.kind === 'variant') return fieldOf(side, item).found;
  const position = item.parent.arguments.indexOf(item);
  return callableOf(side, item.parent).found.flatMap(each =>
    each.item.parameters.slice(position, position + 1).map(whole),
  );
}

/** Every type, function, method and constructor that has been found in Rust. */
export function counterpartsOf(
  side: RustSide,
  model: Model,
): { item: Item; counterpart: Counterpart }[] {
  return model.definitions
    .flatMap(itemsOf)
    .filter(item => isDefinition(item) || isCallable(item))
    .flatMap(item => counterpartOf(side, item).map(counterpart => ({ item, counterpart })));
}
