import { snakeCase } from '../base/casing';
import { nameOf } from '../udl/syntax/queries';
import type { Item } from '../udl/syntax/tree';

export interface Pairing<T> {
  /** In the new order. */
  readonly kept: readonly (readonly [old: T, fresh: T])[];
  readonly removed: readonly T[];
  readonly added: readonly T[];
}

export const nameIn = (item: Item): string => nameOf(item) ?? '';

/** Pairs by the first key, then what is left by the next. Items with one key pair in order; an undefined key pairs with nothing. */
export function pairBy<T>(
  old: readonly T[],
  fresh: readonly T[],
  ...keys: ((each: T, index: number) => string | undefined)[]
): Pairing<T> {
  const partners = new Map<T, T>();
  const taken = new Set<T>();
  for (const keyOf of keys) {
    const free = new Map<string | undefined, T[]>();
    for (const [index, each] of [...old.entries()].reverse()) {
      const key = taken.has(each) ? undefined : keyOf(each, index);
      if (key === undefined) continue;
      if (!free.has(key)) free.set(key, []);
      free.get(key)!.push(each);
    }
    for (const [index, each] of fresh.entries()) {
      const partner = partners.has(each) ? undefined : free.get(keyOf(each, index))?.pop();
      if (partner === undefined) continue;
      taken.add(partner);
      partners.set(each, partner);
    }
  }
  return {
    kept: fresh.flatMap(each => (partners.has(each) ? [[partners.get(each)!, each] as const] : [])),
    removed: old.filter(each => !taken.has(each)),
    added: fresh.filter(each => !partners.has(each)),
  };
}

/** Every language builds its names from a name's words, so `get_url` and `getUrl` are one name. */
export const wordsIn = (item: Item): string => snakeCase(nameIn(item));

export const pairByName = <T extends Item>(old: readonly T[], fresh: readonly T[]): Pairing<T> =>
  pairBy(old, fresh, nameIn, wordsIn);

export function isReordered<T>(old: readonly T[], { kept }: Pairing<T>): boolean {
  const places = new Map(old.map((each, index) => [each, index]));
  return kept.some(
    ([each], index) => index > 0 && places.get(each)! < places.get(kept[index - 1]![0])!,
  );
}

/** The added items that stand after all that were kept. */
export function trailing<T>(fresh: readonly T[], { kept }: Pairing<T>): Set<T> {
  const last = kept.at(-1)?.[1];
  return new Set(fresh.slice(last === undefined ? 0 : fresh.indexOf(last) + 1));
}
