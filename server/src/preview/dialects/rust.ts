import { braceOutline } from '../brace-outline';
import { BRACES, type Dialect } from '../declaration';

export const rust: Dialect = {
  language: 'rust',
  lineComment: '//',
  layout: { ...BRACES, cutBody: ';' },
  sources: /\.rs$/,
  outline: braceOutline({
    listsEntries: /(?<![#\w])(?:struct|enum)\s|^r#\w+\s*$/,
    forms: [
      { kind: 'property', pattern: /^(?:r#)?(?<name>\w+)\s*:/d, when: (_, listed) => listed },
      { kind: 'case', pattern: /^(?:r#)?(?<name>\w+)/d, when: (_, listed) => listed },
      { kind: 'function', pattern: /(?<![#\w])fn\s+(?:r#)?(?<name>\w+)/d },
      { kind: 'type', pattern: /(?<![#\w])(?:struct|enum|trait)\s+(?:r#)?(?<name>\w+)/d },
      { kind: 'extension', pattern: /(?<![#\w])impl\s+(?:r#)?(?<name>\w+)\s*$/d },
    ],
    isHidden: ({ text }) => text.includes('#[doc(hidden)]'),
  }),
  spell: ({ kind, name }) => (kind === 'namespace' ? [] : [name]),
};
