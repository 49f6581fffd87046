/** How to read the header that uniffi-bindgen-cpp writes. */
import { isTypeDefinition } from '../../../api';
import { shoutySnakeCase, snakeCase, upperCamelCase } from '../../../base/casing';
import { braceOutline } from '../../../targets/shared/outline/brace-outline';
import {
  textIn,
  type Declaration,
  type GeneratedFile,
} from '../../../targets/shared/outline/declaration';
import { BRACE_LAYOUT, type Dialect } from '../../../targets/shared/outline/dialect';
import { ENUM_ENTRY, FIELD, METHOD } from './c-family';

const PLUMBING_NAMESPACE = 'uniffi';
const NON_PUBLIC_LABEL = /^[ \t]*(?:private|protected):/m;

const readDeclarations = braceOutline({
  headOfList: /\benum\b/,
  forms: [
    { kind: 'extension', pattern: /^namespace (?<name>\w+)/d },
    ENUM_ENTRY,
    { kind: 'type', pattern: /^(?:struct|enum class|class)\s+(?<name>\w+)/d },
    { kind: 'alias', pattern: /^typedef\s[^]*\s(?<name>\w+)\s*$/d },
    METHOD,
    FIELD,
  ],
  isHidden: ({ name }) => name === 'throw_underlying' || name === 'operator',
});

function endOfPublicPart(declaration: Declaration): number {
  if (declaration.kind !== 'type') return Infinity;
  const label = textIn(declaration.file, declaration).search(NON_PUBLIC_LABEL);
  return label < 0 ? Infinity : declaration.start + label;
}

function publicPart(declaration: Declaration): Declaration {
  const end = endOfPublicPart(declaration);
  const members = declaration.members.filter(member => member.start < end);
  return { ...declaration, members: members.map(publicPart) };
}

/** The API is one namespace. A namespace inside it holds the variants of the error before it. */
function* outline(file: GeneratedFile): Generator<Declaration> {
  for (const namespace of readDeclarations(file)) {
    if (namespace.kind !== 'extension' || namespace.name === PLUMBING_NAMESPACE) continue;
    yield { ...namespace, kind: 'scope' };
    let previousName = '';
    for (const member of namespace.members) {
      const isForwardDeclaration = member.kind === 'type' && !member.hasBody;
      if (isForwardDeclaration || member.name === PLUMBING_NAMESPACE) continue;
      const holdsVariants = member.kind === 'extension';
      yield publicPart(holdsVariants ? { ...member, name: previousName, doc: undefined } : member);
      previousName = member.name;
    }
  }
}

export const cppDialect: Dialect = {
  language: 'cpp',
  lineComment: '//',
  layout: { ...BRACE_LAYOUT, cutBody: ';' },
  apiFiles: /(?<!_scaffolding)\.hpp$/,
  outline,
  spell(name, element) {
    if (element.kind === 'namespace') return [];
    if (element.kind === 'variant')
      return [`k${upperCamelCase(name)}`, upperCamelCase(name), shoutySnakeCase(name)];
    if (element.kind === 'constructor') return [element.isPrimary ? 'init' : name];
    return isTypeDefinition(element) ? [upperCamelCase(name), name] : [snakeCase(name)];
  },
};
