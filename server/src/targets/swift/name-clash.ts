import { withNamespace } from '../../diagnostics/examples';
import type { Rule } from '../../diagnostics/rule';
import { generatedName } from '../naming';
import { RENAME_ADVICE, reservedNameCheck } from '../shared/reserved-names';
import { RESERVED_IN_SWIFT } from './reserved-names';

const swiftNameClash: Rule = {
  code: 'swift-name-clash',
  group: 'swift',
  level: 'warning',
  evidence: 'reading',
  summary: 'A name is one that the Swift bindings use themselves.',
  explanation:
    'The bindings name `Data`, `String` and other standard types without their module, ' +
    `so a type of yours takes their place. ${RENAME_ADVICE}`,
  wrong: withNamespace('dictionary Data {\n  u32 size;\n};'),
  right: withNamespace('dictionary Payload {\n  u32 size;\n};'),
};

export const swiftNameClashCheck = reservedNameCheck({
  rule: swiftNameClash,
  where: 'Swift',
  language: 'swift',
  table: RESERVED_IN_SWIFT,
  spell: (api, element) => generatedName(api, 'swift', element),
});
