import { shoutySnakeCase, snakeCase, upperCamelCase } from '../../base/casing';
import type { GeneratedFile } from '../../generators/job';
import { braceOutline } from '../brace-outline';
import { BRACES, type Declaration, type Dialect } from '../declaration';
import { ENUM_ENTRY, FIELD, isType, METHOD } from './c-family';

const read = braceOutline({
  listsEntries: /\benum\b/,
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

function publicPart(declaration: Declaration): Declaration {
  const { kind, file, start, end } = declaration;
  const label =
    kind === 'type' ? file.text.slice(start, end).search(/^[ \t]*(?:private|protected):/m) : -1;
  return {
    ...declaration,
    members: declaration.members
      .filter(member => label < 0 || member.start < start + label)
      .map(publicPart),
  };
}

/** The API is one namespace, with plumbing in `uniffi`. Any other namespace in it holds the variants of the error before it. */
function* outline(file: GeneratedFile): Generator<Declaration> {
  for (const namespace of read(file)) {
    if (namespace.kind !== 'extension' || namespace.name === 'uniffi') continue;
    yield { ...namespace, kind: 'scope' };
    let previous = '';
    for (const member of namespace.members) {
      const isForward = member.kind === 'type' && !member.hasBody;
      if (isForward || member.name === 'uniffi') continue;
      yield publicPart(
        member.kind === 'extension' ? { ...member, name: previous, doc: undefined } : member,
      );
      previous = member.name;
    }
  }
}

export const cpp: Dialect = {
  language: 'cpp',
  lineComment: '//',
  layout: { ...BRACES, cutBody: ';' },
  sources: /(?<!_scaffolding)\.hpp$/,
  outline,
  spell: item => {
    const { kind, name } = item;
    if (kind === 'namespace') return [];
    if (kind === 'variant')
      return [`k${upperCamelCase(name)}`, upperCamelCase(name), shoutySnakeCase(name)];
    if (kind === 'constructor') return [name === 'new' ? 'init' : name];
    return isType(item) ? [upperCamelCase(name), name] : [snakeCase(name)];
  },
};
