/** Rust's `_2D`, or a `name = "2d"`, starts with a digit once a language's casing is applied. */
import { certainElementsOf, isWrittenIn, perDefinition, type Element } from '../../api';
import type { ApiCheck } from '../../diagnostics/api-check';
import { shown } from '../../diagnostics/messages';
import type { Rule } from '../../diagnostics/rule';
import { TARGET_TITLES, type Language } from '../../uniffi/targets';
import { generatedName } from '../naming';
import { renameFixes } from './rename-fixes';

export const startsWithDigit = (name: string): boolean => /^_*\d/.test(name);

const digitNamesIn = perDefinition((definition): readonly Element[] =>
  certainElementsOf(definition).filter(
    element =>
      startsWithDigit(element.name) && element.kind !== 'namespace' && isWrittenIn('rust', element),
  ),
);

export interface LeadingDigitOptions {
  readonly rule: Rule;
  readonly language: Language;
  /** Whether the bindings quote the element's name, so that it may start with anything. */
  readonly isQuoted?: (element: Element) => boolean;
}

export function leadingDigitCheck({ rule, language, isQuoted }: LeadingDigitOptions): ApiCheck {
  return {
    rules: [rule],
    definition(definition, context) {
      const { api } = context;
      for (const element of digitNamesIn(definition)) {
        if (isQuoted?.(element) || api.viewFor(language).isExcluded(element)) continue;
        const name = generatedName(api, language, element);
        if (!/^\d/.test(name)) continue;
        const message =
          `In ${TARGET_TITLES[language]} this becomes ${shown(name)}, ` +
          'and a name cannot start with a digit.';
        const prefix = element.kind === 'variant' ? 'N' : 'n';
        const suggestions = [element.name.replace(/^_*/, prefix)];
        context.report(rule, element.origin.head(), message, {
          fixes: () => renameFixes(context, element, { language, suggestions }),
        });
      }
    },
  };
}
