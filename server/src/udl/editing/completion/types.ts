/** Suggestions where a type stands: built-in ones, the interface's own, and those of the crate's dependencies. */
import { BUILTIN_TYPES, type BuiltinType } from '../../../uniffi/builtin-types';
import { insertAbove, insertBelow } from '../../model/layout';
import { externalTypedef, typedefText } from '../../model/outside';
import { CATEGORY_TITLES, categoryOf } from '../../model/types';
import { stringContent } from '../../syntax/lexical-faults';
import { textOf, tokensIn } from '../../syntax/spans';
import type { Definition, Edit } from '../../syntax/tree';
import type { Unit } from '../../workspace';
import { describeItem } from '../hover/declaration';
import { explainBuiltin } from '../hover/explanations';
import { externalCrateOf, interfacesOfCrate } from '../navigation/crates';
import type { Request, Suggestion } from './suggestion';

/** `inward` values only travel into Rust, which is the one way that a callback interface can go. */
export type TypeRole = 'inward' | 'outward' | 'key' | 'custom';

const NO_KEYS: ReadonlySet<string> = new Set(['f32', 'f64', 'record']);

export function definitionSuggestion(definition: Definition): Suggestion {
  const kind = categoryOf(definition);
  return {
    label: definition.name!.text,
    kind,
    detail: CATEGORY_TITLES[kind],
    documentation: () => describeItem(definition),
  };
}

function builtinSuggestion({ unit, following: [next] }: Request, type: BuiltinType): Suggestion {
  const parameters =
    next?.kind === '<' ? undefined : [undefined, '<$1>', '<${1:string}, $2>'][type.parameters ?? 0];
  return {
    label: type.name,
    kind: 'builtin',
    detail: type.spelling.rust,
    snippet: parameters && type.name + parameters,
    leadsOn: parameters === '<$1>',
    unlikely: type.aliasOf !== undefined,
    documentation: () => explainBuiltin(type, unit.project.version),
  };
}

/** Adds a definition after the file's last typedef, else after its namespace, else before its first definition. */
function insertion({ tree }: Unit): (text: string) => Edit {
  const whole = tree.definitions.filter(
    each =>
      !each.loose &&
      (each.kind === 'typedef' ? !each.broken : each.close && textOf(each).endsWith(';')),
  );
  const anchor =
    whole.findLast(each => each.kind === 'typedef') ??
    whole.find(each => each.kind === 'namespace');
  return text => (anchor ? insertBelow(anchor, text) : insertAbove(tree.definitions[0]!, text));
}

/** The types of the crate's dependencies whose names are free here. Choosing one adds its typedef. */
export function importSuggestions(
  { unit, neighbours }: Request,
  wanted: (definition: Definition) => boolean,
): Suggestion[] {
  const dependencies = neighbours.filter(neighbour => neighbour.isDependency);
  if (dependencies.length === 0 || unit.tree.definitions.length === 0) return [];
  const insert = insertion(unit);
  return dependencies.flatMap(neighbour =>
    neighbour.model.types.flatMap(definition => {
      const [name, crate] = [definition.name!.text, neighbour.crate.libName];
      const parts =
        wanted(definition) && !unit.model.type(name)
          ? externalTypedef(definition, crate, unit.project.version)
          : undefined;
      return parts
        ? [
            {
              ...definitionSuggestion(definition),
              detail: `from ${crate}`,
              unlikely: true,
              alsoEdit: insert(typedefText(parts, name)),
            },
          ]
        : [];
    }),
  );
}

/** For the name in `[External="crate"] typedef record …`: that crate's types. Undefined if its UDL is not at hand. */
export function importableNames({
  unit,
  neighbours,
  level: {
    parts: [list],
  },
}: Request): Suggestion[] | undefined {
  const crate =
    list?.kind === '[' ? tokensIn(list).find(token => token.kind === 'string') : undefined;
  const interfaces = crate ? interfacesOfCrate(unit, stringContent(crate), neighbours) : [];
  if (interfaces.length === 0) return undefined;
  const types = interfaces
    .flatMap(other => other.model.types)
    .filter(each => externalCrateOf(each) === undefined);
  return types
    .filter(each => unit.model.typesNamed(each.name!.text).every(own => own.piece === list!.piece))
    .map(definitionSuggestion);
}

/** Each of the interface's types once, without any that the word being typed declares. */
export const ownTypes = ({ unit: { model }, typed }: Request): Definition[] =>
  model.types.filter(
    each =>
      model.type(each.name!.text) === each &&
      !(each.piece === typed?.piece && each.name!.start === typed.start),
  );

export function typeSuggestions(request: Request, role: TypeRole): Suggestion[] {
  const fits = (definition: Definition): boolean =>
    (definition.kind !== 'callback' || role === 'inward') &&
    !(role === 'custom' && definition.piece === request.cursor.piece);
  const builtins = [...BUILTIN_TYPES.values()].filter(
    type => role !== 'key' || !NO_KEYS.has(type.aliasOf ?? type.name),
  );
  return [
    ...builtins.map(type => builtinSuggestion(request, type)),
    ...ownTypes(request).filter(fits).map(definitionSuggestion),
    ...importSuggestions(request, fits),
  ];
}
