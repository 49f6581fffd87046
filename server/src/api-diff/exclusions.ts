/** No code can use an item that uniffi.toml kept out of its bindings, so no change of it breaks any. */
import { hasOption, isExcluded } from '../udl/config-names';
import type { Item } from '../udl/syntax/tree';
import type { Unit } from '../udl/workspace';
import { LANGUAGES, type Language } from '../uniffi/targets';
import type { ChangeCode } from './table';

export interface Exclusion {
  /** Those for which uniffi.toml excludes the item. */
  readonly languages: readonly Language[];
  /** Those that a change of it cannot break: all, if it is excluded for every target in use. */
  readonly spared: readonly Language[];
}

export const NOT_EXCLUDED: Exclusion = { languages: [], spared: [] };

export function exclusionOf(
  { old, fresh }: { readonly old: Unit; readonly fresh: Unit },
  kind: ChangeCode,
  item: Item,
): Exclusion {
  // Existing code was written for the old bindings. A loose copy of the old file has no settings of its own.
  const earlier = old.project.crate ? old.project : fresh.project;
  const isAbsent = (language: Language): boolean => {
    if (!hasOption(fresh.project, language, 'exclude')) return false;
    if (kind !== 'method-added' || item.kind !== 'method')
      return isExcluded(earlier, language, item);
    return isExcluded(fresh.project, language, item) || isExcluded(earlier, language, item.parent);
  };
  const languages = LANGUAGES.filter(isAbsent);
  if (languages.length === 0) return NOT_EXCLUDED;
  const inUse = [...earlier.targets, ...fresh.project.targets];
  const isInNoBindings = inUse.every(target => languages.some(language => language === target));
  return { languages, spared: isInNoBindings ? LANGUAGES : languages };
}
