/** How to read what uniffi-bindgen-cs writes. */
import { isTypeDefinition } from '../../../api';
import { lowerCamelCase, upperCamelCase } from '../../../base/casing';
import { braceOutline, inType, type Head } from '../../../targets/shared/outline/brace-outline';
import { prefixOf } from '../../../targets/shared/outline/declaration';
import { BRACE_LAYOUT, type Dialect } from '../../../targets/shared/outline/dialect';
import { C_LEXICON } from '../../../targets/shared/outline/marks';
import { classNames, CONSTRUCTOR, ENUM_ENTRY, FIELD, METHOD } from './c-family';

/** Both branches of an `#if` may open the same brace, so the second counts as a comment. */
const ELSE_BRANCH = String.raw`#else\r?\n[^#]*#endif`;
const TAKES_POINTER = /\((?:ulong|IntPtr) pointer\)/;

/** Types are `internal` by default, and a member without a modifier is private only in a class. */
function isHidden({ prefix, text, parent }: Head): boolean {
  if (!parent || /\b(?:interface|enum)\s+$/.test(prefixOf(parent))) return false;
  return !/\bpublic\b/.test(prefix) || TAKES_POINTER.test(text);
}

export const csharpDialect: Dialect = {
  language: 'csharp',
  lineComment: '//',
  layout: { ...BRACE_LAYOUT, cutBody: ';' },
  apiFiles: /\.cs$/,
  outline: braceOutline({
    lexicon: { ...C_LEXICON, comments: `${ELSE_BRANCH}|${C_LEXICON.comments}` },
    headOfList: /\benum\b/,
    forms: [
      { kind: 'scope', pattern: /^namespace (?<name>[\w.]+)/d },
      { kind: 'alias', pattern: /^using (?<name>\w+) =/d },
      ENUM_ENTRY,
      { kind: 'type', pattern: /(?<![@\w])(?:class|interface|enum|record|struct)\s+(?<name>\w+)/d },
      CONSTRUCTOR,
      METHOD,
      { ...FIELD, when: inType },
    ],
    isHidden,
  }),
  spell(name, element, api) {
    const { kind } = element;
    if (kind === 'namespace') return [`${upperCamelCase(name)}Methods`];
    if (kind === 'variant' || isTypeDefinition(element)) return classNames(name, element, api);
    const isValue = kind === 'field' || kind === 'parameter';
    return isValue ? [upperCamelCase(name), lowerCamelCase(name)] : [upperCamelCase(name)];
  },
  typesOfObject: name => [name, `I${name}`],
};
