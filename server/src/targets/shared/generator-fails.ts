/** What a built-in generator fails on, though UniFFI accepts it. */
import type { Anchor, Api, Definition, Element } from '../../api';
import type { ApiCheck, ApiFix } from '../../diagnostics/api-check';
import type { Rule } from '../../diagnostics/rule';
import { LANGUAGES, type Language } from '../../uniffi/targets';

export interface GeneratorFailure {
  readonly element: Element;
  readonly anchor: Anchor;
  /** Names the construct, and the version that has it. */
  readonly message: string;
  readonly fixes?: () => ApiFix[];
}

export type FailureFinder = (definition: Definition, api: Api) => GeneratorFailure[];

export interface GeneratorFailsOptions {
  readonly rule: Rule;
  readonly language: Language;
  readonly findFailures: FailureFinder;
}

/** A finding about all generators is left out once uniffi.toml keeps the element from one. */
export const isExcludedAnywhere = (api: Api, element: Element): boolean =>
  LANGUAGES.some(language => api.viewFor(language).isExcluded(element));

export function generatorFailsCheck(options: GeneratorFailsOptions): ApiCheck {
  const { rule, language, findFailures } = options;
  return {
    rules: [rule],
    definition(definition, { api, report }) {
      for (const { element, anchor, message, fixes } of findFailures(definition, api))
        if (!api.viewFor(language).isExcluded(element)) report(rule, anchor, message, { fixes });
    },
  };
}
