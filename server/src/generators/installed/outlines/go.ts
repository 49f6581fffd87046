/** How to read what uniffi-bindgen-go writes. */
import { lowerCamelCase, upperCamelCase } from '../../../base/casing';
import { atTopLevel, braceOutline, inType } from '../../../targets/shared/outline/brace-outline';
import { BRACE_LAYOUT, type Dialect } from '../../../targets/shared/outline/dialect';
import { C_LEXICON } from '../../../targets/shared/outline/marks';

const RAW_STRING = '`[^`]*`';
/** Skipping this as if it were a string leaves the block's constants to be read. */
const OPENS_CONSTANTS = String.raw`const \((?=\r?\n)`;

export const goDialect: Dialect = {
  language: 'go',
  lineComment: '//',
  layout: { ...BRACE_LAYOUT, indent: '\t' },
  apiFiles: /\.go$/,
  outline: braceOutline({
    newlineEnds: true,
    docComment: /^\/\//,
    parameterName: /^(?<name>\w+)/d,
    lexicon: { ...C_LEXICON, strings: `${C_LEXICON.strings}|${RAW_STRING}|${OPENS_CONSTANTS}` },
    // Functions with a receiver are not read: an object's interface lists them all.
    forms: [
      { kind: 'header', pattern: /^package (?<name>\w+)/d },
      { kind: 'alias', pattern: /^type (?<name>\w+) =/d },
      { kind: 'type', pattern: /^type (?<name>\w+)\s/d },
      { kind: 'function', pattern: /^func (?<name>\w+)\(/d },
      { kind: 'case', pattern: /^(?<name>[A-Z]\w*) +\w+ +=/d, when: atTopLevel },
      { kind: 'function', pattern: /^(?<name>\w+)\(/d, when: inType },
      { kind: 'property', pattern: /^(?<name>\w+)\s+\S/d, when: inType },
    ],
    isHidden: ({ name, prefix }) => !prefix.startsWith('package') && !/^[A-Z]/.test(name),
  }),
  spell(name, { kind }) {
    if (kind === 'namespace') return [];
    return [kind === 'parameter' ? lowerCamelCase(name) : upperCamelCase(name)];
  },
  spellAtTopLevel(name, element, typeName) {
    if (element.kind === 'constructor' && element.isPrimary) return [`New${typeName}`];
    const isPrefixed = element.kind === 'constructor' || element.kind === 'variant';
    return isPrefixed ? [typeName + upperCamelCase(name)] : [];
  },
  typesOfObject: name => [`${name}Interface`, name],
};
