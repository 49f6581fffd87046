/** Reads data of unknown shape, such as parsed TOML or a client's settings. */

export type Table = Readonly<Record<string, unknown>>;

export const isTable = (value: unknown): value is Table =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function valueAt(table: unknown, ...keys: string[]): unknown {
  let value = table;
  for (const key of keys) {
    if (!isTable(value) || !Object.hasOwn(value, key)) return undefined;
    value = value[key];
  }
  return value;
}

export function tableAt(table: unknown, ...keys: string[]): Table | undefined {
  const value = valueAt(table, ...keys);
  return isTable(value) ? value : undefined;
}

export function stringAt(table: unknown, ...keys: string[]): string | undefined {
  const value = valueAt(table, ...keys);
  return typeof value === 'string' ? value : undefined;
}

export function stringsAt(table: unknown, ...keys: string[]): string[] | undefined {
  const value = valueAt(table, ...keys);
  return Array.isArray(value) ? value.filter(item => typeof item === 'string') : undefined;
}
