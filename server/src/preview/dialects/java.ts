import { lowerCamelCase, shoutySnakeCase, upperCamelCase } from '../../base/casing';
import { braceOutline } from '../brace-outline';
import { BRACES, type Dialect } from '../declaration';
import { CONSTRUCTOR, ENUM_ENTRY, exceptionNames, FIELD, isType, METHOD } from './c-family';

const PLUMBING_HEAD =
  /\((?:UniffiWithHandle|NoHandle|NoPointer|Pointer) |\bcallWith(?:Handle|Pointer)\(|[\s.]uniffi[A-Z]\w*\(/;

export const java: Dialect = {
  language: 'java',
  lineComment: '//',
  layout: { ...BRACES, cutBody: ';' },
  sources: /\.java$/,
  noise: /\bjava\.(?:lang|util(?:\.concurrent)?|time)\.(?=[A-Z])|@SuppressWarnings\([^()]*\)/g,
  outline: braceOutline({
    listsEntries: /\benum\b/,
    forms: [
      { kind: 'header', pattern: /^package (?<name>\S+)/d },
      ENUM_ENTRY,
      { kind: 'type', pattern: /\b(?:class|interface|enum|record)\s+(?<name>\w+)/d },
      CONSTRUCTOR,
      METHOD,
      { ...FIELD, when: parent => parent !== undefined },
    ],
    isHidden: ({ lead, text }) =>
      /\b(?:private|protected)\b/.test(lead) || PLUMBING_HEAD.test(text),
  }),
  spell: item => {
    const { kind, name } = item;
    if (kind === 'namespace') return [`${upperCamelCase(name)}Lib`, upperCamelCase(name)];
    if (kind === 'variant') return [...exceptionNames(item), shoutySnakeCase(name)];
    return isType(item) ? exceptionNames(item) : [lowerCamelCase(name)];
  },
  parts: name => [`${name}Interface`, name],
};
