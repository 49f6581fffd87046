/** Reads both the React Native generator's source and the Node generator's declaration file. */
import { lowerCamelCase, upperCamelCase } from '../../base/casing';
import type { GeneratedFile } from '../../generators/job';
import { braceOutline } from '../brace-outline';
import { BRACES, type Declaration, type Dialect } from '../declaration';
import { C_LEXICON } from '../scanning';
import { isType } from './c-family';

/** A lone word in quotes may be a property's name, so it stays visible. */
const STRING = String.raw`"(?<!"\w+")(?!\w+")(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|\x60[^\x60]*\x60`;
/** An enum's variants are classes inside `(() => { … })()`. Passing over its opening, as over a string, leaves a plain body. */
const WRAPPER = String.raw`\(\(\) =>(?<=\nexport const \w+ = \(\(\) =>)`;

const headOf = ({ file, start, headEnd }: Declaration): string => file.text.slice(start, headEnd);

const isEnum = (parent?: Declaration): boolean =>
  parent !== undefined && /^export (?:enum|declare const) /.test(headOf(parent));

const isTypeBody = (parent?: Declaration): boolean =>
  parent !== undefined && !headOf(parent).endsWith('=>');

const read = braceOutline({
  listsEntries: /^export (?:enum |type \w+ =\s*$)/,
  lexicon: { ...C_LEXICON, strings: `${STRING}|${WRAPPER}` },
  forms: [
    { kind: 'type', pattern: /^export type (?<name>\w+) =\s*$/d },
    { kind: 'alias', pattern: /^export type (?<name>\w+) =/d },
    {
      kind: 'type',
      pattern: /^(?:export (?:declare )?(?:class|interface|enum|const)|class) (?<name>\w+)/d,
    },
    { kind: 'function', pattern: /^export (?:declare |async )?function (?<name>\w+)/d },
    { kind: 'constructor', pattern: /^(?:\w+ )?(?<name>constructor)\s*\(/d, when: isTypeBody },
    { kind: 'function', pattern: /^(?:\w+\s+)*"?(?<name>\w+)"?\s*\(/d, when: isTypeBody },
    { kind: 'case', pattern: /^"?(?<name>\w+)/d, when: isEnum },
    { kind: 'group', pattern: /^readonly (?<name>inner):\s*Readonly<\s*$/d },
    { kind: 'property', pattern: /^(?:readonly )?"?(?<name>\w+)"?\??\s*[:=]/d, when: isTypeBody },
  ],
  isHidden: ({ lead, text }) =>
    /\b(?:private|protected)\b/.test(lead) ||
    /^static (?:instanceOf|hasInner|getInner)\(obj_?:|^static instanceOf\(e:/.test(text),
});

/** Closes what a head has opened before its brace. */
function closed(declaration: Declaration): Declaration {
  if (!declaration.hasBody || declaration.kind === 'function' || declaration.kind === 'constructor')
    return declaration;
  const head = headOf(declaration);
  const terminator = head.endsWith('=>')
    ? ')();'
    : head.endsWith('<')
      ? '>;'
      : declaration.terminator;
  return { ...declaration, terminator, members: declaration.members.map(closed) };
}

/** A name is often both a type and a value. The first tells most; of the second, only a list of factories adds to it. */
function* outline(file: GeneratedFile): Generator<Declaration> {
  const seen = new Set<string>();
  for (const declaration of read(file)) {
    if (!seen.has(declaration.name)) yield closed(declaration);
    else if (isEnum(declaration)) yield { ...closed(declaration), kind: 'extension' };
    seen.add(declaration.name);
  }
}

export const typescript: Dialect = {
  language: 'typescript',
  lineComment: '//',
  layout: { ...BRACES, cutBody: ';' },
  sources: /^(?!runtime\/).*(?<!-ffi|-ffi\.d)\.ts$/,
  outline,
  spell: item => {
    const { kind, name } = item;
    if (kind === 'namespace') return [];
    if (kind === 'variant') return [upperCamelCase(name), `${upperCamelCase(name)}_`, name];
    if (kind === 'constructor' && name === 'new') return ['create', 'new'];
    // The React Native generator keeps a type from hiding the global `Error`.
    return isType(item)
      ? [upperCamelCase(name).replace(/^Error$/, 'Exception'), name]
      : [lowerCamelCase(name), name];
  },
  parts: name => [name, `${name}Like`],
  spellOutside: ({ kind, name }, type) => (kind === 'variant' ? [type + upperCamelCase(name)] : []),
};
