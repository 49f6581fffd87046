/** Binary search: how many items satisfy `isLeading`, given that all those come first. */
export function countLeading<Item>(
  items: readonly Item[],
  isLeading: (item: Item) => boolean,
): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    const item = items[middle];
    if (item !== undefined && isLeading(item)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The index of the last of these ascending offsets that is not past `offset`; 0 if there is none.
 */
export function lastAtOrBefore(starts: readonly number[], offset: number): number {
  const count = countLeading(starts, start => start <= offset);
  return Math.max(0, count - 1);
}
