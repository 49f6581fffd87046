import { lowerCamelCase, shoutySnakeCase, upperCamelCase } from '../../base/casing';
import { braceOutline } from '../brace-outline';
import { BRACES, type Dialect } from '../declaration';
import type { ApiItem } from '../items';

/** The user's own parameters always stand in backticks. */
const PLUMBING_HEAD =
  /constructor\((?:pointer|noPointer|withHandle|noHandle):|companion object ErrorHandler|fun uniffi|val uniffi/;

function className({ name, thrown }: ApiItem): string[] {
  const plain = upperCamelCase(name);
  return thrown ? [plain.replace(/Error$/, 'Exception'), plain] : [plain];
}

export const kotlin: Dialect = {
  language: 'kotlin',
  lineComment: '//',
  layout: { ...BRACES, emptyType: '' },
  sources: /\.kt$/,
  noise: /@(?:file:)?(?:Suppress|OptIn)\([^()]*\)|@Synchronized\b/g,
  outline: braceOutline({
    newlineEnds: true,
    listsEntries: /\benum class\b/,
    forms: [
      { kind: 'header', pattern: /^package (?<name>\S+)/dm },
      { kind: 'import', pattern: /^import [\w.]*\.(?<name>\w+)\s*$/d },
      { kind: 'group', pattern: /\b(?<name>companion) object\b/d },
      {
        kind: 'case',
        pattern: /^`?(?<name>\w+)`?\s*(?:\( *\))?\s*$/d,
        when: (_, listed) => listed,
      },
      { kind: 'type', pattern: /(?<![`\w])(?:class|interface|object)\s+`?(?<name>\w+)/d },
      { kind: 'alias', pattern: /\btypealias\s+`?(?<name>\w+)/d },
      { kind: 'function', pattern: /(?<![`\w])fun\s+`?(?<name>\w+)`?\s*\(/d, until: /=/ },
      { kind: 'constructor', pattern: /(?<![`\w])(?<name>constructor)\s*\(/d, until: /:/ },
      { kind: 'property', pattern: /(?<![`\w])va[lr]\s+`?(?<name>\w+)/d, until: /=|\bget\(/ },
    ],
    isHidden: ({ lead, text }) =>
      /\b(?:private|internal|protected)\b/.test(lead) || PLUMBING_HEAD.test(text),
  }),
  spell: item => {
    if (item.kind === 'namespace') return [];
    if (item.kind === 'variant') return [...className(item), shoutySnakeCase(item.name)];
    return item.key.includes('.') || item.kind === 'function'
      ? [lowerCamelCase(item.name)]
      : className(item);
  },
  // Only the interface has the defaults.
  parts: name => [`${name}Interface`, `${name.replace(/Exception$/, 'Error')}Interface`, name],
};
