import { isBuiltin } from '../../api';
import { shoutySnakeCase, upperCamelCase } from '../../base/casing';
import type { Rule } from '../../diagnostics/rule';
import {
  DEFAULT_VALUE_EXAMPLES,
  DEFAULTS_ARE_COPIED,
  defaultValueCheck,
  MACRO_DEFAULTS,
  ONLY_FLAT_VARIANTS,
  type DefaultProblem,
} from '../shared/default-value';
import type { Default } from '../shared/defaults';
import { isInValueMethod } from '../shared/value-methods';

const kotlinDefaultValue: Rule = {
  code: 'kotlin-default-value',
  group: 'kotlin',
  level: 'error',
  evidence: 'compiled',
  summary: 'Kotlin cannot take a default as UniFFI writes it.',
  explanation:
    `${DEFAULTS_ARE_COPIED} Kotlin refuses unknown escapes, line breaks, \`1.\` and the lowest ` +
    `\`i64\`, and reads \`$name\` as a template. ${ONLY_FLAT_VARIANTS} ${MACRO_DEFAULTS} ` +
    'A method of a record or an enum loses its defaults.',
  ...DEFAULT_VALUE_EXAMPLES,
};

export const LOWEST_LONG = -(2n ** 63n);

/** Kotlin reads the digits before the sign, and they do not fit. */
function lowestLongProblem(integer: bigint, { owner, type }: Default): DefaultProblem | undefined {
  if (integer !== LOWEST_LONG || !isBuiltin(type, 'i64')) return undefined;
  return {
    message: 'Kotlin has no literal for the lowest `i64`.',
    fixes: () =>
      owner.origin.fixesFor({
        kind: 'set-default',
        value: { kind: 'integer', value: LOWEST_LONG + 1n },
      }),
  };
}

/** Only an object's interface declares the defaults of methods, and these types have none. */
function valueMethodProblem({ owner }: Default): DefaultProblem | undefined {
  if (!isInValueMethod(owner)) return undefined;
  return {
    message: 'The Kotlin bindings leave out the defaults in a method of a record or an enum.',
    severity: 'warning',
  };
}

export const kotlinDefaultValueCheck = defaultValueCheck({
  rule: kotlinDefaultValue,
  language: 'kotlin',
  strings: { escape: /\\(?:[tbnr'"\\$]|u[\da-fA-F]{4})/y, interpolation: /\$[\p{L}_{]/uy },
  allowsLeadingPoint: true,
  allowsTrailingPoint: false,
  writesCallbackDefaults: true,
  // It is spelt as a flat enum's variant would be, which for `A` happens to be right.
  canWriteUnitVariant: ({ name }) => shoutySnakeCase(name) === upperCamelCase(name),
  integerProblem: lowestLongProblem,
  failsOnMisfit: kind => kind !== 'list-for-set' && kind !== 'boxed-default',
  placeProblem: valueMethodProblem,
});
