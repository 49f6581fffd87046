import { lowerCamelCase, upperCamelCase } from '../../base/casing';
import { braceOutline } from '../brace-outline';
import { BRACES, type Dialect } from '../declaration';
import { C_LEXICON } from '../scanning';

export const go: Dialect = {
  language: 'go',
  lineComment: '//',
  layout: { ...BRACES, indent: '\t' },
  sources: /\.go$/,
  outline: braceOutline({
    newlineEnds: true,
    docComment: /^\/\//,
    parameterName: /^(?<name>\w+)/d,
    // Passing over the opening of a block of constants, as over a string, leaves its entries to be read.
    lexicon: {
      ...C_LEXICON,
      strings: String.raw`${C_LEXICON.strings}|\x60[^\x60]*\x60|const \((?=\r?\n)`,
    },
    // Functions with a receiver are not read: an object's interface lists them all.
    forms: [
      { kind: 'header', pattern: /^package (?<name>\w+)/d },
      { kind: 'alias', pattern: /^type (?<name>\w+) =/d },
      { kind: 'type', pattern: /^type (?<name>\w+)\s/d },
      { kind: 'function', pattern: /^func (?<name>\w+)\(/d },
      { kind: 'case', pattern: /^(?<name>[A-Z]\w*) +\w+ +=/d, when: parent => !parent },
      { kind: 'function', pattern: /^(?<name>\w+)\(/d, when: parent => parent !== undefined },
      { kind: 'property', pattern: /^(?<name>\w+)\s+\S/d, when: parent => parent !== undefined },
    ],
    isHidden: ({ name, lead }) => !lead.startsWith('package') && !/^[A-Z]/.test(name),
  }),
  spell: ({ kind, name }) => {
    if (kind === 'namespace') return [];
    return kind === 'argument'
      ? [lowerCamelCase(name), upperCamelCase(name)]
      : [upperCamelCase(name)];
  },
  parts: name => [`${name}Interface`, name],
  spellOutside: ({ kind, name }, type) => {
    if (kind === 'constructor' && name === 'new') return [`New${type}`];
    return kind === 'constructor' || kind === 'variant' ? [type + upperCamelCase(name)] : [];
  },
};
