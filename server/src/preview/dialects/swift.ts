import { lowerCamelCase, upperCamelCase } from '../../base/casing';
import { braceOutline } from '../brace-outline';
import { BRACES, type Dialect } from '../declaration';

const PLUMBING_HEAD =
  /init\((?:unsafeFrom\w+ |no(?:Pointer|Handle): No)|struct No(?:Pointer|Handle)\b|func uniffi|visibility: private\)/;

export const swift: Dialect = {
  language: 'swift',
  lineComment: '//',
  layout: BRACES,
  sources: /\.swift$/,
  outline: braceOutline({
    newlineEnds: true,
    forms: [
      { kind: 'case', pattern: /^(?:indirect\s+)?case\s+`?(?<name>\w+)/d },
      { kind: 'function', pattern: /(?<![`\w])func\s+`?(?<name>\w+|[=<]+)/d },
      { kind: 'property', pattern: /(?<![`\w])(?:var|let)\s+`?(?<name>\w+)/d, until: /=/ },
      { kind: 'constructor', pattern: /(?<![`\w.])(?<name>init)\s*\(/d },
      { kind: 'alias', pattern: /\btypealias\s+`?(?<name>\w+)/d },
      { kind: 'type', pattern: /\b(?:class|struct|enum|protocol)\s+`?(?<name>\w+)/d },
      { kind: 'extension', pattern: /\bextension\s+`?(?<name>\w+)/d },
    ],
    isHidden: ({ lead, text }) =>
      /\b(?:private|fileprivate)\b/.test(lead) || PLUMBING_HEAD.test(text),
  }),
  spell: ({ kind, key, name, thrown }) => {
    if (kind === 'namespace') return [];
    if (kind === 'variant')
      return thrown
        ? [upperCamelCase(name), lowerCamelCase(name)]
        : [lowerCamelCase(name), upperCamelCase(name)];
    return key.includes('.') || kind === 'function'
      ? [lowerCamelCase(name)]
      : [upperCamelCase(name), name];
  },
  // Only the class has the defaults.
  parts: name => [name, `${name}Protocol`],
};
