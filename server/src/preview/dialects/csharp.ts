import { lowerCamelCase, upperCamelCase } from '../../base/casing';
import { braceOutline, type Head } from '../brace-outline';
import { BRACES, type Dialect } from '../declaration';
import { C_LEXICON } from '../scanning';
import { CONSTRUCTOR, ENUM_ENTRY, exceptionNames, FIELD, isType, METHOD } from './c-family';

/** Types are `internal` unless uniffi.toml says otherwise, and a member without a modifier is private only in a class. */
function isHidden({ lead, text, parent }: Head): boolean {
  if (
    !parent ||
    /\b(?:interface|enum)\s+$/.test(parent.file.text.slice(parent.start, parent.nameRange.start))
  )
    return false;
  return !/\bpublic\b/.test(lead) || /\((?:ulong|IntPtr) pointer\)/.test(text);
}

export const csharp: Dialect = {
  language: 'csharp',
  lineComment: '//',
  layout: { ...BRACES, cutBody: ';' },
  sources: /\.cs$/,
  outline: braceOutline({
    // Both branches of an `#if` may open the same brace, so only the first is read.
    lexicon: { ...C_LEXICON, comments: String.raw`#else\r?\n[^#]*#endif|${C_LEXICON.comments}` },
    listsEntries: /\benum\b/,
    forms: [
      { kind: 'scope', pattern: /^namespace (?<name>[\w.]+)/d },
      { kind: 'alias', pattern: /^using (?<name>\w+) =/d },
      ENUM_ENTRY,
      { kind: 'type', pattern: /(?<![@\w])(?:class|interface|enum|record|struct)\s+(?<name>\w+)/d },
      CONSTRUCTOR,
      METHOD,
      { ...FIELD, when: parent => parent !== undefined },
    ],
    isHidden,
  }),
  spell: item => {
    const { kind, name } = item;
    if (kind === 'namespace') return [`${upperCamelCase(name)}Methods`];
    if (kind === 'variant' || isType(item)) return exceptionNames(item);
    return kind === 'field' || kind === 'argument'
      ? [upperCamelCase(name), lowerCamelCase(name)]
      : [upperCamelCase(name)];
  },
  parts: name => [name, `I${name}`],
};
