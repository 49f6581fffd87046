import type { Rule } from '../../diagnostics/rule';
import {
  DEFAULT_VALUE_EXAMPLES,
  DEFAULTS_ARE_COPIED,
  defaultValueCheck,
} from '../shared/default-value';

const swiftDefaultValue: Rule = {
  code: 'swift-default-value',
  group: 'swift',
  level: 'error',
  evidence: 'reading',
  summary: 'Swift cannot take a default as UniFFI writes it.',
  explanation:
    `${DEFAULTS_ARE_COPIED} Swift refuses unknown escapes, line breaks, \`1.\` and \`.5\`. ` +
    'A variant with fields is no value.',
  ...DEFAULT_VALUE_EXAMPLES,
};

export const swiftDefaultValueCheck = defaultValueCheck({
  rule: swiftDefaultValue,
  language: 'swift',
  strings: { escape: /\\(?:[0tnr'\\]|u\{[\da-fA-F]{1,8}\})/y },
  allowsLeadingPoint: false,
  allowsTrailingPoint: false,
  writesCallbackDefaults: false,
  canWriteUnitVariant: () => true,
});
