import { hasVariants } from '../../api';
import type { ApiCheck } from '../../diagnostics/api-check';
import type { Rule } from '../../diagnostics/rule';
import { TARGET_TITLES, type Language } from '../../uniffi/targets';

/** For a language whose bindings have no form for an enum without variants. */
export function emptyEnumCheck({ rule, language }: { rule: Rule; language: Language }): ApiCheck {
  return {
    rules: [rule],
    definition(definition, { api, report }) {
      if (!hasVariants(definition) || definition.variants.length > 0) return;
      if (definition.isIncomplete || api.viewFor(language).isExcluded(definition)) return;
      const message = `The ${TARGET_TITLES[language]} for an enum without variants does not compile.`;
      report(rule, definition.origin.head(), message);
    },
  };
}
