/** What stands at an offset in uniffi.toml, for hover and navigation. */
import type { Element } from '../../api';
import type { Range } from '../../base/ranges';
import { partRanges } from '../../project/config-names';
import { configKeyAt } from '../../uniffi/config-keys';
import { resolvePath } from '../crate-names';
import type { ConfigFile } from './config-file';
import { keyDocumentation, SHAPE_TITLES } from './key-documentation';
import { isKeyRole, namingScopeOf, scanToml, type TomlWord } from './scan';

export interface NamedElement {
  /** The part of the name that is at the offset. */
  readonly range: Range;
  readonly element: Element;
}

export interface ConfigHover {
  readonly range: Range;
  readonly markdown: string;
}

const wordAt = (text: string, offset: number): TomlWord | undefined =>
  scanToml(text).find(word => word.start <= offset && offset <= word.end);

export function elementNamedAt(file: ConfigFile, offset: number): NamedElement | undefined {
  const word = wordAt(file.text, offset);
  const scope = word && namingScopeOf(word);
  if (!word || !scope) return undefined;
  const ranges = partRanges(word);
  const index = ranges.findIndex(({ end }) => offset <= end);
  const range = ranges[index];
  const apis = [...file.apis, ...(file.dependencies ?? [])];
  const target = resolvePath(apis, scope, word.text)?.targets[index];
  return range && target && { range, element: target.element };
}

export function keyHover(file: ConfigFile, offset: number): ConfigHover | undefined {
  const word = wordAt(file.text, offset);
  if (!word || !isKeyRole(word.role)) return undefined;
  const key = configKeyAt([...word.parentKeys, word.text]);
  if (!key) return undefined;
  const heading = `\`${key.name}\`: ${SHAPE_TITLES[key.shape]}`;
  return {
    range: { start: word.start, end: word.end },
    markdown: `${heading}\n\n${keyDocumentation(key, file.version)}`,
  };
}
