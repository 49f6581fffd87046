/** How to read generated Swift. */
import { isTypeDefinition } from '../../api';
import { splitBraceOutline, type Head } from '../shared/outline/brace-outline';
import { BRACE_LAYOUT, type Dialect } from '../shared/outline/dialect';
import { implementationName } from '../shared/outline/merging';
import { swiftCasing } from './casing';
import { condenseSwift } from './listing';

const PLUMBING_HEADS = [
  /init\((?:unsafeFrom\w+ |no(?:Pointer|Handle): No)/,
  /struct No(?:Pointer|Handle)\b/,
  /func uniffi/,
  /visibility: private\)/,
];

const isHidden = ({ prefix, text }: Head): boolean =>
  /\b(?:private|fileprivate)\b/.test(prefix) || PLUMBING_HEADS.some(pattern => pattern.test(text));

export const swiftDialect: Dialect = {
  language: 'swift',
  lineComment: '//',
  layout: BRACE_LAYOUT,
  apiFiles: /\.swift$/,
  hasUnnamedFields: true,
  ...splitBraceOutline({
    newlineEnds: true,
    forms: [
      { kind: 'case', pattern: /^(?:indirect\s+)?case\s+`?(?<name>\p{IDC}+)/du },
      { kind: 'function', pattern: /(?<![`\w])func\s+`?(?<name>\p{IDC}+|[=<]+)/du },
      { kind: 'property', pattern: /(?<![`\w])(?:var|let)\s+`?(?<name>\p{IDC}+)/du, until: /=/ },
      { kind: 'constructor', pattern: /(?<![`\w.])(?<name>init)\s*\(/d },
      { kind: 'alias', pattern: /\btypealias\s+`?(?<name>\p{IDC}+)/du },
      { kind: 'type', pattern: /\b(?:class|struct|enum|protocol)\s+`?(?<name>\p{IDC}+)/du },
      { kind: 'extension', pattern: /\bextension\s+`?(?<name>\p{IDC}+)/du },
    ],
    isHidden,
  }),
  spell(name, element, api) {
    if (element.kind === 'namespace') return [];
    const usual = swiftCasing(name, element, api);
    return isTypeDefinition(element) ? [usual, name] : [usual];
  },
  // The class comes first, since only it has the defaults.
  typesOfObject: name => [name, `${name}Protocol`, implementationName(name)],
  condense: condenseSwift,
};
