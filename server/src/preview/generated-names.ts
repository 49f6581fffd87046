/** The names that elements have in the bindings, for inlay hints. */
import type { Range } from '../base/ranges';
import type { Mapping } from './mapping';
import type { Output } from './output';
import type { SourceDocument } from './source';

export interface NameHint {
  /** The end of the element's own name. */
  readonly offset: number;
  readonly name: string;
}

/** A name follows from its key, the version and uniffi.toml, so even a stale output can give it. */
export const hasCurrentNames = ({ project }: Output, document: SourceDocument): boolean =>
  project.version === document.project.version &&
  project.config?.text === document.project.config?.text;

/** For the elements in a range whose generated name is not their own. */
export function generatedNames(
  document: SourceDocument,
  range: Range,
  mapping: Mapping,
): NameHint[] {
  const hints: NameHint[] = [];
  for (const { element, range: nameRange, writtenName = element.name } of document.namesNear(
    range,
  )) {
    const offset = nameRange.end;
    if (offset < range.start || offset > range.end) continue;
    const declaration = mapping.primary.get(element.key);
    if (!declaration || declaration.kind === 'constructor') continue;
    if (declaration.name !== writtenName) hints.push({ offset, name: declaration.name });
  }
  return hints;
}
