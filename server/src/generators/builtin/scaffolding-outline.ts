/** How to read the generated Rust scaffolding. */
import { braceOutline, inList } from '../../targets/shared/outline/brace-outline';
import { BRACE_LAYOUT, type Dialect } from '../../targets/shared/outline/dialect';

export const scaffoldingDialect: Dialect = {
  language: 'rust',
  lineComment: '//',
  layout: { ...BRACE_LAYOUT, cutBody: ';' },
  apiFiles: /\.rs$/,
  outline: braceOutline({
    headOfList: /(?<![#\w])(?:struct|enum)\s|^r#\w+\s*$/,
    forms: [
      { kind: 'property', pattern: /^(?:r#)?(?<name>\w+)\s*:/d, when: inList },
      { kind: 'case', pattern: /^(?:r#)?(?<name>\w+)/d, when: inList },
      { kind: 'function', pattern: /(?<![#\w])fn\s+(?:r#)?(?<name>\w+)/d },
      { kind: 'type', pattern: /(?<![#\w])(?:struct|enum|trait)\s+(?:r#)?(?<name>\w+)/d },
      { kind: 'extension', pattern: /(?<![#\w])impl\s+(?:r#)?(?<name>\w+)\s*$/d },
    ],
    isHidden: ({ text }) => text.includes('#[doc(hidden)]'),
  }),
  spell: (name, { kind }) => (kind === 'namespace' ? [] : [name]),
};
