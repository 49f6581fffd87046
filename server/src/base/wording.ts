/** Numbers and lists in messages. `Intl` would add 25 ms to each start, to load its data. */

/** `20,000`, for a whole number. */
export const withThousands = (count: number): string =>
  String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');

/** `a, b and c` */
export function joinWithAnd(parts: readonly string[]): string {
  const allButLast = parts.slice(0, -1).join(', ');
  return allButLast === '' ? parts.join('') : `${allButLast} and ${parts.at(-1)}`;
}
