/** How to read generated Kotlin. */
import { isTypeDefinition } from '../../api';
import { upperCamelCase } from '../../base/casing';
import { braceOutline, inList, type Head } from '../shared/outline/brace-outline';
import { BRACE_LAYOUT, type Dialect } from '../shared/outline/dialect';
import { kotlinCasing } from './casing';

/** The user's own names always stand in backticks, so they match none of these. */
const PLUMBING_HEADS = [
  /constructor\((?:pointer|noPointer|withHandle|noHandle):/,
  /companion object ErrorHandler/,
  /(?:fun|val) uniffi/,
];

const isHidden = ({ prefix, text }: Head): boolean =>
  /\b(?:private|internal|protected)\b/.test(prefix) ||
  PLUMBING_HEADS.some(pattern => pattern.test(text));

export const kotlinDialect: Dialect = {
  language: 'kotlin',
  lineComment: '//',
  layout: { ...BRACE_LAYOUT, emptyType: '' },
  apiFiles: /\.kt$/,
  noise: /@(?:file:)?(?:Suppress|OptIn)\([^()]*\)|@Synchronized\b/g,
  throwsAnnotation: /@Throws\([^()]*\)/,
  outline: braceOutline({
    newlineEnds: true,
    // A custom type's last line has no line break, and the first function may come next.
    runOn: /public typealias FfiConverter\S+ = \w+/y,
    headOfList: /\benum class\b/,
    forms: [
      { kind: 'header', pattern: /^package (?<name>\S+)/dm },
      { kind: 'import', pattern: /^import [\w.]*\.(?<name>\p{IDC}+)\s*$/du },
      { kind: 'group', pattern: /\b(?<name>companion) object\b/d },
      { kind: 'case', pattern: /^`?(?<name>\p{IDC}+)`?\s*(?:\( *\))?\s*$/du, when: inList },
      { kind: 'type', pattern: /(?<![`\w])(?:class|interface|object)\s+`?(?<name>\p{IDC}+)/du },
      { kind: 'alias', pattern: /\btypealias\s+`?(?<name>\p{IDC}+)/du },
      { kind: 'function', pattern: /(?<![`\w])fun\s+`?(?<name>\p{IDC}+)`?\s*\(/du, until: /=/ },
      { kind: 'constructor', pattern: /(?<![`\w])(?<name>constructor)\s*\(/d, until: /:/ },
      { kind: 'property', pattern: /(?<![`\w])va[lr]\s+`?(?<name>\p{IDC}+)/du, until: /=|\bget\(/ },
    ],
    isHidden,
  }),
  spell(name, element, api) {
    if (element.kind === 'namespace') return [];
    const usual = kotlinCasing(name, element, api);
    const mayBeClass = isTypeDefinition(element) || element.kind === 'variant';
    // The second is for a generator that leaves `Error` at the end of a thrown name.
    return mayBeClass ? [usual, upperCamelCase(name)] : [usual];
  },
  // The interface comes first, since only it has the defaults.
  typesOfObject: name => [
    `${name}Interface`,
    `${name.replace(/Exception$/, 'Error')}Interface`,
    name,
  ],
};
