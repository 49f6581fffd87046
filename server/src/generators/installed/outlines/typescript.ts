/** How to read the React Native generator's source, and the Node generator's declaration file. */
import { isTypeDefinition } from '../../../api';
import { lowerCamelCase, upperCamelCase } from '../../../base/casing';
import {
  braceOutline,
  type Context,
  type Head,
} from '../../../targets/shared/outline/brace-outline';
import {
  isCallableKind,
  type Declaration,
  type GeneratedFile,
} from '../../../targets/shared/outline/declaration';
import { BRACE_LAYOUT, type Dialect } from '../../../targets/shared/outline/dialect';
import { C_LEXICON, SINGLE_QUOTED } from '../../../targets/shared/outline/marks';

/** A lone word in quotes may be a property's name, so it does not count as a string. */
const DOUBLE_QUOTED_TEXT = String.raw`"(?<!"\w+")(?!\w+")(?:[^"\\\n]|\\.)*"`;
const TEMPLATE = '`[^`]*`';
/**
 * An enum's variants are classes inside `(() => { … })()`. Skipping the opening as if it were a
 * string leaves a plain body.
 */
const OPENS_WRAPPER = String.raw`\(\(\) =>(?<=\nexport const \w+ = \(\(\) =>)`;
const STRINGS = [DOUBLE_QUOTED_TEXT, SINGLE_QUOTED, TEMPLATE, OPENS_WRAPPER].join('|');

const PLUMBING_HEAD = /^static (?:instanceOf|hasInner|getInner)\(obj_?:|^static instanceOf\(e:/;

const headOf = ({ file, start, headEnd }: Declaration): string => file.text.slice(start, headEnd);

const isEnum = (declaration: Declaration): boolean =>
  /^export (?:enum|declare const) /.test(headOf(declaration));

const isWrapper = (declaration: Declaration): boolean => headOf(declaration).endsWith('=>');

const inEnum = ({ parent }: Context): boolean => parent !== undefined && isEnum(parent);

const inTypeBody = ({ parent }: Context): boolean => parent !== undefined && !isWrapper(parent);

const isHidden = ({ prefix, text }: Head): boolean =>
  /\b(?:private|protected)\b/.test(prefix) || PLUMBING_HEAD.test(text);

const readDeclarations = braceOutline({
  headOfList: /^export (?:enum |type \w+ =\s*$)/,
  lexicon: { ...C_LEXICON, strings: STRINGS },
  forms: [
    { kind: 'type', pattern: /^export type (?<name>\w+) =\s*$/d },
    { kind: 'alias', pattern: /^export type (?<name>\w+) =/d },
    {
      kind: 'type',
      pattern: /^(?:export (?:declare )?(?:class|interface|enum|const)|class) (?<name>\w+)/d,
    },
    { kind: 'function', pattern: /^export (?:declare |async )?function (?<name>\w+)/d },
    { kind: 'constructor', pattern: /^(?:\w+ )?(?<name>constructor)\s*\(/d, when: inTypeBody },
    { kind: 'function', pattern: /^(?:\w+\s+)*"?(?<name>\w+)"?\s*\(/d, when: inTypeBody },
    { kind: 'case', pattern: /^"?(?<name>\w+)/d, when: inEnum },
    { kind: 'group', pattern: /^readonly (?<name>inner):\s*Readonly<\s*$/d },
    { kind: 'property', pattern: /^(?:readonly )?"?(?<name>\w+)"?\??\s*[:=]/d, when: inTypeBody },
  ],
  isHidden,
});

/** Closes what a head has opened before its brace. */
function terminatorOf(declaration: Declaration): string | undefined {
  if (isWrapper(declaration)) return ')();';
  return headOf(declaration).endsWith('<') ? '>;' : declaration.terminator;
}

function withTerminators(declaration: Declaration): Declaration {
  if (!declaration.hasBody || isCallableKind(declaration.kind)) return declaration;
  const members = declaration.members.map(withTerminators);
  return { ...declaration, terminator: terminatorOf(declaration), members };
}

/** A name is often both a type and a value. The second matters only if it lists factories. */
function* outline(file: GeneratedFile): Generator<Declaration> {
  const seen = new Set<string>();
  for (const declaration of readDeclarations(file)) {
    if (!seen.has(declaration.name)) yield withTerminators(declaration);
    else if (isEnum(declaration)) yield { ...withTerminators(declaration), kind: 'extension' };
    seen.add(declaration.name);
  }
}

export const typescriptDialect: Dialect = {
  language: 'typescript',
  lineComment: '//',
  layout: { ...BRACE_LAYOUT, cutBody: ';' },
  apiFiles: /^(?!runtime\/).*(?<!-ffi|-ffi\.d)\.ts$/,
  outline,
  spell(name, element) {
    const className = upperCamelCase(name);
    if (element.kind === 'namespace') return [];
    if (element.kind === 'variant') return [className, `${className}_`, name];
    if (element.kind === 'constructor' && element.isPrimary) return ['create', 'new'];
    if (!isTypeDefinition(element)) return [lowerCamelCase(name), name];
    // The React Native generator keeps a type from hiding the global `Error`.
    return [className === 'Error' ? 'Exception' : className, name];
  },
  spellAtTopLevel: (name, { kind }, typeName) =>
    kind === 'variant' ? [typeName + upperCamelCase(name)] : [],
  typesOfObject: name => [name, `${name}Like`],
};
