/** Decides which entry of a new list stands for which of the old. */
import type { Element } from '../api';
import { snakeCase } from '../base/casing';
import { groupBy } from '../base/collections';

export interface Pair<Entry> {
  readonly old: Entry;
  readonly fresh: Entry;
}

export interface Pairing<Entry> {
  /** In the new order. */
  readonly kept: readonly Pair<Entry>[];
  readonly removed: readonly Entry[];
  readonly added: readonly Entry[];
}

/** An entry whose key is undefined pairs with nothing. */
type KeyOf<Entry> = (entry: Entry, index: number) => string | undefined;

/** Pairs by the first key, then what is left by the next. Entries with one key pair in order. */
export function pairBy<Entry extends object>(
  { old, fresh }: Pair<readonly Entry[]>,
  keys: readonly KeyOf<Entry>[],
): Pairing<Entry> {
  const partners = new Map<Entry, Entry>();
  const taken = new Set<Entry>();
  for (const keyOf of keys) {
    const keyed = old.map((entry, index) => ({ entry, key: keyOf(entry, index) }));
    const free = keyed.filter(({ entry, key }) => key !== undefined && !taken.has(entry));
    // Reversed, so that `pop` gives the first.
    const freeByKey = groupBy(free.reverse(), ({ key }) => key);
    for (const [index, entry] of fresh.entries()) {
      if (partners.has(entry)) continue;
      const partner = freeByKey.get(keyOf(entry, index))?.pop()?.entry;
      if (!partner) continue;
      taken.add(partner);
      partners.set(entry, partner);
    }
  }

  const kept: Pair<Entry>[] = [];
  const added: Entry[] = [];
  for (const entry of fresh) {
    const partner = partners.get(entry);
    if (partner) kept.push({ old: partner, fresh: entry });
    else added.push(entry);
  }
  return { kept, added, removed: old.filter(entry => !taken.has(entry)) };
}

/** Every language builds its names from a name's words, so `get_url` and `getUrl` are one name. */
export const wordsInName = ({ name }: { readonly name: string }): string => snakeCase(name);

export const pairByName = <Entry extends Element>(lists: Pair<readonly Entry[]>): Pairing<Entry> =>
  pairBy(lists, [({ name }) => name, wordsInName]);

/** Whether the entries that were kept are in another order than in the old list. */
export function isReordered<Entry>(oldList: readonly Entry[], { kept }: Pairing<Entry>): boolean {
  const keptEntries = new Set(kept.map(({ old }) => old));
  const inOldOrder = oldList.filter(entry => keptEntries.has(entry));
  return kept.some(({ old }, index) => old !== inOldOrder[index]);
}

/** The added entries that stand after all that were kept. */
export function addedAtEnd<Entry>(
  freshList: readonly Entry[],
  { kept }: Pairing<Entry>,
): Set<Entry> {
  const lastKept = kept.at(-1);
  const firstIndex = lastKept ? freshList.indexOf(lastKept.fresh) + 1 : 0;
  return new Set(freshList.slice(firstIndex));
}
