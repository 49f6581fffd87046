import { certainElementsOf } from '../../api';
import type { ApiCheck } from '../../diagnostics/api-check';
import { withNamespace } from '../../diagnostics/examples';
import type { Rule } from '../../diagnostics/rule';
import { generatedName } from '../naming';
import { alternativeName, renameFixes } from '../shared/rename-fixes';
import { RENAME_ADVICE, reservedNameCheck } from '../shared/reserved-names';
import { derivedNameProblem } from './derived-names';
import { RESERVED_MEMBER_NAMES } from './reserved-member-names';
import { RESERVED_TYPE_NAMES } from './reserved-type-names';

const swiftNameClash: Rule = {
  code: 'swift-name-clash',
  group: 'swift',
  level: 'warning',
  evidence: 'compiled',
  summary: 'A name is one that the Swift bindings use themselves.',
  explanation:
    'The bindings name `Data`, `String` and other standard types without their module, so a type ' +
    'of yours takes their place. `Date`, `Task` and some others are reported only if the bindings ' +
    'of this interface use them. A method without arguments cannot be named like a property: ' +
    '`handle` (`pointer` before UniFFI 0.30), `description` with `Display`, or `errorDescription` ' +
    'in an error. Nor can a name be `Any`, `Self`, that of a generated helper, or start with ' +
    "underscores and a digit. The names were tried with Swift on Linux, so a clash with Apple's " +
    `frameworks alone is not reported. ${RENAME_ADVICE}`,
  wrong: withNamespace('dictionary Data {\n  u32 size;\n};'),
  right: withNamespace('dictionary Payload {\n  u32 size;\n};'),
};

const derivedNameCheck: ApiCheck = {
  rules: [swiftNameClash],
  definition(definition, context) {
    for (const element of certainElementsOf(definition)) {
      const problem = derivedNameProblem(element, context);
      if (!problem) continue;
      const suggestions = [problem.suggestion ?? alternativeName(element)];
      context.report(swiftNameClash, element.origin.head(), problem.message, {
        fixes: () => renameFixes(context, element, { language: 'swift', suggestions }),
      });
    }
  },
};

export const swiftNameClashChecks: readonly ApiCheck[] = [
  reservedNameCheck({
    rule: swiftNameClash,
    where: 'Swift',
    language: 'swift',
    table: [...RESERVED_TYPE_NAMES, ...RESERVED_MEMBER_NAMES],
    spell: (api, element) => generatedName(api, 'swift', element),
  }),
  derivedNameCheck,
];
