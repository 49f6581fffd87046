/** Suggestions for a type: built-in ones, the interface's own, and those of its dependencies. */
import { BUILTIN_TYPES, type BuiltinType } from '../../../uniffi/builtin-types';
import { CATEGORY_TITLES, categoryOf, type Category } from '../../model/categories';
import { hasClearEnd, insertAbove, insertBelow } from '../../model/layout';
import { externalTypedef, typedefText } from '../../model/outside';
import type { SyntaxTree } from '../../syntax/syntax-tree';
import type { Definition, Edit } from '../../syntax/tree';
import { describeItem } from '../hover/declaration';
import { explainBuiltin } from '../hover/explanations';
import { hasName, type Named } from '../nodes';
import type { CompletionRequest, Suggestion } from './suggestion';
import { undeclaredTypes } from './undeclared';

/** What a type is used for. A callback interface can only be passed `into-rust`. */
type TypeRole = 'into-rust' | 'out-of-rust' | 'map-key' | 'custom';

const UNHASHABLE_BUILTINS: ReadonlySet<string> = new Set(['f32', 'f64', 'record']);
const NEVER_CALLED_BY_RUST: ReadonlySet<Category> = new Set(['namespace', 'object', 'trait']);

/** By the number of parameters. */
const PARAMETER_SNIPPETS = [undefined, '<$1>', '<${1:string}, $2>'];

export const roleOfArguments = (body: Definition): TypeRole =>
  NEVER_CALLED_BY_RUST.has(categoryOf(body)) ? 'into-rust' : 'out-of-rust';

export const roleOfResultsAndFields = (body: Definition): TypeRole =>
  body.kind === 'callback' ? 'into-rust' : 'out-of-rust';

export function definitionSuggestion(definition: Named<Definition>): Suggestion {
  const kind = categoryOf(definition);
  return {
    label: definition.name.text,
    kind,
    detail: CATEGORY_TITLES[kind],
    documentation: () => describeItem(definition),
  };
}

function builtinSuggestion({ unit, following }: CompletionRequest, type: BuiltinType): Suggestion {
  const hasBracket = following[0]?.kind === '<';
  const parametersToWrite = hasBracket ? 0 : (type.parameters ?? 0);
  const parameters = PARAMETER_SNIPPETS[parametersToWrite];
  return {
    label: type.name,
    kind: 'builtin',
    detail: type.spelling.rust,
    snippet: parameters && type.name + parameters,
    reopensList: parametersToWrite === 1,
    isUnlikely: type.aliasOf !== undefined,
    documentation: () => explainBuiltin(type, unit.project.version),
  };
}

/**
 * A new typedef goes below the file's last one, else below its namespace, else above its first
 * definition. Undefined for a file without definitions.
 */
function typedefInserter({ definitions }: SyntaxTree): ((text: string) => Edit) | undefined {
  const candidates = definitions.filter(hasClearEnd);
  const above =
    candidates.findLast(definition => definition.kind === 'typedef') ??
    candidates.find(definition => definition.kind === 'namespace');
  if (above) return text => insertBelow(above, text);
  const [first] = definitions;
  return first && (text => insertAbove(first, text));
}

/** The types of the crate's dependencies whose names are free here. Each brings its typedef. */
export function importSuggestions(
  { unit, neighbours }: CompletionRequest,
  isWanted: (definition: Definition) => boolean,
): Suggestion[] {
  const dependencies = neighbours.filter(neighbour => neighbour.isDependency);
  if (dependencies.length === 0) return [];
  const insertTypedef = typedefInserter(unit.tree);
  if (!insertTypedef) return [];

  const suggestions: Suggestion[] = [];
  for (const { model, crate } of dependencies) {
    for (const type of model.types) {
      if (!hasName(type) || !isWanted(type) || unit.model.type(type.name.text)) continue;
      const typedef = externalTypedef(type, crate.libName, unit.project.version);
      if (!typedef) continue;
      suggestions.push({
        ...definitionSuggestion(type),
        detail: `from ${crate.libName}`,
        isUnlikely: true,
        additionalEdit: insertTypedef(typedefText(typedef, type.name.text)),
      });
    }
  }
  return suggestions;
}

/** Each of the interface's types once, without any that the word being typed declares. */
export function ownTypes({ unit, typed }: CompletionRequest): Named<Definition>[] {
  const { model } = unit;
  const isFirstOfItsName = (type: Named<Definition>): boolean =>
    model.type(type.name.text) === type;
  const isBeingTyped = ({ name }: Named<Definition>): boolean =>
    name.piece === typed?.piece && name.start === typed.start;
  return model.types.filter(hasName).filter(type => isFirstOfItsName(type) && !isBeingTyped(type));
}

export function typeSuggestions(request: CompletionRequest, role: TypeRole): Suggestion[] {
  const builtinSuitsRole = ({ name, aliasOf }: BuiltinType): boolean =>
    role !== 'map-key' || !UNHASHABLE_BUILTINS.has(aliasOf ?? name);
  const suitsRole = (definition: Definition): boolean => {
    if (definition.kind === 'callback') return role === 'into-rust';
    // A custom type cannot be made of itself.
    return role !== 'custom' || definition.piece !== request.cursor.piece;
  };
  const imports = importSuggestions(request, suitsRole);
  const undeclared =
    role === 'custom' ? [] : undeclaredTypes(request, role === 'map-key' ? 'any' : role);
  const builtins = [...BUILTIN_TYPES.values()].filter(builtinSuitsRole);
  return [
    ...builtins.map(type => builtinSuggestion(request, type)),
    ...ownTypes(request).filter(suitsRole).map(definitionSuggestion),
    ...imports,
    ...undeclared.filter(({ label }) => !imports.some(other => other.label === label)),
  ];
}

function roleOfTypeParameter({ level, body }: CompletionRequest): TypeRole {
  const container = level.bracket?.outer.parts.at(-1)?.text;
  if (container === 'record' && level.earlierEntries.length === 0) return 'map-key';
  if (!body) return 'custom';
  let { bracket } = level;
  while (bracket?.kind === '<') bracket = bracket.outer.bracket;
  return bracket?.kind === '(' ? roleOfArguments(body) : roleOfResultsAndFields(body);
}

/** Between `<` and `>`. */
export function typeParameterSuggestions(request: CompletionRequest): Suggestion[] {
  if (request.level.parts.length > 0) return [];
  return typeSuggestions(request, roleOfTypeParameter(request));
}
