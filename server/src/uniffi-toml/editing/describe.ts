/** Hover and navigation in uniffi.toml. */
import type { Location, Range } from '../../base/ranges';
import { namingOptionAt, partRanges, resolveInCrate } from '../../udl/config-names';
import { headOf } from '../../udl/syntax/queries';
import type { Item } from '../../udl/syntax/tree';
import type { Unit } from '../../udl/workspace';
import { configKeyAt, type ConfigKey, type ValueShape } from '../../uniffi/config-keys';
import { isAvailable, shortVersion, type Version } from '../../uniffi/versions';
import { scanToml, type TomlWord } from './scan';

/** A uniffi.toml in its surroundings. */
export interface ConfigFile {
  readonly text: string;
  readonly version: Version;
  /** The interfaces of its crate. */
  readonly units: readonly Unit[];
}

export const SHAPE_TITLES: Readonly<Record<ValueShape, string>> = {
  string: 'string',
  boolean: 'boolean',
  strings: 'list of strings',
  names: 'table of strings',
  'custom-types': 'table of tables',
};

export function keyDocumentation(key: ConfigKey, version: Version): string {
  const { summary, otherwise, since, until, form } = key;
  const releases = [
    since !== undefined && `from ${shortVersion(since)} on`,
    until !== undefined && `before ${shortVersion(until)}`,
  ].filter(Boolean);
  const mismatch = isAvailable(key, version) ? '' : `; this project uses ${shortVersion(version)}`;
  return [
    form ? `${summary} It must be ${form.description}.` : summary,
    otherwise && `Default: ${otherwise}.`,
    releases.length > 0 && `UniFFI reads it ${releases.join(' and ')}${mismatch}.`,
  ]
    .filter(Boolean)
    .join('\n\n');
}

export const namingOptionOf = ({ role, path }: TomlWord): ReturnType<typeof namingOptionAt> =>
  role === 'value' ? undefined : namingOptionAt(path, role === 'element' ? 'element' : 'key');

const wordAt = (text: string, offset: number): TomlWord | undefined =>
  scanToml(text).find(word => word.start <= offset && offset <= word.end);

export interface NamedItem {
  /** The part of the name that is under the cursor. */
  readonly range: Range;
  readonly item: Item;
  readonly declaration: Location;
  readonly name: Location;
}

/** The UDL item that a name in uniffi.toml stands for. */
export function itemNamedAt({ text, units }: ConfigFile, offset: number): NamedItem | undefined {
  const word = wordAt(text, offset);
  const place = word && namingOptionOf(word);
  if (!place) return undefined;
  const ranges = partRanges({ ...word, ...place });
  const index = ranges.findIndex(range => offset <= range.end);
  const resolved = resolveInCrate(units, { ...place, text: word.text });
  const item = resolved?.items[index];
  return (
    item && {
      range: ranges[index]!,
      item,
      declaration: resolved.model.locate(item),
      name: resolved.model.locate(headOf(item)),
    }
  );
}

export function keyHover(
  { text, version }: ConfigFile,
  offset: number,
): { markdown: string; range: Range } | undefined {
  const word = wordAt(text, offset);
  const key =
    word?.role === 'key' || word?.role === 'header'
      ? configKeyAt([...word.path, word.text])
      : undefined;
  return (
    key && {
      markdown: `\`${key.name}\`: ${SHAPE_TITLES[key.shape]}\n\n${keyDocumentation(key, version)}`,
      range: word!,
    }
  );
}
