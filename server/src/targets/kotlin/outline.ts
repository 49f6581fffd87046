/** How to read generated Kotlin. */
import { isTypeDefinition } from '../../api';
import { upperCamelCase } from '../../base/casing';
import { splitBraceOutline, inList, type Head } from '../shared/outline/brace-outline';
import { BRACE_LAYOUT, type Dialect } from '../shared/outline/dialect';
import { implementationName } from '../shared/outline/merging';
import { kotlinCasing } from './casing';
import { condenseKotlin } from './listing';

/** The user's own names always stand in backticks, so they match none of these. */
const PLUMBING_HEADS = [
  /constructor\((?:pointer|noPointer|withHandle|noHandle):/,
  /companion object ErrorHandler/,
  /(?:fun|val) uniffi/,
  /var reachabilityFenceWorkaround/,
  // `Disposable`, `AutoCloseable` and `Exception` in the type's head stand for these.
  /override (?:fun destroy\(|fun close\(|val message$)/,
];

/** A custom type's or a callback's. No line break follows it, and the first function may. */
const CONVERTER_WITHOUT_BODY =
  /public (?:typealias FfiConverter\S+ = \w+|object \S+ FfiConverterCallbackInterface<\S+>\(\))/y;

const isHidden = ({ prefix, text }: Head): boolean =>
  /\b(?:private|internal|protected)\b/.test(prefix) ||
  PLUMBING_HEADS.some(pattern => pattern.test(text));

export const kotlinDialect: Dialect = {
  language: 'kotlin',
  lineComment: '//',
  layout: { ...BRACE_LAYOUT, emptyType: '' },
  apiFiles: /\.kt$/,
  noise: /@(?:file:)?(?:Suppress|OptIn)\([^()]*\)|@Synchronized\b/g,
  ...splitBraceOutline({
    newlineEnds: true,
    runOn: CONVERTER_WITHOUT_BODY,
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
    implementationName(name),
  ],
  condense: condenseKotlin,
};
