/** The words in braces, such as `{out}`, that are filled into a generator's command. */

export const PLACEHOLDERS = [
  'udl',
  'library',
  'out',
  'manifest',
  'config',
  'crate',
  'project',
] as const;

export type Placeholder = (typeof PLACEHOLDERS)[number];
export type PlaceholderValues = Readonly<Partial<Record<Placeholder, string>>>;

export const isPlaceholder = (name: string): name is Placeholder =>
  PLACEHOLDERS.some(placeholder => placeholder === name);

export const mentions = (command: readonly string[], placeholder: Placeholder): boolean =>
  command.some(word => word.includes(`{${placeholder}}`));

/** Every name that stands in braces, whether or not it is a placeholder. */
export const namesInBraces = (command: readonly string[]): string[] =>
  command.flatMap(word => word.match(/(?<=\{)\w+(?=\})/g) ?? []);

/** Leaves a name that has no value as it is. */
export function fillIn(word: string, values: PlaceholderValues): string {
  return word.replace(/\{(\w+)\}/g, (written, name: string) =>
    isPlaceholder(name) ? (values[name] ?? written) : written,
  );
}
