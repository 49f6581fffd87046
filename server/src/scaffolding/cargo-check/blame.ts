/** What is known of the UDL item that caused one of rustc's errors. */
import { headOf } from '../../udl/syntax/queries';
import type { Item } from '../../udl/syntax/tree';
import type { Mark } from './generated-interface';

export interface Blame extends Mark {
  /**
   * `exact`: the fault is the item's own. `somewhere-inside`: it is the item's or that of a part.
   * `whole`: the item is so wrong that the errors of its parts follow from that.
   */
  readonly reach: 'exact' | 'somewhere-inside' | 'whole';
  /** Sets the fault apart from others on the item, such as the lack of one trait from another's. */
  readonly cause?: string;
  /** Where one error blames several items: rustc's words for this one. */
  readonly label?: string;
}

export const blameName = (item: Item, reach: Blame['reach'] = 'exact'): Blame => ({
  item,
  span: headOf(item),
  reach,
});

/** A `void` says nothing of the result that Rust has, so the name is marked then. */
export function blameType(item: Item): Blame {
  const { type } = item;
  return type && type.name.text !== 'void' ? { item, span: type, reach: 'exact' } : blameName(item);
}

export const onlyOne = <Entry>(entries: readonly Entry[]): Entry | undefined =>
  entries.length === 1 ? entries[0] : undefined;
