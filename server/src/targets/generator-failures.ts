import { isCertain, type Api } from '../api';
import type { Language } from '../uniffi/targets';
import { kotlinFailures } from './kotlin/generator-fails';
import { pythonFailures, repeatedMethodFailures } from './python/generator-fails';
import { rubyFailures } from './ruby/generator-fails';
import type { FailureFinder, GeneratorFailure } from './shared/generator-fails';
import { swiftFailures } from './swift/generator-fails';
import { errorTypeFailures } from './shared/invalid-error-type';
import { valueImplFailures } from './shared/value-type-impl';

const FINDERS: Readonly<Record<Language, readonly FailureFinder[]>> = {
  kotlin: [kotlinFailures],
  swift: [swiftFailures],
  python: [pythonFailures, repeatedMethodFailures],
  ruby: [rubyFailures],
};

/**
 * Why a language's generator fails on an API that UniFFI accepts, in source order.
 * Outside types are not among the causes.
 */
export function generatorFailures(api: Api, language: Language): GeneratorFailure[] {
  return api.definitions
    .filter(isCertain)
    .flatMap(definition => [
      ...errorTypeFailures(definition, api),
      ...valueImplFailures(definition, api, language),
      ...FINDERS[language].flatMap(find => find(definition, api)),
    ]);
}
