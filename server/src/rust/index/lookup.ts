/** The result of looking for something in Rust that may not have been read whole. */

export interface Lookup<Item> {
  /** Several where `cfg` chooses among them. */
  readonly found: readonly Item[];
  /** Nothing unread could add to these or take their place. */
  readonly isCertain: boolean;
}

export const UNDECIDED: Lookup<never> = { found: [], isCertain: false };

export const isCertainlyMissing = ({ found, isCertain }: Lookup<unknown>): boolean =>
  isCertain && found.length === 0;

/** The one that the compiler will use, if that is certain. */
export const onlyMatch = <Item>({ found, isCertain }: Lookup<Item>): Item | undefined =>
  isCertain && found.length === 1 ? found[0] : undefined;

export const joinLookups = <Item>(parts: readonly Lookup<Item>[]): Lookup<Item> => ({
  found: parts.flatMap(part => part.found),
  isCertain: parts.every(part => part.isCertain),
});
