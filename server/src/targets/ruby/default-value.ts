import type { Rule } from '../../diagnostics/rule';
import {
  DEFAULT_VALUE_EXAMPLES,
  DEFAULTS_ARE_COPIED,
  defaultValueCheck,
  ONLY_FLAT_VARIANTS,
} from '../shared/default-value';

const rubyDefaultValue: Rule = {
  code: 'ruby-default-value',
  group: 'ruby',
  level: 'error',
  evidence: 'compiled',
  summary: 'Ruby cannot take a default as UniFFI writes it.',
  explanation:
    `${DEFAULTS_ARE_COPIED} Ruby refuses \`1.\`, \`.5\` and a malformed \`\\u\` or \`\\x\`, ` +
    `and runs \`#{…}\`. ${ONLY_FLAT_VARIANTS}`,
  ...DEFAULT_VALUE_EXAMPLES,
};

export const rubyDefaultValueCheck = defaultValueCheck({
  rule: rubyDefaultValue,
  language: 'ruby',
  strings: {
    escape: /\\(?:x[\da-fA-F]|u[\da-fA-F]{4}|u\{|[^xu])/y,
    interpolation: /#(?:\{|[@$][A-Za-z_])/y,
    spansLines: true,
  },
  allowsLeadingPoint: false,
  allowsTrailingPoint: false,
  writesCallbackDefaults: false,
});
