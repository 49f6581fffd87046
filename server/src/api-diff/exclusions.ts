/** No code uses an element that uniffi.toml kept out of the bindings, so its changes break none. */
import type { Element } from '../api';
import { hasOption } from '../project/language-views';
import { LANGUAGES, type Language } from '../uniffi/targets';
import type { ApiSide } from './change';
import type { ChangeCode } from './change-kinds';

export interface Exclusion {
  /** Those for which uniffi.toml excludes the element. */
  readonly languages: readonly Language[];
  /** Those that a change of it cannot break: all, if it is excluded for every target in use. */
  readonly spared: readonly Language[];
}

export const NOT_EXCLUDED: Exclusion = { languages: [], spared: [] };

export function exclusionOf(
  { old, fresh }: { readonly old: ApiSide; readonly fresh: ApiSide },
  kind: ChangeCode,
  element: Element,
): Exclusion {
  // Existing code was written for the old bindings. A loose copy of a file has no settings.
  const earlier = old.project.crate ? old : fresh;

  function isExcludedFor(language: Language): boolean {
    if (!hasOption(fresh.project, language, 'exclude')) return false;
    const earlierView = earlier.api.viewFor(language);
    if (kind !== 'method-added' || !element.parent) return earlierView.isExcluded(element);
    // Implementations need a new method only if the new bindings have it.
    const freshView = fresh.api.viewFor(language);
    return freshView.isExcluded(element) || earlierView.isExcluded(element.parent);
  }

  const languages = LANGUAGES.filter(isExcludedFor);
  if (languages.length === 0) return NOT_EXCLUDED;
  const excludedTargets = new Set<string>(languages);
  const targetsInUse = [...earlier.project.targets, ...fresh.project.targets];
  const isInNoBindings = targetsInUse.every(target => excludedTargets.has(target));
  return { languages, spared: isInNoBindings ? LANGUAGES : languages };
}
