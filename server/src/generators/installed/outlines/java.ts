/** How to read what uniffi-bindgen-java writes. */
import { isTypeDefinition } from '../../../api';
import { lowerCamelCase, shoutySnakeCase, upperCamelCase } from '../../../base/casing';
import { braceOutline, inType, type Head } from '../../../targets/shared/outline/brace-outline';
import { BRACE_LAYOUT, type Dialect } from '../../../targets/shared/outline/dialect';
import { classNames, CONSTRUCTOR, ENUM_ENTRY, FIELD, METHOD } from './c-family';

const PLUMBING_HEADS = [
  /\((?:UniffiWithHandle|NoHandle|NoPointer|Pointer) /,
  /\bcallWith(?:Handle|Pointer)\(/,
  /[\s.]uniffi[A-Z]\w*\(/,
];

const isHidden = ({ prefix, text }: Head): boolean =>
  /\b(?:private|protected)\b/.test(prefix) || PLUMBING_HEADS.some(pattern => pattern.test(text));

export const javaDialect: Dialect = {
  language: 'java',
  lineComment: '//',
  layout: { ...BRACE_LAYOUT, cutBody: ';' },
  apiFiles: /\.java$/,
  noise: /\bjava\.(?:lang|util(?:\.concurrent)?|time)\.(?=[A-Z])|@SuppressWarnings\([^()]*\)/g,
  outline: braceOutline({
    headOfList: /\benum\b/,
    forms: [
      { kind: 'header', pattern: /^package (?<name>\S+)/d },
      ENUM_ENTRY,
      { kind: 'type', pattern: /\b(?:class|interface|enum|record)\s+(?<name>\w+)/d },
      CONSTRUCTOR,
      METHOD,
      { ...FIELD, when: inType },
    ],
    isHidden,
  }),
  spell(name, element, api) {
    if (element.kind === 'namespace') return [`${upperCamelCase(name)}Lib`, upperCamelCase(name)];
    if (element.kind === 'variant')
      return [...classNames(name, element, api), shoutySnakeCase(name)];
    return isTypeDefinition(element) ? classNames(name, element, api) : [lowerCamelCase(name)];
  },
  typesOfObject: name => [`${name}Interface`, name],
};
