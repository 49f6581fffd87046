/** What UniFFI accepts, and then fails in a language's generator or bindings. */
import type { ApiCheck } from '../diagnostics/api-check';
import { KOTLIN_CHECKS } from './kotlin';
import { PYTHON_CHECKS } from './python';
import { RUBY_CHECKS } from './ruby';
import { defaultOutOfRangeCheck } from './shared/default-out-of-range';
import { invalidDefaultCheck } from './shared/invalid-default';
import { invalidErrorTypeCheck } from './shared/invalid-error-type';
import { tooManySimilarNamesCheck } from './shared/similar-names';
import { unknownVariantCheck } from './shared/unknown-variant';
import { valueTypeImplCheck } from './shared/value-type-impl';
import { SWIFT_CHECKS } from './swift';

export const TARGET_CHECKS: readonly ApiCheck[] = [
  ...KOTLIN_CHECKS,
  ...SWIFT_CHECKS,
  ...PYTHON_CHECKS,
  ...RUBY_CHECKS,
  defaultOutOfRangeCheck,
  invalidDefaultCheck,
  invalidErrorTypeCheck,
  valueTypeImplCheck,
  unknownVariantCheck,
  tooManySimilarNamesCheck,
];
